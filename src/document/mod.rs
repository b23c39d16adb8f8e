//! What a window edits: the state, the file that it belongs to, and its history.
//!
//! Nothing outside can reach the state but through an [`Edit`]. So the rules for undo, saving and
//! recovery are each written once, here, and are tested without a window.
//!
//! The three always change together. Opening a saved view starts a new history, so no undo can
//! bring one file's state to be saved under another's name.

mod history;
mod recovery;
mod storage;
#[cfg(test)]
mod tests;
mod work;

use std::path::{Path, PathBuf};

pub use recovery::Recovery;
pub use storage::{Obstacle, Saving, saved_view_path};

use crate::catalog::{Catalog, MODEL_SCENE};
use crate::compose::Shot;
use crate::edit::{self, BookmarkEdit, CaptureEdit, Edit, SceneEdit};
use crate::import::Model;
use crate::scene::{Scene, Spec};
use crate::state::file::Origin;
use crate::state::{Output, State, View};
use crate::{Error, Result};
use history::History;
use work::Work;

pub struct Document {
    /// As the user has left it, which may be impossible to draw.
    state: State,
    /// The saved view that Save writes to.
    file: Option<Origin>,
    history: History<State>,

    catalog: Catalog,
    shown: Shown,

    recovery: Recovery,
    /// The work that is safe in a file of the user's own.
    saved: Work,
    /// The work that was last handed to `recovery`.
    kept: Option<Work>,
    /// The work that the user has been told would be lost.
    warned_of: Option<Work>,
    /// Whether the code in the editors may have been changed by hand.
    has_typed: bool,
}

/// What follows from the state.
pub struct Shown {
    /// The last view that was possible.
    pub shot: Shot,
    /// Why the state is not that view.
    pub problem: Option<Error>,
    /// The parameters of the state's scene.
    pub specs: Vec<Spec>,
    /// Where the scene opens: what the reset buttons go back to, and the sliders' scale.
    pub opening: View,
    /// Counts the changes to all this.
    pub revision: u64,
}

/// What opening a file or a scene gives.
pub struct Opened {
    pub state: State,
    /// The saved view or exported PNG that it was read from.
    pub origin: Option<Origin>,
    /// It holds the state's model.
    pub catalog: Catalog,
}

impl Document {
    pub fn new(opened: Opened, recovery: Recovery) -> Result<Self> {
        let Opened { state, origin, mut catalog } = opened;
        let shot = catalog.shot(&state.view, &state.output)?;
        let shown = Shown {
            opening: opening_of(&shot, &mut catalog),
            specs: catalog.specs(&state.view, &state.output)?,
            shot,
            problem: None,
            revision: 0,
        };
        Ok(Self {
            file: origin.filter(Origin::is_saved_view),
            history: History::new(as_step(&state)),
            saved: Work::of(&state, &catalog),
            kept: None,
            warned_of: None,
            has_typed: false,
            state,
            catalog,
            shown,
            recovery,
        })
    }

    pub fn state(&self) -> &State {
        &self.state
    }

    pub fn shown(&self) -> &Shown {
        &self.shown
    }

    pub fn catalog(&self) -> &Catalog {
        &self.catalog
    }

    /// The scene that is shown.
    pub fn scene(&self) -> Option<&Scene> {
        self.catalog.scene(&self.shown.shot.view.scene).ok()
    }

    pub fn path(&self) -> Option<&Path> {
        self.file.as_ref().map(|file| file.path.as_path())
    }

    /// Makes all of the edits, or none.
    pub fn apply(&mut self, edits: impl IntoIterator<Item = Edit>) -> Result<()> {
        let edits: Vec<Edit> = edits.into_iter().collect();
        let brings_code = edits.iter().any(|edit| {
            matches!(
                edit,
                Edit::Bookmark(BookmarkEdit::Show(_)) | Edit::Scene(SceneEdit::TypedParam(..))
            )
        });
        let state = edit::applied(&self.state, edits, &mut self.catalog)?;
        self.protect_typing(&state, brings_code)?;
        self.replace_state(state);
        Ok(())
    }

    /// What has changed since the last call becomes one step of undo.
    pub fn end_gesture(&mut self) -> Result<()> {
        if self.history.record(as_step(&self.state)) { self.keep_unsaved_work() } else { Ok(()) }
    }

    pub fn can_undo(&self) -> bool {
        self.history.can_undo()
    }

    pub fn can_redo(&self) -> bool {
        self.history.can_redo()
    }

    pub fn undo(&mut self) -> Result<()> {
        self.travel(History::undo)
    }

    pub fn redo(&mut self) -> Result<()> {
        self.travel(History::redo)
    }

