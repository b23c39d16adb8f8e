use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::rc::Rc;

use glam::{DMat2, DMat3, DMat4, DVec4};
use glow::HasContext;
use rustc_hash::FxHashMap;

use super::dialect::{relocated, with_written_names, words};
use super::record::{Fed, Linked};
use super::{Api, Gl, GpuTexture, Owner, ShaderKind, ShaderText, refused};
use crate::scene::{CameraTerm, usual_attribute};
use crate::{Error, Result};

/// A linked program. Setting a uniform that it does not use does nothing.
pub struct Program {
    gl: Owner,
    id: glow::Program,
    uniforms: FxHashMap<String, Slot>,
    pub(super) attributes: Vec<(String, u32)>,
    /// Its text and its uniforms' values, if it was made for a record.
    copy: Option<(Rc<Linked>, RefCell<Values>)>,
}

type Values = BTreeMap<String, Fed>;

struct Slot {
    place: glow::UniformLocation,
    /// GL's constant for its type.
    kind: u32,
    /// Whether it has been set since the program was last made active.
    is_set: Cell<bool>,
}

/// Why there is no program.
#[derive(Clone, Debug)]
pub struct BuildError {
    pub error: Error,
    /// The shader that did not compile, and the lines of it that were blamed.
    pub place: Option<(ShaderKind, Vec<usize>)>,
}

impl From<Error> for BuildError {
    fn from(error: Error) -> Self {
        Self { error, place: None }
    }
}

impl Program {
    pub fn link(gl: &Rc<Gl>, sources: [ShaderText; 2]) -> Result<Self, BuildError> {
        // SAFETY: see the module's comment.
        unsafe {
            let id = gl.raw.create_program().map_err(refused)?;
            let mut program = Self {
                gl: Owner::new(gl),
                id,
                uniforms: FxHashMap::default(),
                attributes: Vec::new(),
                copy: gl.is_recording().then(|| (linked(&sources).into(), RefCell::default())),
            };
            gl.count(|counters| counters.live_programs += 1);
            for source in &sources {
                program.attach(source)?;
            }
            // Desktop GL draws nothing unless attribute 0 is an array.
            gl.raw.bind_attrib_location(id, 0, position_attribute(&sources[0].body));
            gl.raw.link_program(id);
            if !gl.raw.get_program_link_status(id) {
                let (message, _) = relocated(&gl.raw.get_program_info_log(id), 0);
                return Err(Error::failed(message).at("linking the shaders").into());
            }
            program.list_inputs();
            Ok(program)
        }
    }

    fn attach(&self, source: &ShaderText) -> Result<(), BuildError> {
        let api = self.gl.0.api;
        let (text, skipped) = source.adapted(api, false);
        let mut log = self.try_to_attach(source.kind, &text)?;
        if log.is_some() && api != Api::Es2 {
            log = self.try_to_attach(source.kind, &source.adapted(api, true).0)?;
        }
        let Some(log) = log else { return Ok(()) };
        let (message, lines) = match source.other_version() {
            Some((line, version)) => (
                format!(
                    "line {line}: this is GLSL ES 1.00, and not version {version}; take the line out, and write attribute, varying and gl_FragColor for in and out"
                ),
                vec![line],
            ),
            None => relocated(&log, skipped),
        };
        Err(BuildError {
            error: Error::failed(message).at(format!("{} shader", source.kind.name())),
            place: Some((source.kind, lines)),
        })
    }

    /// Gives the compiler's log if `text` does not compile.
    fn try_to_attach(&self, kind: ShaderKind, text: &str) -> Result<Option<String>> {
        let gl = &self.gl;
        let kind = match kind {
            ShaderKind::Vertex => glow::VERTEX_SHADER,
            ShaderKind::Fragment => glow::FRAGMENT_SHADER,
        };
        // SAFETY: see the module's comment.
        unsafe {
            let shader = gl.create_shader(kind).map_err(refused)?;
            gl.shader_source(shader, text);
            gl.compile_shader(shader);
            let log =
                (!gl.get_shader_compile_status(shader)).then(|| gl.get_shader_info_log(shader));
            if log.is_none() {
                gl.attach_shader(self.id, shader);
            }
            // It lives on for as long as it is attached.
            gl.delete_shader(shader);
            Ok(log)
        }
    }

