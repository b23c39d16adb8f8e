//! The materials of an OBJ. What is missing is warned of, and the model is drawn without it.

use std::rc::Rc;

use glam::{Vec2, vec2};
use rustc_hash::{FxHashMap, FxHashSet};

use super::companions::FileId;
use super::part::is_filler;
use super::text::{self, Lines, keyword, try_number, words};
use super::textures::{Decoded, decode_all};
use super::{Job, Part};
use crate::Result;
use crate::geometry::{Color, Mesh};
use crate::scene::{Texture, Wrap};

/// From this exponent on, a highlight has all the strength of Ks.
const SHARP_EXPONENT: f32 = 128.0;

/// What the lines after one `newmtl` say.
#[derive(Default)]
struct Definition {
    diffuse: Option<Color>,
    dissolve: Option<f32>,
    transparency: Option<f32>,
    specular: Option<Color>,
    exponent: f32,
    /// The models 0 and 1 have no highlights.
    illumination: Option<f32>,
    emission: Option<Color>,
    texture: Option<Map>,
    glow_map: Option<Map>,
    /// `map_d` and `map_Ka`, each with what to call it.
    second_maps: Vec<(Map, &'static str)>,
    /// Whether `Tf` says that some light passes.
    transmits: bool,
    is_unlit: bool,
    /// What else it says, that is not drawn.
    left_out: Vec<&'static str>,
}

/// A texture, and how it is laid on.
struct Map {
    name: String,
    file: Option<FileId>,
    scale: Vec2,
    offset: Vec2,
    wrap: Wrap,
    is_adjusted: bool,
}

#[derive(Default)]
pub(super) struct Library {
    materials: FxHashMap<String, Definition>,
    files_read: FxHashSet<FileId>,
    images: FxHashMap<FileId, Result<Decoded>>,
}

impl Library {
    /// Reads the files that the `mtllib` statements name.
    pub fn read(statements: &[String], job: &mut Job) -> Result<Self> {
        let mut library = Self::default();
        for statement in statements {
            // Spaces may be part of one name, or stand between several.
            let mut found = library.add(statement, job)?;
            if !found {
                for name in statement.split_whitespace() {
                    found |= library.add(name, job)?;
                }
            }
            if !found {
                job.warn(format!(
                    "the material file {statement} is missing; put it beside the model"
                ));
            }
        }
        library.materials.values_mut().for_each(Definition::settle);
        Ok(library)
    }

    /// Says whether there is such a file.
    fn add(&mut self, file: &str, job: &mut Job) -> Result<bool> {
        let Some(id) = job.companions.find(file)? else { return Ok(false) };
        let Some(bytes) = job.companions.read(id)? else { return Ok(false) };
        if !self.files_read.insert(id) {
            return Ok(true);
        }
        let folder = &file[..file.rfind(['/', '\\']).map_or(0, |slash| slash + 1)];
        let mut material = self.materials.entry(String::new()).or_default();
        for (_, line) in Lines::of(&text::decode(&bytes)) {
            let (command, rest) = keyword(line);
            let numbers = words(rest).filter_map(try_number).filter(|value| value.is_finite());
            let values: Vec<f32> = numbers.map(|value| value as f32).collect();
            match (command.to_ascii_lowercase().as_slice(), values.as_slice()) {
                (b"newmtl", _) => {
                    material = self.materials.entry(text::name(rest).into()).or_default()
                }
                (b"kd", &[r, g, b, ..]) if !rest.starts_with(b"xyz") => {
                    material.diffuse = Some(Color::rgb(r, g, b))
                }
                (b"kd", &[grey]) if words(rest).count() == 1 => {
                    material.diffuse = Some(Color::grey(grey))
                }
                (b"d", &[opacity, ..]) => material.dissolve = Some(opacity),
                (b"tr", &[transparency, ..]) => material.transparency = Some(transparency),
                (b"ks", &[r, g, b, ..]) => material.specular = Some(Color::rgb(r, g, b)),
                (b"ks", &[grey]) => material.specular = Some(Color::grey(grey)),
                (b"ke", &[r, g, b, ..]) => material.emission = Some(Color::rgb(r, g, b)),
                (b"ns", &[exponent, ..]) => material.exponent = exponent,
                (b"illum", &[model, ..]) => material.illumination = Some(model),
                (b"kd", _) => {
                    material.left_out.push("colours that are not red, green and blue (Kd)")
                }
                (b"pm", &[metal, ..]) if metal > 0.0 => material.left_out.push("metal (Pm)"),
                (b"ps" | b"pc" | b"aniso", &[share, ..]) if share > 0.0 => {
                    material.left_out.push("sheen, clear coat and anisotropy (Ps, Pc, aniso)")
                }
                (b"map_kd", _) if rest.is_empty() => {}
                (b"map_kd", _) => material.texture = Some(find_texture(rest, folder, job)?),
                (b"map_ke", _) => material.glow_map = Some(find_texture(rest, folder, job)?),
                (b"map_d", _) => material
                    .second_maps
                    .push((find_texture(rest, folder, job)?, "opacity maps (map_d)")),
                (b"map_ka", _) => material
                    .second_maps
                    .push((find_texture(rest, folder, job)?, "ambient maps (map_Ka)")),
                // Exporters write 1 or 0 for none.
                (b"tf", &[share, ..]) => material.transmits = share > 0.0 && share < 1.0,
                (command, _) => {
                    // These are the model's all the same, and no export may replace them.
                    if let Some(what) = other_map(command) {
                        find_texture(rest, folder, job)?;
                        material.left_out.push(what);
                    }
                }
            }
        }
        Ok(true)
    }

