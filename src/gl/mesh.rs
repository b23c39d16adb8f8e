//! Vertices on the GPU. ES 2.0 promises only 16-bit indices, so a large mesh goes in pieces.

use std::rc::Rc;

use glow::HasContext;

use super::{Api, Gl, Owner, Pipeline, Program, refused};
use crate::Result;
use crate::geometry::{Mesh, Primitive};

/// The most vertices in one piece. Index 65,535 is left out, as some drivers take it to end a strip.
const PIECE_VERTICES: usize = 65_535;

/// The numbers to upload: for each attribute its name, its size and its values.
pub struct VertexData<'a> {
    pub primitive: Primitive,
    pub attributes: Vec<(&'a str, usize, std::borrow::Cow<'a, [f32]>)>,
    pub indices: Option<std::borrow::Cow<'a, [u32]>>,
}

impl<'a> From<&'a Mesh> for VertexData<'a> {
    fn from(mesh: &'a Mesh) -> Self {
        let colors: Vec<f32> = mesh.colors().iter().flat_map(|color| color.to_array()).collect();
        let mut attributes = vec![
            ("a_position", 3, bytemuck::cast_slice(mesh.positions()).into()),
            ("a_normal", 3, bytemuck::cast_slice(mesh.normals()).into()),
            ("a_color", 4, colors.into()),
            ("a_uv", 2, bytemuck::cast_slice(mesh.uvs()).into()),
        ];
        attributes.extend(
            mesh.attributes()
                .iter()
                .map(|a| (a.name.as_str(), a.components, a.values.as_slice().into())),
        );
        let mut data = Self {
            primitive: mesh.primitive(),
            attributes,
            indices: mesh.indices().map(Into::into),
        };
        data.attributes.retain(|(_, _, values)| !values.is_empty());
        // A fan or a loop comes back to its first vertex, so it cannot be cut into pieces as it is.
        match (data.indices.is_some() && mesh.positions().len() > PIECE_VERTICES, data.primitive) {
            (true, Primitive::TriangleFan) => {
                (data.primitive, data.indices) =
                    (Primitive::Triangles, Some(mesh.triangles().concat().into()))
            }
            (true, Primitive::LineLoop) => {
                (data.primitive, data.indices) =
                    (Primitive::Lines, Some(mesh.segments().concat().into()))
            }
            _ => {}
        }
        data
    }
}

impl VertexData<'_> {
    fn vertex_count(&self) -> usize {
        self.attributes.first().map_or(0, |(_, size, values)| values.len() / size)
    }

    /// All attributes of one vertex, then all of the next.
    fn interleave(&self, vertices: impl ExactSizeIterator<Item = usize> + Clone) -> Vec<f32> {
        let stride: usize = self.attributes.iter().map(|(_, size, _)| size).sum();
        let (mut floats, mut offset) = (vec![0.0; vertices.len() * stride], 0);
        for &(_, size, ref values) in &self.attributes {
            for (slot, vertex) in floats.chunks_exact_mut(stride).zip(vertices.clone()) {
                slot[offset..]
                    .iter_mut()
                    .zip(&values[vertex * size..][..size])
                    .for_each(|(to, from)| *to = *from);
            }
            offset += size;
        }
        floats
    }
}

