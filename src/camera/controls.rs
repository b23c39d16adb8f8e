//! The moves of a mouse or keyboard, as plain numbers.

use glam::{DMat3, DVec3};

use super::Pose;
use super::pose::angles_of;

impl Pose {
    /// Carries the eye around `at`: `right` degrees about the vertical, `up` degrees over the top.
    /// Past a pole the camera hangs upside down, so the picture never flips.
    pub fn orbit(&mut self, right: f64, up: f64) {
        let basis = self.basis();
        let vertical = self.vertical();
        let turn = DMat3::from_axis_angle(vertical, right.to_radians())
            * DMat3::from_axis_angle(basis.u, -up.to_radians());
        let (theta, phi) = angles_of(turn * basis.w);
        let turned = Self { theta, phi, up: turn * basis.v, ..*self };
        *self = turned.with_simplest_up(vertical).continuing(self);
    }

    /// Turns the camera on the spot, like a head.
    pub fn look_around(&mut self, right: f64, up: f64) {
        let eye = self.eye();
        self.orbit(-right, -up);
        self.at += eye - self.eye();
    }

    /// Moves eye and target together by `step`, given along the camera's u, v and w.
    pub fn slide(&mut self, step: DVec3) {
        self.at += self.basis().rotation() * step;
    }

    /// The axis of the turntable. Straight above or below, `up` is only a heading, so y serves.
    fn vertical(&self) -> DVec3 {
        let w = self.basis().w;
        if w.x.hypot(w.z) < 1e-5 { DVec3::Y } else { self.up.normalize() }
    }
}
