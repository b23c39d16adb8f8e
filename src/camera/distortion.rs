//! How a real lens bends the pinhole's picture, in OpenCV's two models.
//!
//! It acts on the plane one unit ahead of the eye, with y down: after the divide, and before K.
//! No matrix can do that, so it is a last step and no part of [`Lens`](super::Lens).

use std::f64::consts::FRAC_PI_2;

use glam::{DMat2, DMat3, DVec2, dvec2, dvec3};
use serde::{Deserialize, Serialize};

use crate::error::require;
use crate::{Error, Result};

/// The lengths that OpenCV allows its list of coefficients.
const COUNTS: [usize; 5] = [4, 5, 8, 12, 14];
const LARGEST_COEFFICIENT: f64 = 1e9;
/// How many angles are tried in the search for the fold.
const SEARCH_STEPS: u32 = 256;
const NEWTON_STEPS: u32 = 30;

/// A lens's distortion. The default has none.
///
/// ```
/// use viewlab::camera::Distortion;
/// use viewlab::glam::dvec2;
///
/// let barrel = Distortion::new(&[-0.25, 0.0, 0.0, 0.0])?;
/// assert_eq!(barrel.distort(dvec2(1.0, 0.0)), Some(dvec2(0.75, 0.0)));
/// // The polynomial would bring this one back to the middle of the picture.
/// assert_eq!(barrel.distort(dvec2(2.0, 0.0)), None);
/// # Ok::<(), viewlab::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "Written", into = "Written")]
pub struct Distortion {
    /// In OpenCV's order, with zeros after the first `count`.
    values: [f64; 14],
    count: usize,
    is_fisheye: bool,
    /// How far from the axis a point may lie before the formula folds back.
    reach: f64,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Written {
    OpenCv(Vec<f64>),
    Fisheye(Vec<f64>),
}

impl Default for Distortion {
    fn default() -> Self {
        Self { values: [0.0; 14], count: 0, is_fisheye: false, reach: f64::INFINITY }
    }
}

impl Distortion {
    /// The radial and tangential model: k1, k2, p1, p2, and then as far as they are given k3, k4,
    /// k5, k6, s1, s2, s3, s4, τx and τy.
    pub fn new(coefficients: &[f64]) -> Result<Self> {
        let given = coefficients.len();
        require!(
            given <= 14,
            "there are {given} distortion coefficients; give k1,k2,p1,p2 and at most ten more"
        );
        if given == 0 {
            return Ok(Self::default());
        }
        let count = COUNTS.into_iter().find(|count| *count >= given).unwrap_or(14);
        Self::of(coefficients, count, false)
    }

    /// The fisheye model, which takes the angle t to t (1 + k1 t² + k2 t⁴ + k3 t⁶ + k4 t⁸).
    pub fn fisheye(coefficients: &[f64]) -> Result<Self> {
        let given = coefficients.len();
        require!(given <= 4, "a fisheye has 4 coefficients, and not {given}; give k1,k2,k3,k4");
        Self::of(coefficients, 4, true)
    }

    /// Either of those, for a file or a form that says which.
    #[cfg(feature = "app")]
    pub(crate) fn of_model(is_fisheye: bool, coefficients: &[f64]) -> Result<Self> {
        if is_fisheye { Self::fisheye(coefficients) } else { Self::new(coefficients) }
    }

    /// The same for what a person typed.
    #[cfg(feature = "app")]
    pub(crate) fn typed(is_fisheye: bool, coefficients: &[f64]) -> Result<Self> {
        // The last of three could be meant for k3, and would be taken for p1.
        require!(
            is_fisheye || coefficients.len() != 3,
            "give K1,K2,P1,P2, and then K3 and more if there are any"
        );
        Self::of_model(is_fisheye, coefficients)
    }

    fn of(coefficients: &[f64], count: usize, is_fisheye: bool) -> Result<Self> {
        require!(
            coefficients.iter().all(|value| value.abs() <= LARGEST_COEFFICIENT),
            "a distortion coefficient is not finite, or beyond 1e9; calibrate the camera again"
        );
        let mut distortion = Self { count, is_fisheye, ..Self::default() };
        distortion.values[..coefficients.len()].copy_from_slice(coefficients);
        if distortion.bends() {
            distortion.reach = distortion.find_fold();
        }
        Ok(distortion)
    }

    /// As OpenCV takes them.
    pub fn coefficients(&self) -> &[f64] {
        &self.values[..self.count]
    }

    /// Whether it is the fisheye model.
    pub fn is_fisheye(&self) -> bool {
        self.is_fisheye
    }

    /// Whether it differs from a pinhole. A fisheye does even when its coefficients are 0.
    pub fn bends(&self) -> bool {
        self.is_fisheye || self.values != [0.0; 14]
    }

    /// How far from the axis a point may lie before the formula folds back; often infinite.
    pub fn reach(&self) -> f64 {
        self.reach
    }

    /// Where the lens puts `point`, unless it lies beyond the fold.
    pub fn distort(&self, point: DVec2) -> Option<DVec2> {
        (point.length() <= self.reach).then(|| self.formula(point)).filter(|bent| bent.is_finite())
    }