    pub fn is_textured(&self, name: &str) -> bool {
        self.materials.get(name).is_some_and(|material| material.texture.is_some())
    }

    /// Decodes the textures of the materials with these names.
    pub fn load_textures(&mut self, names: &[&str], job: &mut Job) -> Result<()> {
        let mut files: FxHashMap<FileId, Rc<Vec<u8>>> = FxHashMap::default();
        for material in names.iter().filter_map(|name| self.materials.get(*name)) {
            if let Some(Map { file: Some(id), .. }) = material.texture {
                files.extend(job.companions.read(id)?.map(|bytes| (id, bytes)));
            }
        }
        let contents: Vec<&[u8]> = files.values().map(|bytes| bytes.as_slice()).collect();
        self.images = files.keys().copied().zip(decode_all(&contents, job.progress)?).collect();
        Ok(())
    }

    /// `mesh` in the material called `name`.
    pub fn dress(&self, mut mesh: Mesh, name: &str, job: &mut Job) -> Part {
        if name.is_empty() && self.materials.len() > 1 && mesh.primitive().is_surface() {
            job.warn("some faces come before any usemtl, and have no material".into());
        }
        let Some(material) = self.materials.get(name) else {
            if !name.is_empty() && !self.materials.is_empty() {
                job.warn(format!(
                    "the material \"{name}\" is not in the material file; add it there"
                ));
            }
            return Part::new(mesh);
        };
        material.note_what_is_left_out(job);
        let mut image = None;
        if let Some(map) = &material.texture {
            image = self.image_of(map, &mesh, job).map(|image| (image, map.wrap));
            let uvs: Vec<Vec2> = mesh.uvs().iter().map(|uv| *uv * map.scale + map.offset).collect();
            mesh = mesh.with_uvs(uvs);
        }
        let mut part = Part::new(mesh);
        if let Some((Decoded { image, translucent }, wrap)) = image {
            part.texture = Some(Texture::new(image.clone()).wrap(wrap, wrap));
            part.translucent |= translucent;
            // A scan's vertex colours are a coarse copy of its texture, and together they would be dark.
            if !is_filler(part.mesh.colors()) {
                job.leave_out("the vertex colours beneath a texture");
            }
            if !part.mesh.colors().is_empty() {
                part.mesh = Mesh::clone(&part.mesh).with_colors([]).into();
            }
        }
        // Some write a black Kd beside a texture, and mean the texture alone.
        let mut color =
            material.diffuse.filter(|color| part.texture.is_none() || *color != Color::BLACK);
        // MeshLab writes a colour both on the vertices and as Kd, and together they would be dark.
        if let (Some(diffuse), None, [_, ..]) = (color, &part.texture, part.mesh.colors()) {
            let is_chosen = !is_filler(&[diffuse]);
            if is_chosen && is_filler(part.mesh.colors()) {
                part.mesh = Mesh::clone(&part.mesh).with_colors([]).into();
            } else {
                color = None;
                if is_chosen {
                    job.leave_out("the colour (Kd) of faces whose vertices have colours");
                }
            }
        }
        if material.emission.is_some_and(|glow| glow != Color::BLACK) {
            job.leave_out("glow (Ke)");
        }
        part.finish.is_unlit = material.is_unlit;
        let opacity = material.opacity();
        if opacity < 1.0 {
            color = Some(color.unwrap_or(Color::WHITE).with_alpha(opacity));
            part.translucent = true;
        }
        part.finish.highlight = material.highlight();
        Part { color, ..part }
    }

    fn image_of(&self, map: &Map, mesh: &Mesh, job: &mut Job) -> Option<&Decoded> {
        let why = match map.file.and_then(|id| self.images.get(&id)) {
            _ if !mesh.primitive().is_surface() => "it is not drawn on lines or points".into(),
            _ if mesh.uvs().is_empty() => {
                "its faces have no texture coordinates; export them with UVs".into()
            }
            Some(Ok(image)) => return Some(image),
            Some(Err(why)) => why.to_string(),
            None => "it is missing; put it beside the model".into(),
        };
        job.warn(format!("the texture {}: {why}", map.name));
        None
    }
}

impl Definition {
    /// Call it when all of its lines have been read.
    fn settle(&mut self) {
        if let Some(color) =
            self.diffuse.as_mut().filter(|color| color.r.max(color.g).max(color.b) > 2.0)
        {
            *color = *color * Color::grey(1.0 / 255.0);
        }
        if self.illumination == Some(0.0) {
            self.is_unlit = true;
        }
        // All of its look is in its glow, as in a model with baked light.
        let glow = self.emission.filter(|glow| *glow != Color::BLACK);
        if self.diffuse == Some(Color::BLACK) && self.texture.is_none() && glow.is_some() {
            self.diffuse = self.emission.take();
            self.texture = self.glow_map.take();
            self.is_unlit = true;
        }
    }

