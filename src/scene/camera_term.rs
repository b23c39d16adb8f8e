//! How a uniform's value follows from the camera. The renderer works the value out from this, and
//! a web page with sliders writes the same thing as a product of matrices.

use glam::{DMat4, DVec4};

/// The two matrices of a camera.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Viewpoint {
    pub clip_from_world: DMat4,
    pub eye_from_world: DMat4,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum CameraTerm {
    /// projection × view × this.
    ToClip(DMat4),
    /// view × this.
    ToEye(DMat4),
    /// view × this point or direction.
    PointToEye(DVec4),
    /// This × the inverse of view.
    FromEye(DMat4),
    Projection,
    /// The value, which depends on the camera in some other way.
    Other(DMat4),
}

impl CameraTerm {
    /// A vector is given as the first column.
    pub fn value(self, Viewpoint { clip_from_world, eye_from_world }: Viewpoint) -> DMat4 {
        match self {
            Self::ToClip(matrix) => clip_from_world * matrix,
            Self::ToEye(matrix) => eye_from_world * matrix,
            Self::PointToEye(point) => DMat4 { x_axis: eye_from_world * point, ..DMat4::ZERO },
            Self::FromEye(matrix) => matrix * eye_from_world.inverse(),
            Self::Projection => clip_from_world * eye_from_world.inverse(),
            Self::Other(value) => value,
        }
    }
}
