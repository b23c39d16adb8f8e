//! The scenes on offer, and the loaded model. The catalog turns the state into a [`Shot`]: it finds
//! the scene, asks it for its drawing, and remembers the answer until something it read has changed.

mod cameras;
mod course;
mod grading;

use std::path::{Path, PathBuf};
use std::sync::Arc;

pub use course::Course;
pub use grading::Verdict;

use crate::compose::{Palette, Presence, Shot, Staging, picture_viewport};
use crate::files::InputFile;
use crate::import::{self, Hints, Model};
use crate::scene::{Conditions, Drawing, Input, Memory, Reads, Scene, Spec, Values};
use crate::state::{Output, View};
use crate::{Error, Result, scenes};

/// The name of the scene that shows a loaded file.
pub const MODEL_SCENE: &str = "model";

/// A clone is cheap, since scenes share their meshes.
#[derive(Clone)]
pub struct Catalog {
    scenes: Vec<Scene>,
    course: Course,
    loaded: Option<Loaded>,
    memory: Memory,
    last: Option<Described>,
    ghost: Option<grading::KeptGhost>,
    stage: cameras::Stage,
}

#[derive(Clone)]
struct Loaded {
    path: PathBuf,
    hints: Hints,
    scene: Scene,
    cameras: Option<cameras::Cameras>,
}

#[derive(Clone)]
struct Described {
    scene: String,
    values: Values,
    conditions: Conditions,
    reads: Reads,
    drawing: Arc<Drawing>,
}

impl Catalog {
    pub fn new(scenes: Vec<Scene>) -> Self {
        Self {
            scenes,
            course: Course::default(),
            loaded: None,
            memory: Memory::default(),
            last: None,
            ghost: None,
            stage: Default::default(),
        }
    }

    pub fn with_course(self, course: Course) -> Self {
        Self { course, ..self }
    }

    pub fn course(&self) -> &Course {
        &self.course
    }

    /// The program's own scenes, and then the loaded model's.
    pub fn scenes(&self) -> impl Iterator<Item = &Scene> {
        self.scenes.iter().chain(self.loaded.iter().map(|loaded| &loaded.scene))
    }

    pub fn scene(&self, name: &str) -> Result<&Scene> {
        if let Some(scene) = self.scenes().find(|scene| scene.name == name) {
            return Ok(scene);
        }
        if name == MODEL_SCENE {
            return Err(Error::invalid("the scene \"model\" shows a file; give one"));
        }
        if name.contains('/') {
            return self.course.lesson(name);
        }
        let names: Vec<&str> = self.scenes().map(Scene::name).collect();
        Err(Error::invalid(format!("there is no scene \"{name}\"; {}", suggest(name, &names))))
    }