    /// Exporters disagree on which way Tr runs, so d is believed first. MeshLab long wrote Tr 1 for
    /// what is opaque, and nobody means a material that cannot be seen.
    fn opacity(&self) -> f32 {
        let by_transparency = self.transparency.filter(|tr| *tr < 1.0).map(|tr| 1.0 - tr);
        self.dissolve.or(by_transparency).unwrap_or(1.0).clamp(0.0, 1.0)
    }

    fn highlight(&self) -> Option<(f32, f32)> {
        let Color { r, g, b, .. } = self.specular?;
        let has_highlights =
            self.illumination.is_none_or(|model| model >= 2.0) && self.exponent >= 1.0;
        // A broad highlight spreads the same light more thinly.
        let strength = (r + g + b) / 3.0 * (self.exponent / SHARP_EXPONENT).min(1.0);
        (has_highlights && strength > 0.0).then_some((strength.min(1.0), self.exponent.min(1000.0)))
    }

    fn note_what_is_left_out(&self, job: &mut Job) {
        self.left_out.iter().for_each(|what| job.leave_out(what));
        let texture = self.texture.as_ref();
        // Exporters name the colour's texture again for these, and that one is drawn.
        let placed = |map: &Map| (map.file, map.scale, map.offset);
        for (map, what) in &self.second_maps {
            if texture.map(placed) != Some(placed(map)) {
                job.leave_out(what);
            }
        }
        if self.glow_map.is_some() {
            job.leave_out("glow maps (map_Ke)");
        }
        let is_glass = self.illumination.is_some_and(|model| [6.0, 7.0, 9.0].contains(&model));
        if (self.transmits || is_glass) && self.opacity() == 1.0 {
            job.leave_out("the light that passes through it (Tf, illum)");
        }
        let is_mirror = self.illumination.is_some_and(|model| [3.0, 5.0, 8.0].contains(&model));
        if is_mirror && self.highlight().is_some() {
            job.leave_out("what it mirrors (illum)");
        }
        let tint =
            self.specular.map_or(0.0, |Color { r, g, b, .. }| r.max(g).max(b) - r.min(g).min(b));
        if tint > 0.2 && self.highlight().is_some() {
            job.leave_out("the tint of its highlights (Ks)");
        }
        if texture.is_some_and(|map| map.is_adjusted) {
            job.leave_out("adjustments to a texture (-mm, -t, -imfchan)");
        }
    }
}

/// What a statement is about, if it names a texture that is not drawn.
fn other_map(command: &[u8]) -> Option<&'static str> {
    Some(match command {
        b"bump" | b"map_bump" | b"norm" | b"map_kn" => "bump and normal maps",
        b"disp" | b"map_disp" => "displacement maps",
        b"refl" | b"map_refl" => "reflection maps",
        b"decal" => "decals",
        b"map_ks" | b"map_ns" | b"map_pr" | b"map_pm" => "maps of gloss and metal",
        [b'm', b'a', b'p', b'_', ..] => "other maps than map_Kd",
        _ => return None,
    })
}

/// The texture that a line of the material file in `folder` names, after options such as `-s 2 2 1`.
fn find_texture(mut rest: &[u8], folder: &str, job: &mut Job) -> Result<Map> {
    let (mut scale, mut offset, mut wrap, mut is_adjusted) =
        (Vec2::ONE, Vec2::ZERO, Wrap::Repeat, false);
    while let (option @ [b'-', ..], after @ [_, ..]) = keyword(rest) {
        let first;
        (first, rest) = keyword(after);
        let mut values = vec![try_number(first)];
        while let (value @ Some(_), after @ [_, ..]) =
            (try_number(keyword(rest).0), keyword(rest).1)
        {
            values.push(value);
            rest = after;
        }
        let pair = |usual: f32| {
            let value =
                |n: usize| Some(values.get(n).copied()?? as f32).filter(|value| value.is_finite());
            vec2(value(0).unwrap_or(usual), value(1).unwrap_or(usual))
        };
        match option {
            b"-s" => scale = pair(1.0),
            b"-o" => offset = pair(0.0),
            b"-clamp" if first == b"on" => wrap = Wrap::Clamp,
            b"-mm" => is_adjusted |= pair(1.0) != Vec2::Y,
            b"-t" => is_adjusted |= pair(0.0) != Vec2::ZERO,
            b"-imfchan" => is_adjusted = true,
            _ => {}
        }
    }
    let name = text::name(rest).into_owned();
    // A hash may be part of the name, or start a comment.
    let uncommented = name.split(" #").next().unwrap_or_default().trim_end();
    let mut file = None;
    for path in [&name, uncommented].map(|name| [format!("{folder}{name}"), name.into()]).concat() {
        file = job.companions.find(&path)?;
        if file.is_some() {
            break;
        }
    }
    Ok(Map { name, file, scale, offset, wrap, is_adjusted })
}
