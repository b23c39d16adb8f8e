//! Feeds a shader that is not viewlab's: with the values that its scene gave, then by the names
//! that textbooks use. What is left gets a harmless value, and is named in a note.

use std::sync::{Arc, LazyLock};

use glam::{DMat4, DVec3, DVec4};

use super::uniforms::{Uniforms, for_normals, vector};
use super::{Renderer, Tile};
use crate::Result;
use crate::compose::Layer;
use crate::geometry::{Color, Primitive};
use crate::gl::GpuMesh;
use crate::scene::{CameraTerm, Image, Item, Meaning, Texture, Uniform, usual_attribute};

/// ES 2.0 has eight texture units. The last is kept for setting textures up, and this one before it.
const SPARE_UNIT: u32 = 6;
/// How far off a directional light is put, for a shader that wants a position.
const FAR_OFF: f64 = 1000.0;

impl Renderer {
    pub(super) fn set_own_uniforms(
        &mut self,
        uniforms: &Uniforms,
        item: &Item,
        layer: &Layer,
        tile: &Tile,
    ) -> Result<()> {
        let program = uniforms.program;
        // Each takes the texture unit of its place here.
        let mut textures: Vec<&Texture> = item.material.texture.iter().collect();
        for (name, value) in item.material.shader.iter().flat_map(|shader| &shader.uniforms) {
            match value {
                Uniform::Vector(vector) => program.set(name, *vector),
                Uniform::Matrix(matrix) => program.set_matrix(name, *matrix),
                Uniform::Texture(texture) => {
                    self.set_texture(
                        program,
                        name,
                        SPARE_UNIT.min(textures.len() as u32),
                        texture,
                    )?;
                    textures.push(texture);
                }
            }
        }
        let unset = program.unset();
        let works_in_eye_space =
            unset.keys().any(|name| Meaning::of(name) == Some(Meaning::EyeFromObject));
        for name in unset.into_keys() {
            match Meaning::of(name) {
                None => {}
                Some(Meaning::Texture(index)) => {
                    if let Some(texture) = textures.get(index) {
                        self.set_texture(program, name, index as u32, texture)?;
                    }
                }
                // A book that has no model-view matrix works out its light in the world.
                Some(Meaning::NormalMatrix) if !works_in_eye_space => {
                    program.set_matrix(name, for_normals(item))
                }
                Some(meaning) => set_by_meaning(uniforms, name, meaning, item, layer, tile),
            }
        }
        self.set_unfed(uniforms)
    }

    fn set_unfed(&mut self, uniforms: &Uniforms) -> Result<()> {
        static CHEQUERS: LazyLock<Arc<Image>> =
            LazyLock::new(|| Image::chequered(8, Color::WHITE, Color::grey(0.4)).into());
        let program = uniforms.program;
        for (name, kind) in program.unset() {
            let value = match kind {
                glow::FLOAT_MAT2 | glow::FLOAT_MAT3 | glow::FLOAT_MAT4 => {
                    program.set_matrix(name, DMat4::IDENTITY);
                    "the identity"
                }
                glow::SAMPLER_2D => {
                    self.set_texture(program, name, SPARE_UNIT, &Texture::new(CHEQUERS.clone()))?;
                    "a chequerboard"
                }
                _ => {
                    program.set(name, DVec4::ZERO);
                    "0"
                }
            };
            self.programs.note(format!(
                "nothing feeds the uniform {name}, so it is {value}; use a name that viewlab knows, or a constant"
            ));
        }
        Ok(())
    }

    pub(super) fn note_unfed_attributes(
        &mut self,
        uniforms: &Uniforms,
        item: &Item,
        mesh: &GpuMesh,
    ) {
        let constants = item.material.shader.iter().flat_map(|shader| &shader.constants);
        let is_constant = |name: &str| constants.clone().any(|(known, _)| known == name);
        for name in uniforms.program.attribute_names() {
            if mesh.feeds(name) || is_constant(name) {
                continue;
            }
            let value = match usual_attribute(name) {
                Some("a_color") => "white",
                Some("a_normal") => "(0, 0, 1)",
                _ => "(0, 0, 0, 1)",
            };
            self.programs.note(format!(
                "nothing feeds the attribute {name}, so it is {value} at every vertex; this mesh has {}",
                mesh.attribute_names().join(", ")
            ));
        }
        let reads_nothing = uniforms.program.attribute_names().next().is_none();
        if reads_nothing && item.mesh.primitive() != Primitive::Points {
            self.programs.note(
                "the vertex shader reads no attribute, so all vertices fall in one place and nothing is drawn; use a_position".into(),
            );
        }
    }
}

fn set_by_meaning(
    uniforms: &Uniforms,
    name: &str,
    meaning: Meaning,
    item: &Item,
    layer: &Layer,
    tile: &Tile,
) {
    let program = uniforms.program;
    let size = layer.viewport.size / tile.scale;
    let world_from_eye = uniforms.viewpoint.eye_from_world.inverse();
    let moves_with_camera = |value: DVec4| {
        uniforms.follow(name, CameraTerm::Other(DMat4 { x_axis: value, ..DMat4::ZERO }))
    };
    let set_light = |shape: fn(DVec4) -> DVec4| match layer.lights().next() {
        Some(light) if light.follows_camera => {
            moves_with_camera(shape(world_from_eye * light.position))
        }
        Some(light) => program.set(name, shape(light.position)),
        None => {}
    };
    match meaning {
        Meaning::ClipFromObject => uniforms.follow(name, CameraTerm::ToClip(item.transform)),
        Meaning::EyeFromObject => uniforms.follow(name, CameraTerm::ToEye(item.transform)),
        Meaning::WorldFromObject => program.set_matrix(name, item.transform),
        Meaning::ClipFromWorld => uniforms.follow(name, CameraTerm::ToClip(DMat4::IDENTITY)),
        Meaning::EyeFromWorld => uniforms.follow(name, CameraTerm::ToEye(DMat4::IDENTITY)),
        Meaning::ClipFromEye => uniforms.follow(name, CameraTerm::Projection),
        Meaning::NormalMatrix => uniforms.follow(name, CameraTerm::ToEye(for_normals(item))),
        Meaning::Color => program.set(name, vector(item.material.color)),
        Meaning::Texture(_) => {}
        Meaning::Width => program.set_number(name, size.x),
        Meaning::Height => program.set_number(name, size.y),
        Meaning::Viewport => program.set(name, (size, 0.0, 0.0)),
        Meaning::LightColor => program
            .set(name, vector(layer.lights().next().map_or(Color::BLACK, |light| light.color))),
        Meaning::LightDirection => {
            set_light(|light| light.truncate().normalize_or(DVec3::Z).extend(0.0))
        }
        Meaning::LightPosition => {
            set_light(
                |light| {
                    if light.w == 0.0 { (light.truncate() * FAR_OFF).extend(1.0) } else { light }
                },
            )
        }
        Meaning::Ambient => program.set(name, vector(layer.drawing.lighting.ambient)),
        Meaning::Eye => moves_with_camera(world_from_eye.w_axis),
    }
}