    /// A saved view takes the place of this document. A model is one more edit to it, and leaves
    /// its bookmarks and the other scenes' parameters. If this fails, nothing has changed.
    pub fn open(&mut self, mut opened: Opened) -> Result<()> {
        opened.catalog.shot(&opened.state.view, &opened.state.output)?;
        if opened.origin.is_some() {
            self.prepare_to_close()?;
            self.recovery.set_aside();
            self.catalog = opened.catalog;
            self.saved = Work::of(&opened.state, &self.catalog);
            self.begin(opened.state, opened.origin);
        } else {
            let State { mut view, output, .. } = opened.state;
            let has_cameras = opened.catalog.has_cameras_of_its_own();
            if self.state.view.keeps_camera()
                && !has_cameras
                && !view.own_camera
                && self.state.view.check().is_ok()
            {
                view.adopt_camera_of(&self.state.view);
            }
            let mut others = self.state.view.set.clone();
            others.remove(MODEL_SCENE);
            view.set.extend(others);
            view.shaders = self.state.view.shaders.clone();
            self.catalog = opened.catalog;
            self.state = State { view, output, ..self.state.clone() };
            self.reshoot();
        }
        // The file may be the same as before, and yet have another size.
        self.shown.opening = opening_of(&self.shown.shot, &mut self.catalog);
        Ok(())
    }

    /// The model that the state shows, if it has yet to be read: after an undo, or a bookmark.
    pub fn missing_model(&self) -> Option<&Path> {
        self.catalog.missing_file(&self.state.view)
    }

    /// Takes a model that was missing, or a newer version of the loaded one.
    pub fn install_model(&mut self, path: PathBuf, model: Model) {
        self.catalog.install(path, model);
        self.follow_cameras();
    }

    /// Draws anew after a file has changed. A view through one of its cameras moves with that camera.
    pub fn follow_cameras(&mut self) {
        let shot = &self.shown.shot;
        let name = shot
            .station()
            .filter(|_| shot.view == self.state.view)
            .map(|station| station.name.clone());
        let followed = name.and_then(|name| {
            edit::applied(&self.state, [CaptureEdit::Named(name).into()], &mut self.catalog).ok()
        });
        if let Some(mut state) = followed {
            state.view.imaging.photo = self.state.view.imaging.photo.take();
            self.state = state;
        }
        self.reshoot();
    }

    /// The edit that gives up an impossible view for the last possible one.
    pub fn way_back(&self) -> Edit {
        let mut view = self.shown.shot.view.clone();
        Work::of(&self.state, &self.catalog).put_code_into(&mut view);
        SceneEdit::Replace(Box::new(view)).into()
    }

    /// Starts a new document in this window.
    fn begin(&mut self, state: State, origin: Option<Origin>) {
        self.file = origin.filter(Origin::is_saved_view);
        self.history = History::new(as_step(&state));
        self.kept = None;
        self.has_typed = true;
        self.state = state;
        self.reshoot();
    }

    fn travel(&mut self, step: fn(&mut History<State>) -> Option<State>) -> Result<()> {
        self.history.record(as_step(&self.state));
        if let Some(mut state) = step(&mut self.history) {
            state.output = state.output.shown_like(&self.state.output);
            if !state.view.paused {
                state.view.time = self.state.view.time;
            }
            self.has_typed = true;
            self.replace_state(state);
        }
        self.keep_unsaved_work()
    }

    fn replace_state(&mut self, state: State) {
        let looks_the_same = state.view == self.state.view && state.output == self.state.output;
        self.state = state;
        if !looks_the_same {
            self.reshoot();
        }
    }

    fn reshoot(&mut self) {
        let (State { view, output, .. }, shown) = (&self.state, &mut self.shown);
        shown.revision += 1;
        shown.specs = self.catalog.specs(view, output).unwrap_or_default();
        match self.catalog.shot(view, output) {
            Ok(shot) => {
                let before = &shown.shot.view;
                if before.scene != view.scene || before.file != view.file {
                    shown.opening = opening_of(&shot, &mut self.catalog);
                }
                shown.shot = shot;
                shown.problem = None;
            }
            Err(error) => {
                // The last good view stays, but follows the window's size and theme.

                let output = if output.check().is_ok() { output } else { &shown.shot.output };
                shown.shot = shown.shot.with_view(&shown.shot.view, output);
                // A model that is on its way is no fault of the user's.
                let is_waiting = self.catalog.missing_file(view).is_some();
                shown.problem = if is_waiting { None } else { Some(error) };
            }
        }
    }
}

fn opening_of(shot: &Shot, catalog: &mut Catalog) -> View {
    let state = State { view: shot.view.clone(), output: shot.output, ..State::default() };
    edit::applied(&state, [SceneEdit::Reset.into()], catalog).unwrap_or(state).view
}

/// The state as undo sees it: without the running clock, and without what belongs to the window.
fn as_step(state: &State) -> State {
    let mut step = state.clone();
    step.output = state.output.shown_like(&Output::default());
    if !step.view.paused {
        step.view.time = 0.0;
    }
    step
}
