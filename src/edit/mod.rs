//! Every change to the state, as a value.
//!
//! Panels, keys, the mouse, options, sweeps and fixes all make [`Edit`]s, and [`applied`] alone
//! carries them out. So a slider, its option and its sweep cannot come to mean different things.

mod bookmarks;
mod camera;
mod capture;
mod display;
mod imaging;
mod pasted;
mod scene;

pub use bookmarks::BookmarkEdit;
pub use camera::{CameraEdit, Given};
pub use capture::CaptureEdit;
pub use display::{DisplayEdit, OutputEdit};
pub use imaging::ImagingEdit;
pub use pasted::PastedEdit;
pub use scene::SceneEdit;

use crate::Result;
use crate::analysis::Cure;
use crate::catalog::Catalog;
use crate::scene::Cull;
use crate::state::State;

#[derive(Clone, Debug)]
pub enum Edit {
    Scene(SceneEdit),
    Camera(CameraEdit),
    Pasted(PastedEdit),
    Capture(CaptureEdit),
    Imaging(ImagingEdit),
    Display(DisplayEdit),
    Output(OutputEdit),
    Bookmark(BookmarkEdit),
}

/// `state` after all of `edits`, or why one of them cannot be made.
///
/// The result may be impossible to draw. Someone who types near before far passes through such a
/// state, so it is for the caller to ask the catalog for a shot when it needs one.
pub fn applied(
    state: &State,
    edits: impl IntoIterator<Item = Edit>,
    catalog: &mut Catalog,
) -> Result<State> {
    let mut state = state.clone();
    for edit in edits {
        match edit {
            Edit::Scene(edit) => edit.apply(&mut state.view, &state.output, catalog)?,
            Edit::Camera(edit) => edit.apply(&mut state.view, &state.output, catalog)?,
            Edit::Pasted(edit) => edit.apply(&mut state.view, &state.output, catalog)?,
            Edit::Capture(edit) => edit.apply(&mut state.view, &state.output, catalog)?,
            Edit::Imaging(edit) => edit.apply(&mut state.view, &state.output, catalog)?,
            Edit::Display(edit) => edit.apply(&mut state.view, catalog),
            Edit::Output(edit) => edit.apply(&mut state.output, &state.view),
            Edit::Bookmark(edit) => edit.apply(&mut state),
        }
    }
    // An empty table says the same as none, and would make equal states compare unequal.
    state.view.set.retain(|_, values| !values.is_empty());
    state.view.shaders.retain(|_, edits| !edits.is_empty());
    Ok(state)
}

impl From<Cure> for Edit {
    fn from(cure: Cure) -> Self {
        match cure {
            Cure::StopCulling => DisplayEdit::Cull(Cull::None).into(),
            Cure::Clay => DisplayEdit::Clay(true).into(),
            Cure::Camera(_, camera) => CameraEdit::Replace(*camera).into(),
            Cure::Reread(suspicion) => CaptureEdit::Reread(suspicion.reading).into(),
            Cure::Repair(pasted) => PastedEdit::Replace(pasted).into(),
        }
    }
}

impl From<SceneEdit> for Edit {
    fn from(edit: SceneEdit) -> Self {
        Self::Scene(edit)
    }
}

impl From<CameraEdit> for Edit {
    fn from(edit: CameraEdit) -> Self {
        Self::Camera(edit)
    }
}

impl From<PastedEdit> for Edit {
    fn from(edit: PastedEdit) -> Self {
        Self::Pasted(edit)
    }
}

impl From<CaptureEdit> for Edit {
    fn from(edit: CaptureEdit) -> Self {
        Self::Capture(edit)
    }
}

impl From<ImagingEdit> for Edit {
    fn from(edit: ImagingEdit) -> Self {
        Self::Imaging(edit)
    }
}

impl From<DisplayEdit> for Edit {
    fn from(edit: DisplayEdit) -> Self {
        Self::Display(edit)
    }
}

impl From<OutputEdit> for Edit {
    fn from(edit: OutputEdit) -> Self {
        Self::Output(edit)
    }
}

impl From<BookmarkEdit> for Edit {
    fn from(edit: BookmarkEdit) -> Self {
        Self::Bookmark(edit)
    }
}