/// Cuts `indices` into runs that use at most [`PIECE_VERTICES`] vertices each, and hands over each
/// run's vertices and its indices into them.
fn split(
    primitive: Primitive,
    indices: &[u32],
    vertex_count: usize,
    mut piece: impl FnMut(&[u32], &[u16]) -> Result<()>,
) -> Result<()> {
    // A strip is cut at an even place, to keep its winding, and repeats the vertices it ended on.
    let (step, overlap) = match primitive {
        Primitive::Triangles => (3, 0),
        Primitive::Lines => (2, 0),
        Primitive::TriangleStrip => (2, 2),
        Primitive::LineStrip => (1, 1),
        _ => (1, 0),
    };
    let mut local_of = vec![u16::MAX; vertex_count];
    let (mut vertices, mut local): (Vec<u32>, Vec<u16>) = Default::default();
    let mut next = 0;
    while next < indices.len() {
        if vertices.len() + step > PIECE_VERTICES && vertex_count > PIECE_VERTICES {
            piece(&vertices, &local)?;
            vertices.drain(..).for_each(|vertex| local_of[vertex as usize] = u16::MAX);
            local.clear();
            next -= overlap;
        }
        for &vertex in &indices[next..indices.len().min(next + step)] {
            let slot = &mut local_of[vertex as usize];
            if *slot == u16::MAX {
                *slot = vertices.len() as u16;
                vertices.push(vertex);
            }
            local.push(*slot);
        }
        next += step;
    }
    piece(&vertices, &local)
}

struct Buffer {
    gl: Owner,
    id: glow::Buffer,
}

impl Buffer {
    fn new(gl: &Rc<Gl>, target: u32, bytes: &[u8]) -> Result<Self> {
        gl.count(|counters| counters.geometry_bytes += bytes.len() as u64);
        // SAFETY: see the module's comment.
        unsafe {
            let id = gl.raw.create_buffer().map_err(refused)?;
            gl.raw.bind_buffer(target, Some(id));
            gl.raw.buffer_data_u8_slice(target, bytes, glow::STATIC_DRAW);
            Ok(Self { gl: Owner::new(gl), id })
        }
    }
}

impl Drop for Buffer {
    fn drop(&mut self) {
        // SAFETY: see the module's comment.
        unsafe { self.gl.delete_buffer(self.id) }
    }
}

struct Piece {
    vertices: Buffer,
    indices: Option<Buffer>,
    count: i32,
}

pub struct GpuMesh {
    gl: Rc<Gl>,
    primitive: Primitive,
    /// Each attribute's name and size, in the order that they are interleaved.
    layout: Vec<(String, usize)>,
    pieces: Vec<Piece>,
    /// A core profile draws nothing without one.
    array: Option<glow::VertexArray>,
}

impl GpuMesh {
    pub fn upload(gl: &Rc<Gl>, data: &VertexData) -> Result<Self> {
        // SAFETY: see the module's comment.
        let array = unsafe {
            (gl.api == Api::Core)
                .then(|| gl.raw.create_vertex_array())
                .transpose()
                .map_err(refused)?
        };
        let layout =
            data.attributes.iter().map(|(name, size, _)| (name.to_string(), *size)).collect();
        let mut mesh =
            Self { gl: gl.clone(), primitive: data.primitive, layout, pieces: Vec::new(), array };
        mesh.bind_array();
        let vertex_buffer =
            |floats: Vec<f32>| Buffer::new(gl, glow::ARRAY_BUFFER, bytemuck::cast_slice(&floats));
        match &data.indices {
            _ if data.vertex_count() == 0 => {}
            None => {
                let vertices = vertex_buffer(data.interleave(0..data.vertex_count()))?;
                mesh.pieces.push(Piece {
                    vertices,
                    indices: None,
                    count: data.vertex_count() as i32,
                });
            }
            Some(indices) => {
                split(data.primitive, indices, data.vertex_count(), |vertices, local| {
                    let vertices = vertex_buffer(
                        data.interleave(vertices.iter().map(|&vertex| vertex as usize)),
                    )?;
                    let indices = Some(Buffer::new(
                        gl,
                        glow::ELEMENT_ARRAY_BUFFER,
                        bytemuck::cast_slice(local),
                    )?);
                    mesh.pieces.push(Piece { vertices, indices, count: local.len() as i32 });
                    Ok(())
                })?
            }
        }
        Ok(mesh)
    }