    /// The point that the lens puts at `bent`, if there is one before the fold.
    pub fn undistort(&self, bent: DVec2) -> Option<DVec2> {
        // Newton's method, from the middle. A step that would cross the fold or miss by more is halved.
        let mut point = DVec2::ZERO;
        let mut miss = bent;
        for _ in 0..NEWTON_STEPS {
            if miss.length() <= 1e-12 * (1.0 + bent.length()) {
                return Some(point);
            }
            let step = self.slope(point).inverse() * miss;
            (point, miss) = (0..NEWTON_STEPS).find_map(|halvings| {
                let next = point + step / f64::from(1 << halvings);
                let left = bent - self.distort(next)?;
                (left.length() < miss.length()).then_some((next, left))
            })?;
        }
        None
    }

    /// What OpenCV computes, which takes no notice of the fold.
    pub(crate) fn formula(&self, point: DVec2) -> DVec2 {
        let squared = point.length_squared();
        if self.is_fisheye {
            let radius = squared.sqrt();
            return if radius > 0.0 { point * (self.radial(radius) / radius) } else { point };
        }
        let [_, _, p1, p2, .., s1, s2, s3, s4, tilt_x, tilt_y] = self.values;
        let DVec2 { x, y } = point;
        let tangential = dvec2(
            2.0 * p1 * x * y + p2 * (squared + 2.0 * x * x),
            p1 * (squared + 2.0 * y * y) + 2.0 * p2 * x * y,
        );
        let prism = dvec2(s1 + s2 * squared, s3 + s4 * squared) * squared;
        let bent = point * self.stretch(squared) + tangential + prism;
        if tilt_x == 0.0 && tilt_y == 0.0 { bent } else { on_tilted_sensor(bent, tilt_x, tilt_y) }
    }

    /// The radial factor, at the square of a radius.
    fn stretch(&self, squared: f64) -> f64 {
        let [k1, k2, _, _, k3, k4, k5, k6, ..] = self.values;
        let series = |a: f64, b: f64, c: f64| 1.0 + squared * (a + squared * (b + squared * c));
        series(k1, k2, k3) / series(k4, k5, k6)
    }

    /// The radius that the radial terms alone make of `radius`.
    fn radial(&self, radius: f64) -> f64 {
        if !self.is_fisheye {
            return radius * self.stretch(radius * radius);
        }
        let [k1, k2, k3, k4, ..] = self.values;
        let angle = radius.atan();
        let squared = angle * angle;
        angle * (1.0 + squared * (k1 + squared * (k2 + squared * (k3 + squared * k4))))
    }

    fn slope(&self, point: DVec2) -> DMat2 {
        let step = 1e-7 * (1.0 + point.length());
        let here = self.formula(point);
        let [across, down] =
            DVec2::AXES.map(|axis| (self.formula(point + axis * step) - here) / step);
        DMat2::from_cols(across, down)
    }

    /// The least radius at which, in some direction, going outward stops moving the image outward.
    fn find_fold(&self) -> f64 {
        let [_, _, p1, p2, .., s1, s2, s3, s4, _, _] = self.values;
        let worst_image = |angle: f64| {
            let radius = angle.tan();
            if self.is_fisheye {
                return self.radial(radius);
            }
            let inward = 3.0 * p1.hypot(p2) + s1.hypot(s3) + s2.hypot(s4) * radius * radius;
            self.radial(radius) - inward * radius * radius
        };
        let (mut from, mut to) = (0.0, FRAC_PI_2);
        // Each round looks more closely at where the last one found the turn.
        for round in 0..3 {
            let angle = |step: u32| from + (to - from) * f64::from(step) / f64::from(SEARCH_STEPS);
            let mut highest = worst_image(from);
            let turn = (1..SEARCH_STEPS).find(|step| {
                let image = worst_image(angle(*step));
                let rises = image > highest;
                highest = image;
                !rises
            });
            match turn {
                Some(step) => (from, to) = (angle(step.saturating_sub(2)), angle(step)),
                None if round == 0 => return f64::INFINITY,
                None => from = angle(SEARCH_STEPS - 2),
            }
        }
        from.tan()
    }
}

/// For a sensor that is not square to the lens's axis, as in a Scheimpflug camera.
fn on_tilted_sensor(point: DVec2, about_x: f64, about_y: f64) -> DVec2 {
    let turn = DMat3::from_rotation_y(-about_y) * DMat3::from_rotation_x(-about_x);
    let (turned, axis) = (turn * dvec3(point.x, point.y, 1.0), turn.z_axis);
    turned.truncate() * axis.z / turned.z - axis.truncate()
}

impl TryFrom<Written> for Distortion {
    type Error = Error;

    fn try_from(written: Written) -> Result<Self> {
        match written {
            Written::OpenCv(coefficients) => Self::new(&coefficients),
            Written::Fisheye(coefficients) => Self::fisheye(&coefficients),
        }
    }
}

impl From<Distortion> for Written {
    fn from(distortion: Distortion) -> Self {
        let coefficients = distortion.coefficients().to_vec();
        if distortion.is_fisheye { Self::Fisheye(coefficients) } else { Self::OpenCv(coefficients) }
    }
}
