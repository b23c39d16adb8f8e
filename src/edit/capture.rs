//! Edits to a set of real cameras: looking through one, and mending them all.

use std::path::PathBuf;
use std::sync::Arc;

use glam::DVec3;

use super::camera::shot_of_subject;
use crate::camera::placement::{ElevationAzimuthTwist, Placement};
use crate::camera::{Camera, Lens, Pose};
use crate::capture::{Mistake, Reading, Station, best_reading, quantile};
use crate::catalog::Catalog;
use crate::compose::{Presence, Shot, Staging};
use crate::number::{round_down, round_up};
use crate::state::{Imaging, Output, View};
use crate::{Error, Result};

/// The far plane is at most this many times as far as the middle of what a camera sees.
const FARTHEST: f64 = 30.0;
/// So many cameras are tried for one that has something to show.
const TRIED_FIRST: usize = 50;
/// In degrees, for the view of them all: to the side of where the cameras look, and above.
const OVERVIEW: [f64; 2] = [25.0, 25.0];

#[derive(Clone, Debug)]
pub enum CaptureEdit {
    /// Looks through the camera that has this name or index, as a person typed it.
    Named(String),
    Look(usize),
    /// Goes so many cameras on, or back.
    Step(isize),
    /// Stands back to see them all.
    Overview,
    /// Undoes these mistakes too.
    Repair(Vec<Mistake>),
    Reread(Reading),
    /// The folder to look for their photos in.
    Photos(PathBuf),
}

impl CaptureEdit {
    pub(super) fn apply(
        self,
        view: &mut View,
        output: &Output,
        catalog: &mut Catalog,
    ) -> Result<()> {
        let shot = shot_of_subject(view, output, catalog)?;
        let staging = staging_of(&shot)?;
        let last = staging.capture.stations.len() - 1;
        match self {
            Self::Named(name) => look(staging.capture.find(&name)?, &shot, view)?,
            Self::Look(index) => look(index.min(last), &shot, view)?,
            Self::Step(steps) => look(
                shot.chosen.map_or(0, |index| index.saturating_add_signed(steps).min(last)),
                &shot,
                view,
            )?,
            Self::Overview => overview(&shot, &staging, view),
            Self::Photos(folder) => view.capture.set_photos(&folder)?,
            Self::Repair(mut mistakes) => {
                mistakes.extend(view.capture.repair.mistakes());
                let reading = best_reading(&staging.file, &mistakes, &staging.points)?;
                return Self::Reread(reading).apply(view, output, catalog);
            }
            Self::Reread(reading) => {
                view.capture.repair = reading;
                let mended = shot_of_subject(view, output, catalog)?;
                let staging = staging_of(&mended)?;
                match shot.chosen.filter(|_| shot.station().is_some()) {
                    Some(index) => look(index, &mended, view)?,
                    None if staging.presence == Presence::Subject => {
                        overview(&mended, &staging, view)
                    }
                    None => {}
                }
                view.observer.heading = heading(&staging, view);
            }
        }
        Ok(())
    }
}

fn staging_of(shot: &Shot) -> Result<Arc<Staging>> {
    shot.staging.clone().ok_or_else(|| {
        Error::invalid("there is no set of cameras here; open a camera file, or add --cameras FILE")
    })
}

/// Where a scene with cameras opens: through the one that is chosen, or else the first that has
/// something to show.
pub(super) fn open(view: &mut View, output: &Output, catalog: &mut Catalog) -> Result<()> {
    if !catalog.has_cameras(view) {
        return Ok(());
    }
    let shot = catalog.shot(view, output)?;
    let staging = staging_of(&shot)?;
    let stations = &staging.capture.stations;
    let has_something = |station: &Station| {
        station.photo.is_some()
            || !station.observations.is_empty()
            || !depths(station, &staging.points).is_empty()
    };
    let first = match staging.presence {
        Presence::Extras => {
            view.capture.camera = None;
            return Ok(());
        }
        Presence::Subject if staging.capture.has_poses && stations.len() > 1 => {
            stations.iter().take(TRIED_FIRST).position(has_something)
        }
        _ => Some(0),
    };
    match shot.chosen.or(first) {
        Some(index) => look(index, &shot, view)?,
        None => overview(&shot, &staging, view),
    }
    Ok(())
}

