//! From a command's FILE and options to the state that it asks for.

use super::ViewOptions;
use crate::catalog::{Catalog, MODEL_SCENE, suggest};
use crate::edit::{self, DisplayEdit};
use crate::error::require;
use crate::scene::Layout;
use crate::state::file::{self, Origin};
use crate::state::{Output, State, View};
use crate::{Error, Result, files};

/// The state that FILE holds or implies, before its model is loaded or any option is applied.
pub struct Start {
    pub state: State,
    /// The saved view or exported PNG that it was read from.
    pub origin: Option<Origin>,
    /// Whether the camera is the scene's to place, and not a saved one.
    from_opening: bool,
}

impl ViewOptions {
    /// The whole state that a command asks for, and the saved view that it starts from, if any.
    pub fn resolve(&self, catalog: &mut Catalog) -> Result<(State, Option<Origin>)> {
        let start = self.start(catalog)?;
        Ok((self.finish(&start, catalog, None)?, start.origin))
    }

    /// The quick half of [`Self::resolve`]. A window loads the model between the two halves.
    pub fn start(&self, catalog: &Catalog) -> Result<Start> {
        self.paste()?;
        let saved = match &self.file {
            Some(path) => file::load(path)?,
            None => None,
        };
        let mut start = match saved {
            Some((state, origin)) => self.start_from_saved(state, origin, catalog)?,
            None => self.start_afresh(catalog)?,
        };
        self.real.add_to(&mut start.state.view.capture)?;
        Ok(start)
    }

    /// Loads the model if need be, and applies the options. A window passes its `canvas`.
    pub fn finish(
        &self,
        start: &Start,
        catalog: &mut Catalog,
        canvas: Option<Output>,
    ) -> Result<State> {
        let view = &start.state.view;
        catalog.load_missing(view)?;
        let own_layout = catalog.scene(&view.scene)?.layout.filter(|_| self.real.cameras.is_none());
        let mut edits = self.edits(start.from_opening, canvas)?;
        if let Some(origin) = &start.origin {
            let in_file = |error: Error| Error::failed(error.to_string()).at(origin.path.display());
            catalog.check_keys(view).map_err(in_file)?;
        } else if canvas.is_some() && !self.display.plain {
            edits.insert(0, DisplayEdit::Layout(own_layout.unwrap_or(Layout::Split)).into());
        }
        let state = edit::applied(&start.state, edits, catalog)?;
        state.view.check()?;
        Ok(state)
    }

    fn start_from_saved(
        &self,
        mut state: State,
        origin: Origin,
        catalog: &Catalog,
    ) -> Result<Start> {
        if let Some(name) = &self.scene.bookmark {
            let index = find_bookmark(&state, name)?;
            state.view = state.bookmarks[index].view.clone();
            state.current_bookmark = Some(index);
        }
        // A view that was written by hand may name no scene.
        let bookmarked = state.bookmarks.iter_mut().map(|bookmark| &mut bookmark.view);
        for view in bookmarked.chain([&mut state.view]).filter(|view| view.scene.is_empty()) {
            view.scene = default_scene(view, catalog)?;
        }
        let other_scene = self.named_scene(catalog)?.filter(|name| *name != state.view.scene);
        let from_opening = other_scene.is_some();
        if let Some(name) = other_scene {
            state.view.scene = name;
        }
        Ok(Start { state, origin: Some(origin), from_opening })
    }

    /// The scene that `--scene` or `--lesson` names.
    fn named_scene(&self, catalog: &Catalog) -> Result<Option<String>> {
        match &self.scene.lesson {
            Some(id) => Ok(Some(catalog.course().lesson(id)?.name.clone())),
            None => Ok(self.scene.scene.clone()),
        }
    }

    fn start_afresh(&self, catalog: &Catalog) -> Result<Start> {
        require!(
            self.scene.bookmark.is_none(),
            "--bookmark needs a saved view; give its .toml file"
        );
        let mut view = View { file: self.file.as_deref().map(files::absolute), ..View::default() };
        view.scene = match self.named_scene(catalog)? {
            Some(name) => name,
            None => default_scene(&view, catalog)?,
        };
        require!(
            view.file.is_none() || view.scene == MODEL_SCENE,
            "a model and the scene {} are two things to show; give one (for a model's shadow, use --set method=map)",
            view.scene
        );
        Ok(Start { state: State { view, ..State::default() }, origin: None, from_opening: true })
    }
}

fn find_bookmark(state: &State, name: &str) -> Result<usize> {
    let names: Vec<&str> = state.bookmarks.iter().map(|bookmark| bookmark.name.as_str()).collect();
    names.iter().position(|known| *known == name).ok_or_else(|| {
        let cure = if names.is_empty() { "it has none".into() } else { suggest(name, &names) };
        Error::invalid(format!("the view has no bookmark \"{name}\"; {cure}"))
    })
}

fn default_scene(view: &View, catalog: &Catalog) -> Result<String> {
    if view.file.is_some() {
        return Ok(MODEL_SCENE.into());
    }
    let first = catalog.scenes().next().map(|scene| scene.name.clone());
    first.ok_or_else(|| Error::invalid("this program has no scenes; give a file to show"))
}
