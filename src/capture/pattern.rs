//! The kinds of rig that people use, and how like one of them a set of poses is.

use glam::DVec3;

use super::shape::{Shape, angle};

/// In degrees: aimed at one subject by hand, and with care.
pub const FACING: f64 = 15.0;
pub const AIMED: f64 = 5.0;
/// The same for the horizon, and for the way that a vehicle goes.
pub const LEVEL: f64 = 7.0;
pub const STRAIGHT_AHEAD: f64 = 12.0;

#[derive(Clone, Copy, PartialEq)]
pub enum Pattern {
    Orbit,
    Drive,
    Outward,
    Panorama,
    Survey,
}

impl Pattern {
    /// What the cameras do.
    pub fn words(self) -> &'static str {
        match self {
            Self::Orbit => "they go round a subject",
            Self::Drive => "they face the way that they go",
            Self::Outward => "they stand level and look outward",
            Self::Panorama => "they turn on one spot",
            Self::Survey => "they look one way from side by side",
        }
    }
}

impl Shape {
    pub fn pattern(&self) -> Option<Pattern> {
        let is_level = self.roll < 2.0 * LEVEL;
        let looks_out =
            angle(self.up, DVec3::Z) < LEVEL || (self.pitch.abs() < LEVEL && self.has_usual_up());
        if self.aim < FACING && is_level {
            Some(Pattern::Orbit)
        } else if self.heading < STRAIGHT_AHEAD && is_level {
            Some(Pattern::Drive)
        } else if self.is_abreast {
            Some(Pattern::Survey)
        } else if self.aim_away < FACING && is_level && looks_out {
            Some(Pattern::Outward)
        } else if self.spot.is_some() && is_level && self.has_usual_up() && self.pitch.abs() < LEVEL
        {
            Some(Pattern::Panorama)
        } else {
            None
        }
    }

    pub fn has_usual_up(&self) -> bool {
        [DVec3::Y, DVec3::Z].iter().any(|axis| angle(self.up, *axis) < LEVEL)
    }

    /// How unlike any usual rig it is, as the logarithm of the odds against.
    pub fn cost(&self) -> f64 {
        // The rarer rigs count as if they fitted a few degrees worse.
        let misfit = match self.pattern() {
            Some(Pattern::Outward) => self.aim_away + 1.0,
            Some(Pattern::Panorama | Pattern::Survey) => 2.5,
            _ => self.aim.min(self.heading),
        };
        let of_angle = |angle: f64| angle.clamp(1.5, 40.0).ln();
        let of_points = self.view.map_or(0.0, |view| 4.0 * view.blind - view.share.max(0.01).ln());
        let of_up = match self.has_usual_up() {
            true => 0.0,
            // That of a world which is its first camera's, as OpenCV has it.
            false if angle(self.up, DVec3::NEG_Y) < LEVEL => 0.2,
            false => 0.9,
        };
        1.5 * of_angle(misfit) + of_angle(self.roll) + of_points + of_up
    }
}
