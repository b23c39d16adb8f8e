//! A record of what the renderer asks of GL: each clear and draw, with all the state that it sees.
//! While a record is being made, they are written down and not carried out.

use std::collections::BTreeMap;
use std::rc::Rc;
use std::sync::Arc;

use glam::UVec2;

use super::{Gl, Settings};
use crate::Result;
use crate::scene::{CameraTerm, Image};

#[derive(Clone)]
pub struct Record {
    /// The canvas's.
    pub size: UVec2,
    pub steps: Vec<Step>,
}

#[derive(Clone)]
pub struct Step {
    /// The texture that is drawn into; `None` is the canvas.
    pub target: Option<Rc<Texels>>,
    pub settings: Settings,
    pub action: Action,
}

#[derive(Clone)]
pub enum Action {
    /// GL's bits for the buffers.
    Clear(u32),
    Draw(Draw),
    /// Counted from the bottom left.
    ReadPixel(UVec2),
}

#[derive(Clone)]
pub struct Draw {
    /// That of the item or the pass. Edits to shaders are kept under it.
    pub name: String,
    pub program: Rc<Linked>,
    pub attributes: Vec<(String, Source)>,
    pub uniforms: BTreeMap<String, Fed>,
    /// By texture unit.
    pub textures: BTreeMap<u32, Sampled>,
    pub mode: u32,
    pub indices: Option<Rc<[u16]>>,
    pub first: usize,
    pub count: usize,
}

/// A program's vertex shader and fragment shader.
#[derive(Debug, PartialEq)]
pub struct Linked {
    /// As WebGL takes them.
    pub texts: [String; 2],
    /// The same without what the renderer has wrapped round them.
    pub editable: [String; 2],
}

/// Where an attribute's values come from.
#[derive(Clone, Debug)]
pub enum Source {
    /// `stride` and `offset` count floats.
    Array {
        buffer: Rc<[f32]>,
        size: usize,
        stride: usize,
        offset: usize,
    },
    Constant([f32; 4]),
}

/// A uniform's value.
#[derive(Clone, Debug, PartialEq)]
pub struct Fed {
    /// GL's constant for its type.
    pub kind: u32,
    pub numbers: Vec<f64>,
    /// How it follows from the user's camera, if it does.
    pub term: Option<CameraTerm>,
}

impl Fed {
    pub fn is_matrix(&self) -> bool {
        [glow::FLOAT_MAT2, glow::FLOAT_MAT3, glow::FLOAT_MAT4].contains(&self.kind)
    }
}

/// What a texture holds.
#[derive(Debug)]
pub struct Texels {
    pub size: UVec2,
    /// `None` for a texture that is drawn into.
    pub image: Option<Arc<Image>>,
    /// Whether the image's bottom row goes first.
    pub is_flipped: bool,
}

impl Texels {
    /// Whether WebGL 1 would repeat it, and make mipmaps of it.
    pub fn can_tile(&self) -> bool {
        self.size.x.is_power_of_two() && self.size.y.is_power_of_two()
    }
}

#[derive(Clone, Debug)]
pub struct Sampled {
    pub texels: Rc<Texels>,
    /// The values of [`Sampled::PARAMETERS`].
    pub parameters: [u32; 4],
}

impl Sampled {
    pub const PARAMETERS: [u32; 4] = [
        glow::TEXTURE_WRAP_S,
        glow::TEXTURE_WRAP_T,
        glow::TEXTURE_MIN_FILTER,
        glow::TEXTURE_MAG_FILTER,
    ];
    /// What a new texture has for them.
    pub const INITIAL: [u32; 4] =
        [glow::REPEAT, glow::REPEAT, glow::NEAREST_MIPMAP_LINEAR, glow::LINEAR];

    pub fn needs_mipmaps(&self) -> bool {
        ![glow::NEAREST, glow::LINEAR].contains(&self.parameters[2])
    }
}

impl Draw {
    /// Why it would read past the end of a buffer, if it would.
    pub fn overrun(&self) -> Option<String> {
        let end = self.first + self.count;
        let vertices = match self.indices.as_ref().map(|indices| indices.get(self.first..end)) {
            None => end,
            Some(Some(used)) => used.iter().max().map_or(0, |last| usize::from(*last) + 1),
            Some(None) => return Some(format!("the index buffer holds fewer than {end} indices")),
        };
        self.attributes.iter().find_map(|(name, source)| match source {
            Source::Array { buffer, size, stride, offset }
                if vertices > 0 && (vertices - 1) * stride + offset + size > buffer.len() =>
            {
                Some(format!("the buffer that {name} reads is too short for {vertices} vertices"))
            }
            _ => None,
        })
    }
}

/// What GL would be holding by now.
pub(super) struct Recorder {
    pub settings: Settings,
    pub target: Option<Rc<Texels>>,
    pub textures: BTreeMap<u32, Sampled>,
    pub name: String,
    steps: Vec<Step>,
}

impl Recorder {
    pub fn add(&mut self, action: Action) {
        self.steps.push(Step {
            target: self.target.clone(),
            settings: self.settings.clone(),
            action,
        });
    }
}

impl Gl {
    /// What `paint` asks for, on a canvas of `size`. An object keeps a copy of its contents only if
    /// it was made during a recording, so `paint` must use no others.
    pub fn record(&self, size: UVec2, paint: impl FnOnce() -> Result<()>) -> Result<Record> {
        self.recorder.replace(Some(Recorder {
            settings: Settings::initial(size),
            target: None,
            textures: BTreeMap::new(),
            name: String::new(),
            steps: Vec::new(),
        }));
        let outcome = paint();
        let steps = self.recorder.take().map(|recorder| recorder.steps).unwrap_or_default();
        outcome.map(|()| Record { size, steps })
    }

    pub fn is_recording(&self) -> bool {
        self.recorder.borrow().is_some()
    }

    /// Says what the next draws are of.
    pub fn name_draws(&self, name: &str) {
        self.note(|recorder| recorder.name = name.into());
    }

    /// Only a record has a use for the answer, which its playback gives.
    pub fn read_pixel(&self, pixel: UVec2) {
        self.note(|recorder| recorder.add(Action::ReadPixel(pixel)));
    }

    pub(super) fn note(&self, change: impl FnOnce(&mut Recorder)) {
        if let Some(recorder) = &mut *self.recorder.borrow_mut() {
            change(recorder);
        }
    }
}
