//! Finds out what GL calls a sheet takes, by having the renderer draw it.

use std::rc::Rc;

use glam::UVec2;

use super::{Renderer, ShaderReport, Tile};
use crate::Result;
use crate::compose::{Rect, Sheet};
use crate::gl::Gl;
use crate::gl::record::Record;

/// A renderer that only ever records, so that all its GL objects know what they hold.
pub struct Recorder(Renderer);

impl Recorder {
    pub fn new(gl: &Rc<Gl>) -> Self {
        Self(Renderer::new(gl, Default::default()))
    }

    pub fn record(&mut self, sheet: &Sheet) -> Result<Record> {
        let Self(renderer) = self;
        // A pass that is kept from the last time would be missing from this record.
        renderer.forget_passes();
        let size = sheet.output.size;
        let tile = Tile::new(None, UVec2::ZERO, Rect::sized(size), 1, sheet.output.scale);
        renderer.gl.clone().record(size, || renderer.sheet(sheet, tile))
    }

    pub fn shader_report(&self) -> &ShaderReport {
        self.0.shader_report()
    }
}
