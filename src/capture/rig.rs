//! A set of cameras under one reading, with all that can be measured of it when nothing was observed.

use glam::{DMat3, DVec3};

use super::horizon::Horizon;
use super::in_view::InView;
use super::placement::{Grain, Placement};
use super::reading::Reading;
use super::spread::most;
use super::stance::Stance;
use super::travel::Travel;
use super::whole::{Capture, Station, evenly};

const SAMPLED_CAMERAS: usize = 300;
/// A camera that is so many times as far off as most has been lost.
pub const STRAY: f64 = 20.0;

pub type Change<'a> = &'a dyn Fn(Stance) -> Stance;

pub struct Rig {
    pub reading: Reading,
    pub horizon: Horizon,
    pub placement: Placement,
    pub view: Option<InView>,
}

impl Rig {
    /// One for each of `readings`. Their scores compare with each other, and with no others.
    pub fn each(file: &Capture, readings: &[Reading], points: &[DVec3]) -> Vec<Self> {
        let unchanged = |reading: &Reading| -> (Reading, Change) { (*reading, &|stance| stance) };
        Self::each_changed(file, &Vec::from_iter(readings.iter().map(unchanged)), points)
    }

    /// The same, with a change to every camera after each reading.
    pub fn each_changed(
        file: &Capture,
        readings: &[(Reading, Change)],
        points: &[DVec3],
    ) -> Vec<Self> {
        // Every reading leaves a camera as far from the origin, so the same strays are left out of each.
        let mut stations: Vec<&Station> = evenly(&file.stations, SAMPLED_CAMERAS).collect();
        let usual = most(stations.iter().map(|station| station.stance.eye.length()));
        stations.retain(|station| usual == 0.0 || station.stance.eye.length() <= STRAY * usual);
        let Stance { rotation, eye } = file.stations[0].stance;
        let is_first_cameras =
            rotation.abs().abs_diff_eq(DMat3::IDENTITY, 1e-3) && eye.length() <= 1e-3 * usual;
        let optics: Vec<_> = stations.iter().map(|station| station.optics_or_stand_in()).collect();
        let read = |(reading, change): &(Reading, Change)| {
            let stances = stations.iter().map(|station| reading.meant(station.stance, file.format));
            stances.map(change).collect()
        };
        let all: Vec<Vec<Stance>> = readings.iter().map(read).collect();
        let grain = Grain::of(&all);
        let rig = |(&(reading, _), stances): (&(Reading, Change), &Vec<Stance>)| {
            let horizon = Horizon::of(stances, is_first_cameras);
            let view = InView::of(stances, &optics, points, !file.cloud.positions.is_empty());
            let (travel, depth) =
                (Travel::of(stances, file.format), view.map_or(0.0, |view| view.depth));
            Self {
                reading,
                horizon,
                placement: Placement::of(stances, travel, horizon, depth, grain),
                view,
            }
        };
        readings.iter().zip(&all).map(rig).collect()
    }

    /// The logarithm of how likely people are to make such a set.
    pub fn score(&self) -> f64 {
        self.score_of_poses() + self.score_of_view()
    }

    pub fn score_of_view(&self) -> f64 {
        self.view.map_or(0.0, |view| view.score)
    }

    pub fn score_of_poses(&self) -> f64 {
        self.horizon.score + self.placement.score
    }
}