    fn list_inputs(&mut self) {
        let (gl, id) = (&self.gl, self.id);
        // SAFETY: see the module's comment.
        unsafe {
            for uniform in
                (0..gl.get_active_uniforms(id)).filter_map(|index| gl.get_active_uniform(id, index))
            {
                let names: Vec<String> = match uniform.name.strip_suffix("[0]") {
                    Some(array) => {
                        (0..uniform.size).map(|index| format!("{array}[{index}]")).collect()
                    }
                    None => vec![uniform.name],
                };
                for name in names {
                    self.uniforms.extend(gl.get_uniform_location(id, &name).map(|place| {
                        (
                            with_written_names(&name),
                            Slot { place, kind: uniform.utype, is_set: false.into() },
                        )
                    }));
                }
            }
            for attribute in (0..gl.get_active_attributes(id))
                .filter_map(|index| gl.get_active_attribute(id, index))
            {
                self.attributes.extend(
                    gl.get_attrib_location(id, &attribute.name)
                        .map(|place| (with_written_names(&attribute.name), place)),
                );
            }
        }
    }

    /// Makes it the program that the setters and the next draw use.
    pub fn activate(&self) {
        self.uniforms.values().for_each(|slot| slot.is_set.set(false));
        // SAFETY: see the module's comment.
        unsafe { self.gl.use_program(Some(self.id)) }
    }

    pub fn uses(&self, name: &str) -> bool {
        self.uniforms.contains_key(name)
    }

    pub fn attribute_names(&self) -> impl Iterator<Item = &str> {
        self.attributes.iter().map(|(name, _)| name.as_str())
    }

    /// The uniforms that nothing has set since `activate`, each with GL's constant for its type.
    pub fn unset(&self) -> BTreeMap<&str, u32> {
        let unset = self.uniforms.iter().filter(|(_, slot)| !slot.is_set.get());
        unset.map(|(name, slot)| (name.as_str(), slot.kind)).collect()
    }

    pub fn set_number(&self, name: &str, value: impl Into<f64>) {
        self.set(name, DVec4::splat(value.into()));
    }

    /// Sets a scalar or a vector to as much of `value` as it holds.
    pub fn set(&self, name: &str, value: impl Into<DVec4>) {
        if self.uniforms.get(name).is_some_and(|slot| is_vector(slot.kind)) {
            self.upload(name, &value.into().to_array(), None);
        }
    }

    /// Sets a matrix to as much of the top left of `value` as it holds.
    pub fn set_matrix(&self, name: &str, value: DMat4) {
        if self.uniforms.get(name).is_some_and(|slot| !is_vector(slot.kind)) {
            self.set_from(name, value, None);
        }
    }

    /// The same, or a vector to the first column. `term` tells a record where `value` came from.
    pub fn set_from(&self, name: &str, value: DMat4, term: Option<CameraTerm>) {
        let three = DMat3::from_mat4(value);
        match self.uniforms.get(name).map(|slot| slot.kind) {
            None | Some(glow::SAMPLER_2D) => {}
            Some(glow::FLOAT_MAT2) => {
                self.upload(name, &DMat2::from_mat3(three).to_cols_array(), term)
            }
            Some(glow::FLOAT_MAT3) => self.upload(name, &three.to_cols_array(), term),
            Some(_) => self.upload(name, &value.to_cols_array(), term),
        }
    }

    pub fn set_texture(&self, name: &str, unit: u32, texture: &GpuTexture) {
        if self.uniforms.get(name).is_some_and(|slot| slot.kind == glow::SAMPLER_2D) {
            texture.bind(unit);
            self.upload(name, &[unit.into()], None);
        }
    }