    /// The file that `view` shows, if it still has to be loaded.
    pub fn missing_file<'a>(&self, view: &'a View) -> Option<&'a Path> {
        let is_loaded = |path: &Path| {
            self.loaded
                .as_ref()
                .is_some_and(|loaded| loaded.path == path && loaded.hints == view.model_hints())
        };
        view.file.as_deref().filter(|path| view.scene == MODEL_SCENE && !is_loaded(path))
    }

    /// What the loaded model was read with.
    pub fn loaded_hints(&self) -> Hints {
        self.loaded.as_ref().map(|loaded| loaded.hints.clone()).unwrap_or_default()
    }

    /// Whether the loaded file is one of cameras.
    pub fn has_cameras_of_its_own(&self) -> bool {
        self.own_cameras().is_some_and(|cameras| cameras.presence == Presence::Subject)
    }

    fn own_cameras(&self) -> Option<&cameras::Cameras> {
        self.loaded.as_ref()?.cameras.as_ref()
    }

    /// The cameras round `view`'s scene, as they were when last shot.
    pub fn last_staging(&self, view: &View) -> Option<&Arc<Staging>> {
        self.stage.last().filter(|_| self.has_cameras(view))
    }

    pub fn has_cameras(&self, view: &View) -> bool {
        view.capture.file.is_some() || (view.scene == MODEL_SCENE && self.own_cameras().is_some())
    }

    /// Those of the cameras that were put round the scene.
    pub fn guests_files(&self) -> &[InputFile] {
        self.stage.guests_files()
    }

    /// The files that cameras have been read from, and their photos.
    pub fn camera_inputs(&self) -> Vec<PathBuf> {
        let own = self.own_cameras().into_iter().flat_map(|cameras| cameras.capture.photos());
        let files = self.loaded_inputs().iter().map(|input| input.path.clone());
        own.chain(files).chain(self.stage.inputs()).collect()
    }

    pub fn loaded_path(&self) -> Option<&Path> {
        self.loaded.as_ref().map(|loaded| loaded.path.as_path())
    }

    /// The loaded model's file, and those that it names.
    pub fn loaded_inputs(&self) -> &[InputFile] {
        self.loaded.as_ref().map_or(&[], |loaded| &loaded.scene.inputs)
    }

    /// Makes `model` the scene named [`MODEL_SCENE`].
    pub fn install(&mut self, path: PathBuf, model: Model) {
        let (cameras, hints) = (cameras::Cameras::of(&model), model.hints.clone());
        let scene = scenes::model::scene(MODEL_SCENE, &crate::files::name(&path), model);
        self.loaded = Some(Loaded { path, hints, scene, cameras });
        self.forget();
    }

    fn forget(&mut self) {
        self.memory = Memory::default();
        self.last = None;
    }

    /// Loads the file that `view` shows, if it has not been, and waits for it.
    pub fn load_missing(&mut self, view: &View) -> Result<()> {
        if let Some(path) = self.missing_file(view) {
            self.install(
                path.to_owned(),
                import::load_with(path, &view.model_hints(), &import::Progress::default())?,
            );
        }
        Ok(())
    }

    /// All of the current scene's parameters, those that depend on others included.
    pub fn specs(&self, view: &View, output: &Output) -> Result<Vec<Spec>> {
        let scene = self.scene(&view.scene)?;
        let conditions = conditions(view, output);
        let input = Input::new(&scene.specs, view.values(), &conditions, &self.memory);
        let more = scene.more_params.iter().flat_map(|list| list(&input));
        Ok(scene.specs.iter().cloned().chain(more).collect())
    }

    /// Checks that every parameter in `view` is one that its scene has, so that a misspelt key
    /// in a saved view is named.
    pub fn check_keys(&self, view: &View) -> Result<()> {
        // The model's keys depend on its kind, which only loading it tells.
        let can_tell = |name: &str| name != MODEL_SCENE || view.scene == MODEL_SCENE;
        for (name, values) in view.set.iter().filter(|(name, _)| can_tell(name)) {
            let scene = self.scene(name)?;
            // A typed shader leaves values behind when a uniform is deleted.
            for key in values.keys().filter(|_| scene.more_params.is_none()) {
                find_spec(&scene.specs, name, key)?;
            }
        }
        view.shaders
            .keys()
            .filter(|name| can_tell(name))
            .try_for_each(|name| self.scene(name).map(drop))
    }

    /// The scene as `view` sees it, or why that is impossible.
    pub fn shot(&mut self, view: &View, output: &Output) -> Result<Shot> {
        let shot = self.described(view, output)?;
        let is_model = view.scene == MODEL_SCENE;
        let own =
            self.loaded.as_ref().and_then(|loaded| loaded.cameras.as_ref()).filter(|_| is_model);
        let shot = self.stage.add_to(shot, own, is_model)?;
        Ok(Shot { ghost: self.ghost_for(&shot)?, ..shot })
    }

    fn described(&mut self, view: &View, output: &Output) -> Result<Shot> {
        view.check()?;
        output.check()?;
        if let Some(path) = self.missing_file(view) {
            return Err(Error::failed("it has not been read yet; wait for it").at(path.display()));
        }
        let conditions = conditions(view, output);
        let current = |last: &&Described| {
            last.scene == view.scene
                && last.values == *view.values()
                && last.conditions.same_for(&conditions, last.reads)
        };
        if let Some(last) = self.last.as_ref().filter(current) {
            return Ok(Shot::new(view, output, last.drawing.clone(), last.reads));
        }
        if self.last.as_ref().is_some_and(|last| last.scene != view.scene) {
            self.forget();
        }
        let specs = self.specs(view, output)?;
        // Not those that come and go: a uniform's old value may be of another type, and reads as 0.
        for spec in &self.scene(&view.scene)?.specs {
            spec.check(spec.value(view.values()))?;
        }
        let input = Input::new(&specs, view.values(), &conditions, &self.memory);
        let (drawing, reads) = ((self.scene(&view.scene)?.describe)(&input), input.reads());
        self.memory.sweep();
        let drawing = Arc::new(drawing?);
        drawing.check()?;
        let (scene, values) = (view.scene.clone(), view.values().clone());
        self.last = Some(Described { scene, values, conditions, reads, drawing: drawing.clone() });
        Ok(Shot::new(view, output, drawing, reads))
    }
}

fn conditions(view: &View, output: &Output) -> Conditions {
    let palette = Palette::of(view, output);
    Conditions {
        time: view.time,
        camera: view.camera,
        model: view.world_from_object(),
        viewport: picture_viewport(view, view.display.viewport, output).size / output.scale,
        plain: view.display.plain,
        paper: palette.paper,
        ink: palette.ink,
    }
}

pub fn find_spec<'a>(specs: &'a [Spec], scene: &str, key: &str) -> Result<&'a Spec> {
    specs.iter().find(|spec| spec.key == key).ok_or_else(|| {
        let keys: Vec<&str> = specs.iter().map(|spec| spec.key.as_str()).collect();
        let cure = if keys.is_empty() { "it has none at all".into() } else { suggest(key, &keys) };
        Error::invalid(format!("the scene {scene} has no parameter \"{key}\"; {cure}"))
    })
}

/// The cure for a name that is not among `known`.
pub fn suggest(wrong: &str, known: &[&str]) -> String {
    let distance = |name: &&&str| strsim::damerau_levenshtein(&wrong.to_lowercase(), name);
    match known.iter().min_by_key(distance).filter(|nearest| distance(nearest) <= 2) {
        Some(nearest) => format!("did you mean {nearest}? Use one of {}", known.join(", ")),
        None => format!("use one of {}", known.join(", ")),
    }
}
