//! A set of cameras under one reading, with all that can be measured of it when nothing was observed.

use glam::DVec3;

use super::horizon::Horizon;
use super::in_view::InView;
use super::placement::{Grain, Placement};
use super::reading::Reading;
use super::stance::Stance;
use super::travel::Travel;
use super::whole::{Capture, evenly};

const SAMPLED_CAMERAS: usize = 300;

pub struct Rig {
    pub reading: Reading,
    pub horizon: Horizon,
    pub placement: Placement,
    pub view: Option<InView>,
}

impl Rig {
    /// One for each of `readings`. Their scores compare with each other, and with no others.
    pub fn each(file: &Capture, readings: &[Reading], points: &[DVec3]) -> Vec<Self> {
        let stations = evenly(&file.stations, SAMPLED_CAMERAS);
        let optics: Vec<_> = stations.clone().map(|station| station.optics_or_stand_in()).collect();
        let read = |reading: &Reading| {
            stations.clone().map(|station| reading.meant(station.stance, file.format)).collect()
        };
        let all: Vec<Vec<Stance>> = readings.iter().map(read).collect();
        let grain = Grain::of(&all);
        let rig = |(&reading, stances): (&Reading, &Vec<Stance>)| {
            let (horizon, travel) = (Horizon::of(stances), Travel::of(stances, file.format));
            Self {
                reading,
                horizon,
                placement: Placement::of(stances, travel, horizon.up, horizon.pitch, grain),
                view: InView::of(stances, &optics, points, !file.cloud.positions.is_empty()),
            }
        };
        readings.iter().zip(&all).map(rig).collect()
    }

    /// The logarithm of how likely people are to make such a set.
    pub fn score(&self) -> f64 {
        self.horizon.score + self.placement.score + self.view.map_or(0.0, |view| view.score)
    }
}