/// How far ahead those of `points` lie that the camera sees.
fn depths(station: &Station, points: &[DVec3]) -> Vec<f64> {
    let optics = station.optics_or_stand_in();
    points
        .iter()
        .map(|point| station.stance.sees(*point))
        .filter(|point| optics.shows(*point))
        .map(|point| point.z)
        .collect()
}

fn look(index: usize, shot: &Shot, view: &mut View) -> Result<()> {
    let staging = staging_of(shot)?;
    let station = &staging.capture.stations[index];
    let subject = shot.world.bounds();
    let seen = depths(station, &staging.points);
    let ahead = station.stance.sees(subject.centre()).z;
    let usual = if ahead > 0.1 * subject.radius() { ahead } else { subject.radius() };
    let distance = quantile(seen.clone(), 0.5).unwrap_or(usual).clamp(1e-6, 1e11);
    let nearest = seen.iter().copied().fold(distance, f64::min).max(distance / 1e3);
    let farthest = seen.iter().copied().fold(distance, f64::max).min(FARTHEST * distance);
    let (near, far) = (
        round_down(staging.frustum_size.min(nearest / 2.0).max(1e-9)),
        round_up((1.25 * farthest).min(1e11)),
    );

    // Along a path that gives no lens, the one that the user gave stays.
    let given = shot.optics().filter(|_| station.optics.is_none() && shot.chosen.is_some());
    let optics = given.unwrap_or(station.optics_or_stand_in());
    let lens = match station.volume {
        Some(lens) => lens,
        None => optics.k.to_lens(optics.size.as_dvec2(), near, far)?,
    };
    view.camera = Camera { pose: station.stance.to_pose(distance), lens };
    if staging.presence != Presence::Subject && station.volume.is_none() {
        view.camera.enclose_depth(subject);
    }
    let Imaging { zoom, centre, .. } = view.imaging;
    let size = (!lens.projection.is_parallel()).then_some(optics.size);
    view.imaging = Imaging {
        size,
        distortion: optics.distortion,
        zoom,
        centre,
        ..view.imaging.without_camera()
    };
    view.capture.camera = Some(station.name.clone());
    view.pasted = view.pasted.without_camera();
    view.own_camera = true;
    view.vertigo = false;
    Ok(())
}

fn overview(shot: &Shot, staging: &Staging, view: &mut View) {
    let bounds = if staging.presence == Presence::Subject {
        staging.bounds()
    } else {
        staging.bounds().union(shot.world.bounds())
    };
    let mut upright = Pose::spherical(1.0, 0.0, 0.0);
    upright.orbit(
        bearing(staging, &staging.capture.stations[0].stance.to_pose(1.0)) + OVERVIEW[0],
        OVERVIEW[1],
    );
    let rotation = staging.upright_from_world().transpose() * upright.basis().rotation();
    let pose = Pose { up: staging.up, ..Pose::from_rotation(DVec3::ZERO, 1.0, rotation) };
    let size = bounds.radius();
    view.camera = Camera {
        pose,
        lens: Lens::perspective(45.0, round_down(size / 20.0), round_up((size * 8.0).min(1e11))),
    };
    view.imaging = view.imaging.without_camera();
    view.capture.camera = None;
    view.pasted = view.pasted.without_camera();
    view.own_camera = false;
    view.camera.fit(bounds, shot.with_view(view, &shot.output).viewport.aspect());
}

/// The camera's bearing in the upright world, for the observer to stand beside it.
pub(super) fn heading(staging: &Staging, view: &View) -> f64 {
    bearing(staging, &view.camera.pose).round()
}

fn bearing(staging: &Staging, pose: &Pose) -> f64 {
    let rotation = staging.upright_from_world() * pose.basis().rotation();
    ElevationAzimuthTwist::from_pose(&Pose::from_rotation(DVec3::ZERO, 1.0, rotation)).azimuth
}
