use crate::named::named_enum;

/// The switches of the fixed pipeline, given whole with each draw.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct DrawState {
    /// Whether nearer surfaces hide this one.
    pub depth_test: bool,
    /// Whether it hides what is drawn later and farther.
    pub depth_write: bool,
    /// `glPolygonOffset`'s factor and units, which push a fill back from the lines on it.
    pub polygon_offset: Option<[f32; 2]>,
    /// Which side of each triangle to drop.
    pub cull: Cull,
    /// How it mixes with what is there. `None` replaces it.
    pub blend: Option<Blend>,
}

impl Default for DrawState {
    fn default() -> Self {
        Self {
            depth_test: true,
            depth_write: true,
            polygon_offset: None,
            cull: Cull::None,
            blend: None,
        }
    }
}

named_enum! {
    /// Which side of a triangle is not drawn. The front is where its corners run anticlockwise.
    pub enum Cull {
        /// Neither.
        None = "none",
        /// The back.
        Back = "back",
        /// The front.
        Front = "front",
    }
}

/// `glBlendFunc`: new colour × `source` + old colour × `destination`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Blend {
    /// The factor on the colour being drawn.
    pub source: BlendFactor,
    /// The factor on the colour already there.
    pub destination: BlendFactor,
}

impl Blend {
    /// Ordinary transparency.
    pub const ALPHA: Self =
        Self { source: BlendFactor::SrcAlpha, destination: BlendFactor::OneMinusSrcAlpha };
    /// The sum, as of two lights.
    pub const ADD: Self = Self { source: BlendFactor::One, destination: BlendFactor::One };
}

/// A factor of [`Blend`], named as in OpenGL.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum BlendFactor {
    /// 0
    Zero,
    /// 1
    One,
    /// The new colour.
    SrcColor,
    /// 1 minus the new colour.
    OneMinusSrcColor,
    /// The old colour.
    DstColor,
    /// 1 minus the old colour.
    OneMinusDstColor,
    /// The new colour's opacity.
    SrcAlpha,
    /// 1 minus that.
    OneMinusSrcAlpha,
}
