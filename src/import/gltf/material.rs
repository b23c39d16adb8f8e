//! What a glTF's material says, in the terms that viewlab can draw.

use glam::{Affine2, Vec2};
use serde::Deserialize;
use serde::de::IgnoredAny;

use super::extensions;
use crate::Result;
use crate::geometry::Color;
use crate::import::point_colors::is_far_too_bright;
use crate::import::{Finish, Job};

/// The share of the light that a surface which is no metal mirrors.
const PLAIN_REFLECTANCE: f32 = 0.04;
/// A stronger highlight would wash out the colour under it.
const STRONGEST_HIGHLIGHT: f32 = 0.6;

#[derive(Clone, Copy, Default, Deserialize, PartialEq, Eq, Hash)]
#[serde(rename_all = "UPPERCASE")]
pub enum AlphaMode {
    #[default]
    Opaque,
    Mask,
    Blend,
}

/// A primitive without a material has the default.
#[derive(Clone, Copy, Default)]
pub struct Look {
    pub color: Option<Color>,
    pub texture: Option<Reference>,
    pub alpha_mode: AlphaMode,
    pub finish: Finish,
    /// Whether the colour is a glow, which vertex colours do not tint.
    pub is_glow: bool,
    pub is_double_sided: bool,
}

/// A material's use of a texture.
#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Reference {
    pub index: usize,
    #[serde(default)]
    tex_coord: u32,
    #[serde(default)]
    extensions: ReferenceExtensions,
}

#[derive(Clone, Copy, Default, Deserialize)]
struct ReferenceExtensions {
    #[serde(rename = "KHR_texture_transform", default)]
    transform: Transform,
}

#[derive(Clone, Copy, Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
struct Transform {
    offset: Vec2,
    rotation: f32,
    scale: Option<Vec2>,
    tex_coord: Option<u32>,
}

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
struct Stated {
    pbr_metallic_roughness: MetallicRoughness,
    normal_texture: Option<IgnoredAny>,
    occlusion_texture: Option<IgnoredAny>,
    emissive_texture: Option<Reference>,
    emissive_factor: [f32; 3],
    alpha_mode: AlphaMode,
    alpha_cutoff: Option<f32>,
    extensions: StatedExtensions,
}

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
struct MetallicRoughness {
    base_color_factor: Option<[f32; 4]>,
    base_color_texture: Option<Reference>,
    metallic_factor: Option<f32>,
    roughness_factor: Option<f32>,
    metallic_roughness_texture: Option<IgnoredAny>,
}

#[derive(Default, Deserialize)]
struct StatedExtensions {
    #[serde(rename = "KHR_materials_pbrSpecularGlossiness")]
    specular_glossiness: Option<SpecularGlossiness>,
    #[serde(rename = "KHR_materials_unlit")]
    unlit: Option<IgnoredAny>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct SpecularGlossiness {
    diffuse_factor: Option<[f32; 4]>,
    diffuse_texture: Option<Reference>,
    specular_factor: Option<[f32; 3]>,
    glossiness_factor: Option<f32>,
    specular_glossiness_texture: Option<IgnoredAny>,
}

impl Reference {
    /// Which of a primitive's sets of texture coordinates it takes.
    pub fn set(&self) -> u32 {
        self.extensions.transform.tex_coord.unwrap_or(self.tex_coord)
    }