    /// Draws with `program`, which must be active. An attribute that the mesh lacks reads as white,
    /// as the normal +z, or as zero.
    pub fn draw(&self, program: &Program, pipeline: &Pipeline) {
        pipeline.apply(&self.gl);
        self.bind_array();
        let gl = &self.gl.raw;
        let bytes = |attributes: &[(String, usize)]| {
            attributes.iter().map(|(_, size)| 4 * *size as i32).sum::<i32>()
        };
        let mode = match self.primitive {
            Primitive::Points => glow::POINTS,
            Primitive::Lines => glow::LINES,
            Primitive::LineStrip => glow::LINE_STRIP,
            Primitive::LineLoop => glow::LINE_LOOP,
            Primitive::Triangles => glow::TRIANGLES,
            Primitive::TriangleStrip => glow::TRIANGLE_STRIP,
            Primitive::TriangleFan => glow::TRIANGLE_FAN,
        };
        // SAFETY: see the module's comment. `split` made every index from the piece's own vertices.
        unsafe {
            for piece in &self.pieces {
                gl.bind_buffer(glow::ARRAY_BUFFER, Some(piece.vertices.id));
                for (name, place) in &program.attributes {
                    match (self.layout.iter().position(|(known, _)| known == name), name.as_str()) {
                        (Some(index), _) => {
                            let (size, offset) =
                                (self.layout[index].1 as i32, bytes(&self.layout[..index]));
                            gl.enable_vertex_attrib_array(*place);
                            gl.vertex_attrib_pointer_f32(
                                *place,
                                size,
                                glow::FLOAT,
                                false,
                                bytes(&self.layout),
                                offset,
                            );
                        }
                        (None, other) => {
                            let white = f32::from(other == "a_color");
                            gl.disable_vertex_attrib_array(*place);
                            gl.vertex_attrib_4_f32(
                                *place,
                                white,
                                white,
                                white + f32::from(other == "a_normal"),
                                1.0,
                            );
                        }
                    }
                }
                gl.bind_buffer(
                    glow::ELEMENT_ARRAY_BUFFER,
                    piece.indices.as_ref().map(|buffer| buffer.id),
                );
                match piece.indices {
                    Some(_) => gl.draw_elements(mode, piece.count, glow::UNSIGNED_SHORT, 0),
                    None => gl.draw_arrays(mode, 0, piece.count),
                }
                self.gl.count(|counters| counters.draw_calls += 1);
                if self.pieces.len() > 1 {
                    self.gl.flush();
                }
            }
            program.attributes.iter().for_each(|(_, place)| gl.disable_vertex_attrib_array(*place));
        }
    }

    fn bind_array(&self) {
        if self.array.is_some() {
            // SAFETY: see the module's comment.
            unsafe { self.gl.raw.bind_vertex_array(self.array) }
        }
    }
}

impl Drop for GpuMesh {
    fn drop(&mut self) {
        if let Some(array) = self.array {
            // SAFETY: see the module's comment.
            unsafe { self.gl.raw.delete_vertex_array(array) }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::{Grid, GridLines};

    #[test]
    fn pieces_with_16_bit_indices_draw_exactly_the_whole_mesh() {
        let grid = Grid::plot(400, 400, |x, z| x * z);
        let path = Mesh::new(Primitive::LineStrip, grid.surface().positions().to_vec())
            .with_indices(0..160_000);
        for mesh in [grid.surface(), grid.triangle_strip(), grid.lines(GridLines::Both), path] {
            let (mut triangles, mut segments, mut pieces) = (Vec::new(), Vec::new(), 0);
            split(
                mesh.primitive(),
                mesh.indices().unwrap(),
                mesh.positions().len(),
                |vertices, local| {
                    assert!(vertices.len() <= 65_535);
                    let piece = mesh
                        .select(mesh.primitive(), &[])
                        .with_indices(local.iter().map(|&i| vertices[usize::from(i)]));
                    triangles.extend_from_slice(&piece.triangles());
                    segments.extend(piece.segments());
                    pieces += 1;
                    Ok(())
                },
            )
            .unwrap();
            assert_eq!(pieces, 3);
            assert!(
                triangles == *mesh.triangles() && segments == mesh.segments(),
                "{}",
                mesh.primitive()
            );
        }
    }
}
