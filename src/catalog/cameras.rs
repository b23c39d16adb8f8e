//! The real cameras that a view shows. Each step from their file to a [`Staging`] is remembered.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use glam::{DVec3, UVec2};

use crate::capture::{Album, Capture, Photo, evenly};
use crate::compose::{Presence, Shot, Staging};
use crate::files::{self, InputFile};
use crate::import::{self, Hints, Model, Progress, Shape};
use crate::scene::Drawing;
use crate::scenes::model::{UP_KEY, UpAxis};
use crate::state::View;
use crate::{Error, Result};

/// Of a model's vertices, to tell whether the cameras see it.
const SAMPLED_VERTICES: usize = 400;

/// A file's cameras.
#[derive(Clone)]
pub struct Cameras {
    pub capture: Arc<Capture>,
    pub presence: Presence,
    album: Arc<Album>,
    warnings: Vec<String>,
}

impl Cameras {
    pub fn of(model: &Model) -> Option<Self> {
        let capture = model.capture.clone()?;
        let presence = if matches!(model.shape, Shape::Cameras) {
            Presence::Subject
        } else {
            Presence::Extras
        };
        Some(Self { album: Album::of(&capture), capture, presence, warnings: Vec::new() })
    }
}

/// Those that were put round the scene.
#[derive(Clone)]
struct Guests {
    path: PathBuf,
    hints: Hints,
    inputs: Vec<InputFile>,
    cameras: Cameras,
}

#[derive(Clone, Default)]
pub struct Stage {
    guests: Option<Guests>,
    staging: Option<Arc<Staging>>,
    /// The photo that was opened last, with what it was opened for.
    photo: Option<(InputFile, Option<UVec2>, Result<Photo>)>,
}

impl Stage {
    /// The cameras in `view`'s own file for them, which is read if need be; or else the model's `own`.
    pub fn cameras(&mut self, view: &View, own: Option<&Cameras>) -> Result<Option<Cameras>> {
        let Some(path) = &view.capture.file else { return Ok(own.cloned()) };
        let hints = view.capture.hints();
        let is_current = |guests: &&Guests| {
            guests.path == *path
                && guests.hints == hints
                && guests.inputs.iter().all(|input| files::stamp(&input.path) == input.stamp)
        };
        if self.guests.as_ref().filter(is_current).is_none() {
            let model = import::load_with(path, &hints, &Progress::default())?;
            let cameras = Cameras::of(&model).ok_or_else(|| {
                Error::failed("it holds no cameras; give a camera file, or say its --format")
                    .at(path.display())
            })?;
            let cameras =
                Cameras { presence: Presence::Guests, warnings: model.warnings, ..cameras };
            self.guests = Some(Guests { path: path.clone(), hints, inputs: model.inputs, cameras });
        }
        Ok(self.guests.as_ref().map(|guests| guests.cameras.clone()))
    }

    /// Adds the cameras and the photo. `is_model` says that the scene is the user's own.
    pub fn add_to(
        &mut self,
        mut shot: Shot,
        own: Option<&Cameras>,
        is_model: bool,
    ) -> Result<Shot> {
        let mut own_photo = None;
        if let Some(cameras) = self.cameras(&shot.view, own)? {
            let staging = self.staging(&shot, cameras, is_model);
            if staging.presence == Presence::Subject && shot.object.items.is_empty() {
                // With no points, the cameras are all there is to frame.
                let object = Drawing { extent: Some(staging.bounds()), ..(*shot.object).clone() };
                shot = Shot::new(&shot.view, &shot.output, Arc::new(object), shot.reads);
            }
            let is_stood_up =
                shot.view.values().get(UP_KEY).is_some_and(|axis| axis.text() != UpAxis::Y.name());
            if staging.presence == Presence::Guests && is_stood_up {
                let warning = "--model-up turns the model and not the cameras, so they no longer match; leave it out, as the cameras say which way is up";
                shot.object = Arc::new((*shot.object).clone().warning(warning));
            }
            // A file that has changed may have lost it.
            let stations = &staging.capture.stations;
            shot.chosen = shot
                .view
                .capture
                .camera
                .as_ref()
                .and_then(|name| stations.iter().position(|station| station.name == *name));
            own_photo = shot.chosen.and_then(|index| stations[index].photo.clone());
            shot.staging = Some(staging);
        }
        let (given, size) = (shot.view.imaging.photo.clone(), shot.view.imaging.size);
        shot.photo = match given {
            Some(path) => Some(self.photo(&path, size, Photo::open_upright)),
            None => own_photo.map(|path| self.photo(&path, size, Photo::open)),
        };
        Ok(shot)
    }

    /// The one that was made last.
    pub fn last(&self) -> Option<&Arc<Staging>> {
        self.staging.as_ref()
    }

    pub fn guests_files(&self) -> &[InputFile] {
        self.guests.as_ref().map_or(&[], |guests| &guests.inputs)
    }

    /// The guests' files and photos.
    pub fn inputs(&self) -> Vec<PathBuf> {
        let of = |guests: &Guests| {
            let files = guests.inputs.iter().map(|input| input.path.clone());
            files.chain(guests.cameras.capture.photos()).collect()
        };
        self.guests.as_ref().map_or(Vec::new(), of)
    }

    fn staging(&mut self, shot: &Shot, cameras: Cameras, is_model: bool) -> Arc<Staging> {
        let Cameras { capture, presence, album, warnings } = cameras;
        let mut points = capture.cloud.sample();
        if points.is_empty() && is_model && presence != Presence::Subject {
            points = some_vertices(&shot.world);
        }
        let reading = shot.view.capture.repair;
        self.staging.take_if(|last| {
            !Arc::ptr_eq(&last.file, &capture) || last.reading != reading || last.points != points
        });
        let make = || Arc::new(Staging::new(capture, reading, presence, points, album, warnings));
        self.staging.get_or_insert_with(make).clone()
    }

    fn photo(
        &mut self,
        path: &Path,
        size: Option<UVec2>,
        open: fn(&Path, Option<UVec2>) -> Result<Photo>,
    ) -> Result<Photo> {
        let file = InputFile::now(path);
        self.photo.take_if(|(known, known_size, _)| *known != file || *known_size != size);
        self.photo.get_or_insert_with(|| (file, size, open(path, size))).2.clone()
    }
}

fn some_vertices(drawing: &Drawing) -> Vec<DVec3> {
    let items: Vec<_> = drawing.subjects().collect();
    let each = (SAMPLED_VERTICES / items.len().max(1)).max(1);
    let mut vertices = Vec::new();
    for item in evenly(&items, SAMPLED_VERTICES) {
        vertices.extend(
            evenly(item.mesh.positions(), each)
                .map(|vertex| item.transform.transform_point3(vertex.as_dvec3())),
        );
    }
    vertices
}
