//! Normalization, one factor at a time.

use glam::{DMat4, DVec4, dvec3};

use super::Shot;
use crate::camera::matrix;

/// One leg of the way from world space to the ±1 cube.
#[derive(Clone, Copy, Debug)]
pub struct Step {
    pub symbol: &'static str,
    pub effect: &'static str,
    /// What it multiplies by. The divide is no matrix.
    pub factor: Option<DMat4>,
    /// Where it leaves the world, as the observer is shown it.
    shown: DMat4,
    /// Whether z then points away from the camera.
    flipped: bool,
}

/// A place on that way.
pub struct Morph {
    pub steps: Vec<Step>,
    /// The step under way, and how far it has come.
    pub index: usize,
    pub progress: f64,
}

/// The morph value at which the view matrix, and nothing else, has been applied.
pub fn eye_space(shot: &Shot) -> f64 {
    1.0 / steps(shot).len() as f64
}

fn steps(shot: &Shot) -> Vec<Step> {
    let view = shot.camera.eye_from_world();
    let effect = "moves the eye to the origin, facing -z";
    let mut steps =
        vec![Step { symbol: "V", effect, factor: Some(view), shown: view, flipped: false }];
    // The last factor turns z round. Shown as it is, the scene would pass through a flat state
    // into its mirror image; so the z axis is drawn turned round instead.
    let flip = DMat4::from_scale(dvec3(1.0, 1.0, -1.0));
    let mut product = view;
    for (index, factor) in shot.camera.factors(shot.viewport.aspect()).into_iter().enumerate() {
        product = factor.matrix * product;
        let flipped = index == 2;
        let mut rows = matrix::rows(if flipped { flip * product } else { product });
        // Until the divide, w is carried along but not used.
        rows[3] = DVec4::W.into();
        let (symbol, effect) = (factor.symbol, factor.effect);
        steps.push(Step {
            symbol,
            effect,
            factor: Some(factor.matrix),
            shown: matrix::from_rows(rows),
            flipped,
        });
    }
    if !shot.camera.lens.projection.is_parallel() {
        let effect = "shrinks each point by its distance";
        steps.push(Step {
            symbol: "÷ w",
            effect,
            factor: None,
            shown: flip * product,
            flipped: true,
        });
    }
    steps
}

impl Morph {
    pub fn at(shot: &Shot, morph: f64) -> Self {
        let steps = steps(shot);
        let position = morph * steps.len() as f64;
        // A finished step stays the current one.
        let index = ((position - 1e-9).ceil().max(1.0) as usize - 1).min(steps.len() - 1);
        Self { progress: (position - index as f64).min(1.0), index, steps }
    }

    pub fn step(&self) -> &Step {
        &self.steps[self.index]
    }

    pub fn is_at_start(&self) -> bool {
        self.index == 0 && self.progress == 0.0
    }

    /// How much of the view matrix has been applied, 0 to 1.
    pub fn view_progress(&self) -> f64 {
        if self.index == 0 { self.progress } else { 1.0 }
    }

    /// Whether w has begun to divide.
    pub fn divides(&self) -> bool {
        self.step().factor.is_none()
    }

    /// The sign of the z axis as drawn.
    pub fn z_direction(&self) -> f64 {
        let sign = |step: &Step| if step.flipped { -1.0 } else { 1.0 };
        let before = self.index.checked_sub(1).map_or(1.0, |index| sign(&self.steps[index]));
        before + (sign(self.step()) - before) * self.progress
    }

    /// The space shown after `count` whole steps.
    pub fn after(&self, count: usize) -> DMat4 {
        count.checked_sub(1).map_or(DMat4::IDENTITY, |index| self.steps[index].shown)
    }

    pub fn shown_from_world(&self) -> DMat4 {
        let (from, to, t) = (self.after(self.index), self.after(self.index + 1), self.progress);
        if self.index > 0 {
            return from * (1.0 - t) + to * t;
        }
        // The view matrix is rigid, and mixing its entries would squash the scene on the way.
        let (_, rotation, _) = to.to_scale_rotation_translation();
        let eye = to.inverse().w_axis.truncate();
        DMat4::from_translation(eye * (1.0 - t))
            * DMat4::from_quat(glam::DQuat::IDENTITY.slerp(rotation, t))
            * DMat4::from_translation(-eye)
    }

    pub fn caption(&self) -> String {
        if self.is_at_start() {
            "What an observer sees".into()
        } else if self.index + 1 == self.steps.len() && self.progress == 1.0 {
            "Normalized device space: the ±1 cube".into()
        } else {
            format!("{} {}", self.step().symbol, self.step().effect)
        }
    }
}
