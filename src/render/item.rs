//! One item to one draw call: its program, its uniforms and its switches.

use glam::{DMat3, DMat4, DVec3, DVec4, dvec4};

use super::recipe::{Features, Wrapping};
use super::{Renderer, Tile, is_mirrored};
use crate::Result;
use crate::compose::{Layer, Portion};
use crate::geometry::{Color, Primitive};
use crate::gl::{Pipeline, Program, Stencil};
use crate::scene::{
    Blend, Cull, DrawState, Filter, FogMeasure, Item, Shading, ShadowMethod, Shadows, Texels,
    Texture, Uniform, Wrap,
};
use crate::state::DepthView;

/// Beyond this many vertices, lines stay GL's own: thin, but a quarter of the work.
const MOST_WIDE_LINE_VERTICES: usize = 400_000;

/// Which of the light an item is drawn with.
#[derive(Clone, Copy, PartialEq)]
pub enum Glow {
    All,
    /// Ambient light, and the lights that cast no shadow.
    Unshadowed,
    /// One light alone, to be added.
    Only(usize),
}

/// How an item is drawn in one pass.
#[derive(Clone, Copy)]
pub struct Look {
    pub pipeline: Pipeline,
    pub glow: Glow,
    /// Shadows to look up in the maps.
    pub maps: Option<Shadows>,
    /// A flat colour in place of the material.
    pub paint: Option<Color>,
}

impl Look {
    pub fn of(item: &Item) -> Self {
        Self { pipeline: item.state.into(), glow: Glow::All, maps: None, paint: None }
    }

    /// Translucent black, in place of the item's colour.
    pub fn shadow(darkness: f32) -> Self {
        let state = DrawState { blend: Some(Blend::ALPHA), ..DrawState::default() };
        Self {
            pipeline: state.into(),
            glow: Glow::All,
            maps: None,
            paint: Some(Color::BLACK.with_alpha(darkness)),
        }
    }

    pub fn stenciled(mut self, stencil: Stencil) -> Self {
        self.pipeline.stencil = stencil;
        self
    }
}

impl Item {
    pub(super) fn is_lit(&self) -> bool {
        self.material.shader.is_none()
            && self.material.shading != Shading::Unlit
            && !self.mesh.normals().is_empty()
    }
}

impl Renderer {
    pub(super) fn item(
        &mut self,
        item: &Item,
        layer: &Layer,
        tile: &Tile,
        look: Look,
    ) -> Result<()> {
        let width = item.material.width * tile.scale as f32 * tile.samples as f32;
        let features = features(item, layer, look, width);
        let program = match &item.material.shader {
            Some(shader) if look.paint.is_none() => {
                self.programs.custom(&item.name, shader, wrapping(layer))
            }
            _ => Some(self.programs.surface(features, wrapping(layer))?),
        };
        let Some(program) = program else { return Ok(()) };
        let mesh = self.resources.mesh(&item.mesh, features.wide_lines)?;
        let clip_from_object = layer.clip_from_world * item.transform;

        program.activate();
        set_wrapper(&program, layer, tile);
        program.set_matrix("u_clip_from_object", clip_from_object);
        self.set_material(&program, item, layer, look)?;
        if features.lights > 0 {
            set_lights(&program, item, layer, look.glow);
        }
        if let Some(shadows) = look.maps {
            self.shadow_maps.set_uniforms(&program, layer, shadows.darkness);
        }

        let mut pipeline = Pipeline {
            mirrored: is_mirrored(clip_from_object),
            far_depth: tile.far_depth,
            line_width: width,
            ..look.pipeline
        };
        // The factor counts samples, and lines are as wide as ever in pixels.
        pipeline
            .state
            .polygon_offset
            .iter_mut()
            .for_each(|offset| offset[0] *= tile.samples as f32 * tile.scale as f32);
        if features.wide_lines {
            pipeline.state.cull = Cull::None;
        }
        if layer.cut.is_some_and(|cut| cut.portion == Portion::Outside) {
            (pipeline.state.blend, pipeline.state.depth_write) = (Some(Blend::ALPHA), false);
        }
        mesh.draw(&program, &pipeline);
        Ok(())
    }

