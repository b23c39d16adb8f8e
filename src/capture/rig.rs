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
use crate::camera::FLIP;

const SAMPLED_CAMERAS: usize = 300;
/// A camera that is so many times as far off as most has been lost.
pub const STRAY: f64 = 20.0;

/// Gives a camera another eye.
type Move = fn(Stance) -> DVec3;

pub struct Rig {
    pub reading: Reading,
    pub horizon: Horizon,
    pub placement: Placement,
    pub view: Option<InView>,
}

impl Rig {
    /// One for each of `readings`. Their scores compare with each other, and with no others.
    pub fn each(file: &Capture, readings: &[Reading], points: &[DVec3]) -> Vec<Self> {
        let unmoved = |reading: &Reading| -> (Reading, Move) { (*reading, |stance| stance.eye) };
        Self::each_moved(file, &Vec::from_iter(readings.iter().map(unmoved)), points)
    }

    /// The most that the score gains from mending a mistake that viewlab has no name for: positions
    /// with the wrong signs, or in another unit than the points.
    pub fn gain_of_unnamed(file: &Capture, present: Reading, points: &[DVec3]) -> f64 {
        let moves: [Move; 6] = [
            |stance| stance.eye,
            |stance| -stance.eye,
            |stance| FLIP * stance.eye,
            |stance| Stance::from_extrinsics(stance.rotation, FLIP * stance.translation()).eye,
            // The same, where a position was also written for a translation.
            |stance| -stance.translation(),
            |stance| FLIP * stance.translation(),
        ];
        let rigs = Self::each_moved(file, &moves.map(|eye_of| (present, eye_of)), points);
        let mut scores: Vec<f64> = rigs[1..].iter().map(Self::score).collect();
        let units: &[f64] = if points.is_empty() { &[] } else { &[1e-3, 1e-2, 1e2, 1e3] };
        for &unit in units {
            let scaled: Vec<DVec3> = points.iter().map(|point| *point * unit).collect();
            let of_view = Self::each(file, &[present], &scaled)[0].score_of_view();
            scores.push(rigs[0].score_of_poses() + of_view);
        }
        scores.into_iter().fold(f64::MIN, f64::max) - rigs[0].score()
    }

    fn each_moved(file: &Capture, readings: &[(Reading, Move)], points: &[DVec3]) -> Vec<Self> {
        // Every reading leaves a camera as far from the origin, so the same strays are left out of each.
        let mut stations: Vec<&Station> = evenly(&file.stations, SAMPLED_CAMERAS).collect();
        let usual = most(stations.iter().map(|station| station.stance.eye.length()));
        stations.retain(|station| usual == 0.0 || station.stance.eye.length() <= STRAY * usual);
        let Stance { rotation, eye } = file.stations[0].stance;
        let is_first_cameras =
            rotation.abs().abs_diff_eq(DMat3::IDENTITY, 1e-3) && eye.length() <= 1e-3 * usual;
        let optics: Vec<_> = stations.iter().map(|station| station.optics_or_stand_in()).collect();
        let read = |(reading, eye_of): &(Reading, Move)| {
            let stances = stations.iter().map(|station| reading.meant(station.stance, file.format));
            stances.map(|stance| Stance { eye: eye_of(stance), ..stance }).collect()
        };
        let all: Vec<Vec<Stance>> = readings.iter().map(read).collect();
        let grain = Grain::of(&all);
        let rig = |(&(reading, _), stances): (&(Reading, Move), &Vec<Stance>)| {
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

    fn score_of_poses(&self) -> f64 {
        self.horizon.score + self.placement.score
    }
}
