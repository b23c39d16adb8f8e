//! Changes that keep something about the picture: its size, or the whole object in sight.

use glam::{DMat4, DVec2, DVec3, dvec2};

use super::{Bounds, Camera, Projection, matrix};
use crate::geometry::Aabb;
use crate::number::{round_down, round_up};

/// The room left around a fitted object.
const MARGIN: f64 = 1.08;

impl Camera {
    /// Half the height of the picture, measured in the plane through `at`.
    pub fn half_height_at_target(&self) -> f64 {
        self.lens.window(1.0).height().abs() / 2.0 * self.target_over_window()
    }

    /// Changes the projection, and keeps the apparent size of what stands at `at`.
    pub fn switch_projection(&mut self, projection: Projection) {
        if projection == self.lens.projection {
            return;
        }
        let half_height = self.half_height_at_target();
        let at_target = self.lens.window(1.0).scaled(self.target_over_window());
        if self.lens.projection == Projection::Perspective {
            self.lens.exact_bounds = false;
        }
        self.lens.projection = projection;
        if !projection.is_parallel() && self.lens.near <= 0.0 {
            self.lens.near = round_down(self.pose.radius / 10.0);
            self.lens.far = self.lens.far.max(2.0 * self.pose.radius);
        }
        if projection == Projection::Perspective {
            self.lens.fov = 2.0 * (half_height / self.pose.radius).atan().to_degrees();
        } else {
            self.lens.bounds = at_target.scaled(1.0 / self.target_over_window());
        }
    }

    /// The projection matrix a fraction `t` of the way from `self` to `other`. Between a
    /// perspective and a parallel view it is the perspective of an eye that retreats to infinity.
    pub fn blend_projection(&self, other: &Camera, t: f64, viewport_aspect: f64) -> DMat4 {
        // With w = 1 at the target in both, mixing the matrices leaves that plane's picture alone.
        let unit_at_target = |camera: &Camera| {
            let w = if camera.lens.projection.is_parallel() { 1.0 } else { camera.pose.radius };
            camera.clip_from_eye(viewport_aspect) / w
        };
        unit_at_target(self) * (1.0 - t) + unit_at_target(other) * t
    }

    /// Moves the eye to `radius` and changes the lens so that the target keeps its size: the
    /// vertigo shot. The near and far planes come along.
    pub fn vertigo_to_radius(&mut self, radius: f64) {
        let ratio = radius / self.pose.radius;
        if !self.lens.projection.is_parallel() {
            let tangent = (self.lens.fov / 2.0).to_radians().tan() / ratio;
            self.lens.fov = 2.0 * tangent.atan().to_degrees();
            self.lens.near *= ratio;
            self.lens.far += radius - self.pose.radius;
        }
        self.pose.radius = radius;
    }

    /// The vertigo shot, driven by the field of view.
    pub fn vertigo_to_fov(&mut self, fov: f64) {
        self.vertigo_to_radius(self.half_height_at_target() / (fov / 2.0).to_radians().tan());
        self.lens.fov = fov;
    }

    /// Aims at the middle of `object` from the present direction, with all of it in sight.
    pub fn fit(&mut self, object: Aabb, viewport_aspect: f64) {
        let reach = if object.radius() > 0.0 { object.radius() * MARGIN } else { 1.0 };
        let window = self.lens.window(viewport_aspect);
        let aspect = (window.width() / window.height()).abs();
        let tangent = match self.lens.projection {
            Projection::Frustum => window.height().abs() / 2.0 / self.lens.near,
            _ => (self.lens.fov / 2.0).to_radians().tan(),
        };
        // Without the last digits, which are only the rounding of f32 vertices.
        let places = 10f64.powf(6.0 - reach.log10().floor());
        self.pose.at = (object.centre() * places).round() / places + 0.0;
        self.pose.radius = round_up(reach / (tangent * aspect.min(1.0)).atan().sin());
        self.enclose_depth(object);
        let half_height = match self.lens.projection {
            Projection::Perspective => return,
            Projection::Frustum => tangent * self.lens.near,
            Projection::Ortho | Projection::Oblique => {
                let shear = matrix::shear_projectors(self.lens.active_shear(), self.pose.radius);
                let seen = object.transformed(shear * self.eye_from_world()).size() / 2.0 * MARGIN;
                round_up((seen.x.max(reach) / aspect).max(seen.y.max(reach)))
            }
        };
        self.lens.bounds = Bounds::around(DVec2::ZERO, dvec2(aspect, 1.0) * half_height);
    }

    /// Moves near and far outward, if needed, until they cut no part of `object` in front of the
    /// eye. A frustum keeps its angles.
    pub fn enclose_depth(&mut self, object: Aabb) {
        let seen = object.transformed(self.eye_from_world());
        let (nearest, farthest, slack) = (-seen.max.z, -seen.min.z, object.radius().max(1e-9));
        if self.lens.near >= nearest {
            if self.lens.projection.is_parallel() {
                self.lens.near = round_down(nearest - slack / 2.0);
            } else if farthest > 0.0 {
                self.move_near(round_down(nearest.max(farthest / 100.0) / 2.0).min(self.lens.near));
            }
        }
        if self.lens.far <= farthest {
            self.lens.far = round_up(farthest + slack);
        }
    }

    /// Moves the near plane and leaves the picture as it is, in a frustum too.
    pub fn move_near(&mut self, near: f64) {
        if self.lens.projection == Projection::Frustum {
            self.lens.bounds = self.lens.bounds.scaled(near / self.lens.near);
        }
        self.lens.near = near;
    }

    /// Moves eye and target sideways by `step`, in half heights of the picture.
    pub fn pan(&mut self, step: DVec2) {
        self.pose.slide(DVec3::from((step * self.half_height_at_target(), 0.0)));
    }

    /// How much larger the picture is in the plane through `at` than in the lens's window.
    fn target_over_window(&self) -> f64 {
        if self.lens.projection.is_parallel() { 1.0 } else { self.pose.radius / self.lens.near }
    }
}
