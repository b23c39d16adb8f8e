//! Builds programs, and keeps them.

use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::recipe::{Features, Recipe, Sources, Wrapping};
use crate::gl::{BuildError, Gl, Program, ShaderKind};
use crate::scene::Shader;
use crate::{Error, Result};

/// For each item's name, the last shaders of its own that compiled.
pub type LastGood = FxHashMap<String, Sources>;

type Built = Result<Rc<Program>, BuildError>;

/// Why a scene's own shaders did not compile.
#[derive(Clone, Debug, PartialEq)]
pub struct ShaderError {
    pub error: Error,
    /// The text that is wrong, and the lines of it that were blamed.
    pub place: Option<(Arc<str>, Vec<usize>)>,
}

pub struct Programs {
    gl: Rc<Gl>,
    /// With whether each has been used since the last sweep. Failures are kept too, so that a
    /// broken shader is not compiled on every frame.
    built: FxHashMap<Recipe, (Built, bool)>,
    pub last_good: LastGood,
    pub errors: Vec<ShaderError>,
}

impl Programs {
    pub fn new(gl: &Rc<Gl>, last_good: LastGood) -> Self {
        Self { gl: gl.clone(), built: FxHashMap::default(), last_good, errors: Vec::new() }
    }

    pub fn surface(&mut self, features: Features, wrapping: Wrapping) -> Result<Rc<Program>> {
        self.get(Recipe::Surface(features, wrapping))
    }

    pub fn stencil(&mut self, flattened: bool, wrapping: Wrapping) -> Result<Rc<Program>> {
        self.get(Recipe::Stencil { flattened, wrapping })
    }

    pub fn shadow_map(&mut self) -> Result<Rc<Program>> {
        self.get(Recipe::ShadowMap)
    }

    pub fn resolve(&mut self, readings: u32) -> Result<Rc<Program>> {
        self.get(Recipe::Resolve { readings })
    }

    /// An item's own program; or if that fails, the last one that it had.
    pub fn custom(
        &mut self,
        item: &str,
        shader: &Shader,
        wrapping: Wrapping,
    ) -> Option<Rc<Program>> {
        let sources = (shader.vertex.clone(), shader.fragment.clone());
        match self.build(Recipe::Custom(sources.clone(), wrapping)) {
            Ok(program) => {
                self.last_good.insert(item.into(), sources);
                Some(program)
            }
            Err(BuildError { error, place }) => {
                let place = place.map(|(kind, lines)| match kind {
                    ShaderKind::Vertex => (shader.vertex.clone(), lines),
                    ShaderKind::Fragment => (shader.fragment.clone(), lines),
                });
                let error = ShaderError { error, place };
                if !self.errors.contains(&error) {
                    self.errors.push(error);
                }
                self.get(Recipe::Custom(self.last_good.get(item)?.clone(), wrapping)).ok()
            }
        }
    }

    /// Drops scenes' programs that are out of use; typing in the editor makes one for each letter.
    pub fn sweep(&mut self) {
        self.built
            .retain(|key, (_, used)| std::mem::take(used) || !matches!(key, Recipe::Custom(..)));
    }

    fn get(&mut self, key: Recipe) -> Result<Rc<Program>> {
        self.build(key).map_err(|failed| failed.error)
    }

    fn build(&mut self, key: Recipe) -> Built {
        let build = |key: &Recipe| (Program::link(&self.gl, key.shaders()).map(Rc::new), true);
        let (program, used) = self.built.entry(key).or_insert_with_key(build);
        *used = true;
        program.clone()
    }
}
