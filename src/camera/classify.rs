use glam::{DMat3, DVec2, DVec3, Vec3Swizzles, dvec2};

use super::{Camera, matrix};

/// Lengths this close count as equal, so that a view can be reached by hand.
const TOLERANCE: f64 = 0.005;

/// What the camera makes of one unit axis that stands at the target.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct AxisImage {
    /// The axis in the picture. Its length is the foreshortening: 1 is true length.
    pub image: DVec2,
    /// Whether lines along the axis meet in a vanishing point.
    pub vanishes: bool,
}

/// The classical name of a view, and the measurements behind it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Classification {
    /// Such as "dimetric" or "two-point perspective".
    pub name: &'static str,
    /// The images of x, y and z.
    pub axes: [AxisImage; 3],
}

impl Classification {
    /// The angle in the picture between two axes, unless one of them is only a point.
    pub fn angle_between(&self, first: usize, second: usize) -> Option<f64> {
        let (a, b) = (self.axes[first].image, self.axes[second].image);
        (a.length().min(b.length()) > TOLERANCE).then(|| a.angle_to(b).abs().to_degrees())
    }
}

impl Camera {
    /// Names the view of an object whose axes are the columns of `object_axes`. A distorting
    /// aspect is left out of account.
    pub fn classify(&self, object_axes: DMat3) -> Classification {
        let in_eye = self.pose.basis().rotation().transpose() * object_axes;
        let in_eye = [in_eye.x_axis, in_eye.y_axis, in_eye.z_axis];
        let slant = DVec2::from(self.lens.active_shear().map(matrix::cot));
        let converges = !self.lens.projection.is_parallel();
        let axes = in_eye.map(|axis| AxisImage {
            image: axis.xy() - slant * axis.z,
            vanishes: converges && axis.z.abs() > TOLERANCE,
        });
        let end_on = in_eye.iter().position(|axis| axis.xy().length() < TOLERANCE);
        let name = if converges {
            match axes.iter().filter(|axis| axis.vanishes).count() {
                1 => "one-point perspective",
                2 => "two-point perspective",
                _ => "three-point perspective",
            }
        } else if slant.abs_diff_eq(dvec2(0.0, 0.0), TOLERANCE) {
            orthographic_name(in_eye, end_on)
        } else {
            oblique_name(slant.length(), end_on)
        };
        Classification { name, axes }
    }
}

fn orthographic_name(axes: [DVec3; 3], end_on: Option<usize>) -> &'static str {
    if let Some(axis) = end_on {
        let names =
            [["right view", "left view"], ["top view", "bottom view"], ["front view", "back view"]];
        return names[axis][usize::from(axes[axis].z < 0.0)];
    }
    let [x, y, z] = axes.map(|axis| axis.xy().length());
    match [x - y, y - z, z - x].iter().filter(|difference| difference.abs() < TOLERANCE).count() {
        0 => "trimetric",
        1 => "dimetric",
        _ => "isometric",
    }
}

fn oblique_name(depth_scale: f64, end_on: Option<usize>) -> &'static str {
    match end_on {
        Some(1) => "plan oblique",
        Some(_) if (depth_scale - 1.0).abs() < TOLERANCE => "cavalier",
        Some(_) if (depth_scale - 0.5).abs() < TOLERANCE => "cabinet",
        _ => "general oblique",
    }
}