    fn set_material(
        &mut self,
        program: &Program,
        item: &Item,
        layer: &Layer,
        look: Look,
    ) -> Result<()> {
        let (material, eye_from_object) = (&item.material, layer.eye_from_world * item.transform);
        program.set_matrix("u_eye_from_object", eye_from_object);
        program.set_matrix("u_world_from_object", item.transform);
        if program.uses("u_normal_matrix") {
            let linear = DMat3::from_mat4(eye_from_object);
            let for_normals =
                if material.inverse_transpose { linear.inverse().transpose() } else { linear };
            // Without the overall scale, which could overflow the GPU's floats.
            program.set_matrix(
                "u_normal_matrix",
                DMat4::from_mat3(for_normals / for_normals.determinant().abs().cbrt()),
            );
        }
        program.set("u_color", vector(look.paint.unwrap_or(material.color)));
        program.set_number("u_width", material.width);
        program.set_number("u_cutoff", if item.state.blend.is_some() { 0.002 } else { 0.5 });
        if let Some(fog) = layer.drawing.fog {
            let by_w = f64::from(u8::from(fog.measure == FogMeasure::W));
            program.set("u_fog_range", dvec4(fog.start, fog.end.max(fog.start + 1e-6), by_w, 0.0));
            // A light that is added to the picture must not add the fog again.
            program.set(
                "u_fog_color",
                vector(if matches!(look.glow, Glow::Only(_)) { Color::BLACK } else { fog.color }),
            );
        }
        if let Some(texture) = &material.texture {
            self.set_texture(program, "u_texture", 0, texture)?;
        }
        if let Some(slide) = &layer.drawing.lighting.slide {
            program.set_matrix(
                "u_slide_from_eye",
                slide.clip_from_world * layer.eye_from_world.inverse(),
            );
            self.set_texture(program, "u_slide", 1, &slide.texture)?;
        }
        // Units 0 to 3 are the material's, the slide's and the shadow maps'; only the first is in use here.
        let mut units = 1..7;
        for (name, value) in material.shader.iter().flat_map(|shader| &shader.uniforms) {
            match value {
                Uniform::Vector(vector) => program.set(name, *vector),
                Uniform::Matrix(matrix) => program.set_matrix(name, *matrix),
                Uniform::Texture(texture) => {
                    self.set_texture(program, name, units.next().unwrap_or(0), texture)?
                }
            }
        }
        Ok(())
    }

    fn set_texture(
        &mut self,
        program: &Program,
        name: &str,
        unit: u32,
        texture: &Texture,
    ) -> Result<()> {
        let Texture { texels, wrap, filter } = texture;
        match texels {
            _ if !program.uses(name) => {}
            Texels::Image(image) => {
                let uploaded = self
                    .resources
                    .image(image, *filter == Filter::Mipmap || *wrap != [Wrap::Clamp; 2])?;
                uploaded.sample_with(*wrap, *filter);
                program.set_texture(name, unit, &uploaded);
            }
            Texels::Rendered(pass) => {
                if let Some(target) = self.resources.offscreen.get(pass, ()) {
                    target.color.sample_with(
                        [Wrap::Clamp; 2],
                        if *filter == Filter::Nearest { *filter } else { Filter::Linear },
                    );
                    program.set_texture(name, unit, &target.color);
                }
            }
            Texels::ShadowMap(light) => self
                .shadow_maps
                .texture(*light)
                .into_iter()
                .for_each(|map| program.set_texture(name, unit, map)),
        }
        Ok(())
    }
}