    /// Sets a uniform of any type to as many of `numbers` as it holds.
    pub(super) fn upload(&self, name: &str, numbers: &[f64], term: Option<CameraTerm>) {
        let Some(Slot { place, kind, is_set }) = self.uniforms.get(name) else { return };
        let Some(numbers) = numbers.get(..components(*kind)) else { return };
        is_set.set(true);
        if let Some((_, values)) = &self.copy {
            values
                .borrow_mut()
                .insert(name.into(), Fed { kind: *kind, numbers: numbers.into(), term });
        }
        let number = |index: usize| numbers.get(index).copied().unwrap_or_default();
        let floats: [f32; 16] = std::array::from_fn(|index| number(index) as f32);
        let whole: [i32; 4] = std::array::from_fn(|index| number(index).round() as i32);
        let (gl, place) = (&self.gl, Some(place));
        // SAFETY: see the module's comment.
        unsafe {
            match *kind {
                glow::FLOAT => gl.uniform_1_f32(place, floats[0]),
                glow::FLOAT_VEC2 => gl.uniform_2_f32_slice(place, &floats[..2]),
                glow::FLOAT_VEC3 => gl.uniform_3_f32_slice(place, &floats[..3]),
                glow::FLOAT_VEC4 => gl.uniform_4_f32_slice(place, &floats[..4]),
                glow::FLOAT_MAT2 => gl.uniform_matrix_2_f32_slice(place, false, &floats[..4]),
                glow::FLOAT_MAT3 => gl.uniform_matrix_3_f32_slice(place, false, &floats[..9]),
                glow::FLOAT_MAT4 => gl.uniform_matrix_4_f32_slice(place, false, &floats),
                glow::INT | glow::BOOL | glow::SAMPLER_2D => gl.uniform_1_i32(place, whole[0]),
                glow::INT_VEC2 | glow::BOOL_VEC2 => gl.uniform_2_i32_slice(place, &whole[..2]),
                glow::INT_VEC3 | glow::BOOL_VEC3 => gl.uniform_3_i32_slice(place, &whole[..3]),
                glow::INT_VEC4 | glow::BOOL_VEC4 => gl.uniform_4_i32_slice(place, &whole),
                _ => {}
            }
        }
    }

    pub(super) fn copy(&self) -> Option<(Rc<Linked>, Values)> {
        self.copy.as_ref().map(|(linked, values)| (linked.clone(), values.borrow().clone()))
    }
}

/// How many numbers a uniform of this type holds.
fn components(kind: u32) -> usize {
    match kind {
        glow::FLOAT_VEC2 | glow::INT_VEC2 | glow::BOOL_VEC2 => 2,
        glow::FLOAT_VEC3 | glow::INT_VEC3 | glow::BOOL_VEC3 => 3,
        glow::FLOAT_VEC4 | glow::INT_VEC4 | glow::BOOL_VEC4 | glow::FLOAT_MAT2 => 4,
        glow::FLOAT_MAT3 => 9,
        glow::FLOAT_MAT4 => 16,
        _ => 1,
    }
}

/// Scalars count too.
fn is_vector(kind: u32) -> bool {
    const OTHERS: [u32; 5] = [
        glow::FLOAT_MAT2,
        glow::FLOAT_MAT3,
        glow::FLOAT_MAT4,
        glow::SAMPLER_2D,
        glow::SAMPLER_CUBE,
    ];
    !OTHERS.contains(&kind)
}

/// What a vertex shader calls its position.
fn position_attribute(shader: &str) -> &str {
    let statements = shader.lines().flat_map(|line| line.split(';'));
    let declarations = statements.filter(|text| text.trim_start().starts_with("attribute"));
    let mut names = declarations.flat_map(words);
    names.find(|name| usual_attribute(name) == Some("a_position")).unwrap_or("a_position")
}

fn linked(sources: &[ShaderText; 2]) -> Linked {
    Linked {
        texts: sources.each_ref().map(ShaderText::for_webgl),
        editable: sources.each_ref().map(ShaderText::as_written),
    }
}

impl Drop for Program {
    fn drop(&mut self) {
        self.gl.0.count(|counters| counters.live_programs -= 1);
        // SAFETY: see the module's comment.
        unsafe { self.gl.delete_program(self.id) }
    }
}