    /// From those coordinates to the image's. Both count v downward, which turns the angle round.
    pub fn transform(&self) -> Affine2 {
        let Transform { offset, rotation, scale, .. } = self.extensions.transform;
        Affine2::from_scale_angle_translation(scale.unwrap_or(Vec2::ONE), -rotation, offset)
    }
}

impl Look {
    pub fn of(material: &gltf::json::Material, job: &mut Job) -> Result<Self> {
        // The gltf crate has types for only some of the extensions, so the JSON is read once more.
        let json = serde_json::to_value(material).ok();
        let stated: Stated = extensions::read("material", json.as_ref())?.unwrap_or_default();
        let (factor, mut texture) =
            match (&stated.extensions.specular_glossiness, &stated.pbr_metallic_roughness) {
                (Some(older), _) => (older.diffuse_factor, older.diffuse_texture),
                (None, usual) => (usual.base_color_factor, usual.base_color_texture),
            };
        let mut color = factor.map_or(Color::WHITE, Color::from);
        if is_far_too_bright(&color) {
            job.warn(
                "a material's colour goes far above 1, and is cut off there; export it from 0 to 1"
                    .into(),
            );
        }
        let mut finish =
            Finish { is_unlit: stated.extensions.unlit.is_some(), ..Finish::default() };
        let specular =
            stated.extensions.specular_glossiness.as_ref().and_then(|older| older.specular_factor);
        if let Some([r, g, b]) = specular.filter(|_| color.with_alpha(1.0) == Color::BLACK) {
            // A metal, which has all its colour in what it mirrors.
            color = Color::rgb(r, g, b).with_alpha(color.a);
        }
        let mut is_glow = false;
        let [r, g, b] = stated.emissive_factor;
        if [r, g, b] != [0.0; 3] && !finish.is_unlit {
            let has_cut_out = texture.is_some() && stated.alpha_mode != AlphaMode::Opaque;
            let keeps_shape = !has_cut_out
                || texture.map(|own| own.index) == stated.emissive_texture.map(|glow| glow.index);
            if color.with_alpha(1.0) == Color::BLACK && keeps_shape {
                // All of its look is in its glow, as in a model with baked light.
                color = Color::rgb(r, g, b).with_alpha(color.a);
                texture = stated.emissive_texture;
                finish.is_unlit = true;
                is_glow = true;
            } else {
                job.leave_out("glow");
            }
        }
        if !finish.is_unlit {
            finish.highlight = stated.highlight(job);
        }

        let mut alpha_mode = stated.alpha_mode;
        let cutoff = stated.alpha_cutoff.unwrap_or(0.5);
        match alpha_mode {
            AlphaMode::Blend => {}
            AlphaMode::Mask if color.a < cutoff => {
                color.a = 0.0;
                alpha_mode = AlphaMode::Blend;
            }
            AlphaMode::Mask if cutoff > 0.0 => {
                finish.cutoff = Some(cutoff / color.a);
                color.a = 1.0;
            }
            _ => {
                color.a = 1.0;
                alpha_mode = AlphaMode::Opaque;
            }
        }
        let (color, is_double_sided) = (Some(color.encoded()), material.double_sided);
        Ok(Self { color, texture, alpha_mode, finish, is_glow, is_double_sided })
    }
}

impl Stated {
    /// Roughness and metal as the strength and the exponent of a Blinn highlight.
    fn highlight(&self, job: &mut Job) -> Option<(f32, f32)> {
        if self.normal_texture.is_some() {
            job.leave_out("normal maps");
        }
        if self.occlusion_texture.is_some() {
            job.leave_out("occlusion maps");
        }
        let (map, roughness, reflectance) =
            match (&self.extensions.specular_glossiness, &self.pbr_metallic_roughness) {
                (Some(older), _) => (
                    older.specular_glossiness_texture,
                    1.0 - older.glossiness_factor.unwrap_or(1.0),
                    older.specular_factor.map_or(1.0, |[r, g, b]| (r + g + b) / 3.0),
                ),
                (None, usual) => (
                    usual.metallic_roughness_texture,
                    usual.roughness_factor.unwrap_or(1.0),
                    usual.metallic_factor.unwrap_or(1.0).max(PLAIN_REFLECTANCE),
                ),
            };
        if map.is_some() {
            job.leave_out("maps of gloss and metal");
            return None;
        }
        let exponent = (2.0 / roughness.powi(4) - 2.0).min(1000.0);
        let strength = (reflectance * exponent / 8.0).min(STRONGEST_HIGHLIGHT);
        (exponent >= 1.0 && strength > 0.0).then_some((strength, exponent))
    }
}