fn features(item: &Item, layer: &Layer, look: Look, line_width: f32) -> Features {
    let (mesh, material, drawing) = (&item.mesh, &item.material, &layer.drawing);
    let mut features = Features::default();
    if let Some(Shadows { method: ShadowMethod::Map(settings), .. }) = look.maps {
        (features.shadow_maps, features.filtered) =
            (layer.shadow_lights().count(), settings.filtered);
    }
    if look.paint.is_some() || material.shader.is_some() {
        return Features { shadow_only: features.shadow_maps > 0, ..features };
    }
    if item.is_lit() {
        features.lights = drawing.lighting.lights.len().max(1);
        features.specular = material.specular > 0.0;
        features.slide = drawing.lighting.slide.is_some();
        features.per_vertex =
            material.shading == Shading::PerVertex && features.shadow_maps == 0 && !features.slide;
        features.eye_position = !features.per_vertex
            && (features.specular || layer.lights().any(|light| light.position.w != 0.0));
    }
    let texels = material
        .texture
        .as_ref()
        .filter(|_| !mesh.uvs().is_empty() && mesh.primitive().is_surface())
        .map(|texture| &texture.texels);
    Features {
        vertex_colors: !mesh.colors().is_empty(),
        textured: texels.is_some(),
        packed_texture: matches!(texels, Some(Texels::ShadowMap(_))),
        fog: drawing.fog.is_some(),
        points: mesh.primitive() == Primitive::Points,
        wide_lines: mesh.primitive().is_lines()
            && line_width > 1.0
            && features.lights == 0
            && mesh.element_count() <= MOST_WIDE_LINE_VERTICES,
        ..features
    }
}

pub fn wrapping(layer: &Layer) -> Wrapping {
    let cut = layer.cut.is_some_and(|cut| cut.portion != Portion::Whole || cut.least_w.is_some());
    Wrapping { cut, depth: layer.depth_view != DepthView::Off }
}

/// Sets the uniforms of `wrap.vert` and `wrap.frag`, and those that depend on the tile.
pub fn set_wrapper(program: &Program, layer: &Layer, tile: &Tile) {
    let (viewport, region, samples) = (layer.viewport, tile.region, f64::from(tile.samples));
    program.set("vl_placement", (viewport.size / region.size, region.ndc(viewport.centre())));
    program.set_number("vl_point_scale", tile.scale * samples);
    program.set(
        "vl_pixel_grid",
        (tile.corner.as_dvec2() + (viewport.min - region.min) * samples, samples * tile.scale, 0.0),
    );
    program.set("u_viewport", (viewport.size / tile.scale, 0.0, 0.0));
    program.set("u_line_space", (viewport.size / tile.scale / 2.0, 0.0, 0.0));
    let linearize = layer.depth_view == DepthView::Linear && !layer.lens.projection.is_parallel();
    program.set_number(
        "vl_near_over_far",
        if linearize { layer.lens.near / layer.lens.far } else { 1.0 },
    );
    program.set_number("vl_reversed", u8::from(layer.depth_is_reversed));
    if let Some(cut) = layer.cut {
        program.set_matrix(
            "vl_camera_from_pane",
            cut.camera_clip_from_world * layer.clip_from_world.inverse(),
        );
        program.set(
            "vl_cut",
            dvec4(f64::from(cut.portion as u8), cut.least_w.unwrap_or(-1e30), 0.0, 0.0),
        );
        program.set("vl_ghost", vector(tile.ghost));
    }
}

fn set_lights(program: &Program, item: &Item, layer: &Layer, glow: Glow) {
    let shadowed = layer.shadow_lights().count();
    let lit_by = |on: bool, color: Color| vector(if on { color } else { Color::BLACK });
    program
        .set("u_ambient", lit_by(!matches!(glow, Glow::Only(_)), layer.drawing.lighting.ambient));
    // The shader has at least one light, so a drawing with none gets a black one.
    program.set("u_light_position[0]", (DVec3::Z, 0.0));
    program.set("u_light_color[0]", DVec4::ZERO);
    for (index, light) in layer.lights().enumerate() {
        let on = match glow {
            Glow::All => true,
            Glow::Unshadowed => index >= shadowed,
            Glow::Only(only) => index == only,
        };
        let in_eye = if light.follows_camera {
            light.position
        } else {
            layer.eye_from_world * light.position
        };
        program.set(&format!("u_light_position[{index}]"), in_eye);
        program.set(&format!("u_light_color[{index}]"), lit_by(on, light.color));
    }
    let eye_is_point = f64::from(u8::from(!layer.lens.projection.is_parallel()));
    program.set(
        "u_highlight",
        dvec4(item.material.specular.into(), item.material.shininess.into(), eye_is_point, 0.0),
    );
}

fn vector(color: Color) -> DVec4 {
    color.to_array().map(f64::from).into()
}
