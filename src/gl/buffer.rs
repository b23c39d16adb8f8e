//! Buffers, and the draw call that reads them.

use std::rc::Rc;

use glow::HasContext;

use super::record::{Action, Draw, Source};
use super::{Api, Gl, Owner, Program, refused};
use crate::Result;

const BYTES_IN_A_FLOAT: usize = 4;
const BYTES_IN_AN_INDEX: usize = 2;

pub struct Buffer<T> {
    gl: Owner,
    id: glow::Buffer,
    /// What it holds, if it was made for a record.
    copy: Rc<[T]>,
}

impl<T: bytemuck::Pod> Buffer<T> {
    /// A core profile needs a [`VertexArray`] to be bound first.
    pub fn new(gl: &Rc<Gl>, target: u32, values: &[T]) -> Result<Self> {
        let bytes: &[u8] = bytemuck::cast_slice(values);
        gl.count(|counters| counters.geometry_bytes += bytes.len() as u64);
        let copy = if gl.is_recording() { values.into() } else { Rc::default() };
        // SAFETY: see the module's comment.
        unsafe {
            let id = gl.raw.create_buffer().map_err(refused)?;
            gl.raw.bind_buffer(target, Some(id));
            gl.raw.buffer_data_u8_slice(target, bytes, glow::STATIC_DRAW);
            Ok(Self { gl: Owner::new(gl), id, copy })
        }
    }
}

impl<T> Drop for Buffer<T> {
    fn drop(&mut self) {
        // SAFETY: see the module's comment.
        unsafe { self.gl.delete_buffer(self.id) }
    }
}

/// A core profile draws nothing without one. The others get none, as ES 2.0 does not have them.
pub struct VertexArray {
    gl: Rc<Gl>,
    id: Option<glow::VertexArray>,
}

impl VertexArray {
    pub fn bound(gl: &Rc<Gl>) -> Result<Self> {
        let mut array = Self { gl: gl.clone(), id: None };
        if gl.api == Api::Core {
            // SAFETY: see the module's comment.
            array.id = Some(unsafe { gl.raw.create_vertex_array() }.map_err(refused)?);
        }
        array.bind();
        Ok(array)
    }

    pub fn bind(&self) {
        if self.id.is_some() {
            // SAFETY: see the module's comment.
            unsafe { self.gl.raw.bind_vertex_array(self.id) }
        }
    }
}

impl Drop for VertexArray {
    fn drop(&mut self) {
        if let Some(id) = self.id {
            // SAFETY: see the module's comment.
            unsafe { self.gl.raw.delete_vertex_array(id) }
        }
    }
}

/// Where an attribute's values come from.
pub enum Feed<'a> {
    /// `stride` and `offset` count floats.
    Array {
        buffer: &'a Buffer<f32>,
        size: usize,
        stride: usize,
        offset: usize,
    },
    Constant([f32; 4]),
}

pub struct DrawCall<'a> {
    /// It must be active.
    pub program: &'a Program,
    /// One for each of the program's attributes.
    pub feeds: Vec<Feed<'a>>,
    pub mode: u32,
    pub indices: Option<&'a Buffer<u16>>,
    pub first: usize,
    pub count: usize,
}

impl DrawCall<'_> {
    /// # Safety
    /// Every index and vertex that it names must lie within its buffers.
    pub unsafe fn run(&self, context: &Gl) {
        if context.is_recording() {
            return self.write_down(context);
        }
        let gl = &context.raw;
        let places = || self.program.attributes.iter().map(|(_, place)| *place);
        let bytes = |floats: usize| (floats * BYTES_IN_A_FLOAT) as i32;
        // SAFETY: see the module's comment, and this function's.
        unsafe {
            for (place, feed) in places().zip(&self.feeds) {
                match *feed {
                    Feed::Array { buffer, size, stride, offset } => {
                        gl.bind_buffer(glow::ARRAY_BUFFER, Some(buffer.id));
                        gl.enable_vertex_attrib_array(place);
                        gl.vertex_attrib_pointer_f32(
                            place,
                            size as i32,
                            glow::FLOAT,
                            false,
                            bytes(stride),
                            bytes(offset),
                        );
                    }
                    Feed::Constant([x, y, z, w]) => {
                        gl.disable_vertex_attrib_array(place);
                        gl.vertex_attrib_4_f32(place, x, y, z, w);
                    }
                }
            }
            gl.bind_buffer(glow::ELEMENT_ARRAY_BUFFER, self.indices.map(|buffer| buffer.id));
            let count = self.count as i32;
            if self.indices.is_some() {
                let offset = (self.first * BYTES_IN_AN_INDEX) as i32;
                gl.draw_elements(self.mode, count, glow::UNSIGNED_SHORT, offset);
            } else {
                gl.draw_arrays(self.mode, self.first as i32, count);
            }
            places().for_each(|place| gl.disable_vertex_attrib_array(place));
        }
        context.count(|counters| counters.draw_calls += 1);
    }

    fn write_down(&self, context: &Gl) {
        let Some((program, uniforms)) = self.program.copy() else { return };
        let source = |feed: &Feed| match *feed {
            Feed::Array { buffer, size, stride, offset } => {
                Source::Array { buffer: buffer.copy.clone(), size, stride, offset }
            }
            Feed::Constant(value) => Source::Constant(value),
        };
        let names = self.program.attributes.iter().map(|(name, _)| name.clone());
        context.note(|recorder| {
            let mut textures = recorder.textures.clone();
            textures.retain(|unit, _| {
                let reads_it = [f64::from(*unit)];
                uniforms.values().any(|fed| fed.kind == glow::SAMPLER_2D && fed.numbers == reads_it)
            });
            recorder.add(Action::Draw(Draw {
                name: recorder.name.clone(),
                program,
                attributes: names.zip(self.feeds.iter().map(source)).collect(),
                uniforms,
                textures,
                mode: self.mode,
                indices: self.indices.map(|buffer| buffer.copy.clone()),
                first: self.first,
                count: self.count,
            }));
        });
    }
}
