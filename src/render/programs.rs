//! Builds programs, and keeps them.

use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::lint;
use super::recipe::{Recipe, Sources, Wrapping};
use crate::gl::{BuildError, Gl, Program, ShaderKind};
use crate::scene::{EditedShaders, ShaderEdits};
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

/// What there is to say about the shaders that are not viewlab's own.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct ShaderReport {
    pub errors: Vec<ShaderError>,
    /// Why one that compiled may not draw what was meant.
    pub notes: Vec<String>,
}

impl ShaderReport {
    /// Adds what `other` has that this has not.
    pub fn merge(&mut self, other: &Self) {
        fn add<T: Clone + PartialEq>(own: &mut Vec<T>, more: &[T]) {
            let new: Vec<T> = more.iter().filter(|entry| !own.contains(entry)).cloned().collect();
            own.extend(new);
        }
        add(&mut self.errors, &other.errors);
        add(&mut self.notes, &other.notes);
    }
}

pub struct Programs {
    gl: Rc<Gl>,
    /// With whether each has been used since the last sweep. Failures are kept too, so that a
    /// broken shader is not compiled on every frame.
    built: FxHashMap<Recipe, (Built, bool)>,
    /// What there is to say about the scenes' shaders that compiled.
    remarks: FxHashMap<Sources, Vec<String>>,
    pub last_good: LastGood,
    pub edits: ShaderEdits,
    pub report: ShaderReport,
}

impl Programs {
    pub fn new(gl: &Rc<Gl>, last_good: LastGood) -> Self {
        Self {
            gl: gl.clone(),
            built: FxHashMap::default(),
            remarks: FxHashMap::default(),
            last_good,
            edits: ShaderEdits::new(),
            report: ShaderReport::default(),
        }
    }

    /// One of viewlab's own.
    pub fn built_in(&mut self, recipe: Recipe) -> Result<Rc<Program>> {
        self.build(recipe).map_err(|failed| failed.error)
    }

    /// What the user has typed for the pass called `name`; or else viewlab's own.
    pub fn for_pass(&mut self, name: &str, recipe: Recipe) -> Result<Rc<Program>> {
        self.gl.name_draws(name);
        match self.edited(name, recipe.wrapping()) {
            Some(program) => Ok(program),
            None => self.built_in(recipe),
        }
    }

    pub fn edited(&mut self, name: &str, wrapping: Wrapping) -> Option<Rc<Program>> {
        let EditedShaders { vertex, fragment } = self.edits.get(name)?;
        self.custom(name, (vertex.as_str().into(), fragment.as_str().into()), wrapping)
    }

    /// An item's own program; or if that fails, the last one that it had.
    pub fn custom(
        &mut self,
        item: &str,
        sources: Sources,
        wrapping: Wrapping,
    ) -> Option<Rc<Program>> {
        match self.build(Recipe::Custom(sources.clone(), wrapping)) {
            Ok(program) => {
                let lint = |(vertex, fragment): &Sources| lint::remarks(vertex, fragment);
                let remarks = self.remarks.entry(sources.clone()).or_insert_with_key(lint).clone();
                remarks.into_iter().for_each(|note| self.note(note));
                self.last_good.insert(item.into(), sources);
                Some(program)
            }
            Err(BuildError { error, place }) => {
                let (vertex, fragment) = sources;
                let place = place.map(|(kind, lines)| match kind {
                    ShaderKind::Vertex => (vertex, lines),
                    ShaderKind::Fragment => (fragment, lines),
                });
                let error = ShaderError { error, place };
                if !self.report.errors.contains(&error) {
                    self.report.errors.push(error);
                }
                self.build(Recipe::Custom(self.last_good.get(item)?.clone(), wrapping)).ok()
            }
        }
    }

    pub fn note(&mut self, note: String) {
        if !self.report.notes.contains(&note) {
            self.report.notes.push(note);
        }
    }

    /// Drops scenes' programs that are out of use; typing in the editor makes one for each letter.
    pub fn sweep(&mut self) {
        self.built
            .retain(|key, (_, used)| std::mem::take(used) || !matches!(key, Recipe::Custom(..)));
        self.remarks.retain(|sources, _| self.last_good.values().any(|kept| kept == sources));
    }

    fn build(&mut self, key: Recipe) -> Built {
        let build = |key: &Recipe| (Program::link(&self.gl, key.shaders()).map(Rc::new), true);
        let (program, used) = self.built.entry(key).or_insert_with_key(build);
        *used = true;
        program.clone()
    }
}
