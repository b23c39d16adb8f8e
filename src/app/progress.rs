//! How far the person at the window has come in the course. The viewer and the examples share it.

use std::collections::BTreeSet;
use std::path::PathBuf;

use serde::{Deserialize, Serialize};

use super::remembered;
use crate::{Error, Result, files};

#[derive(Default)]
pub struct Progress {
    /// `None` where the system names no place for a program's own files.
    path: Option<PathBuf>,
    kept: Kept,
    has_failed: bool,
}

#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
struct Kept {
    knows_of_course: bool,
    /// The id of the lesson that was open last.
    last: String,
    done: BTreeSet<String>,
}

impl Progress {
    /// A file that cannot be read counts as no progress, and never stops the window.
    pub fn load() -> Self {
        let path = files::state_folder().map(|folder| folder.join("progress.toml"));
        let kept = path.as_deref().and_then(remembered::read).unwrap_or_default();
        Self { path, kept, has_failed: false }
    }

    pub fn knows_of_course(&self) -> bool {
        self.kept.knows_of_course
    }

    pub fn last(&self) -> &str {
        &self.kept.last
    }

    pub fn is_done(&self, id: &str) -> bool {
        self.kept.done.contains(id)
    }

    pub fn learn_of_course(&mut self) {
        // At worst the course is offered once more, which is not worth a message.
        self.change(|kept| kept.knows_of_course = true).ok();
    }

    pub fn visit(&mut self, id: &str) {
        let visit = |kept: &mut Kept| {
            kept.knows_of_course = true;
            kept.last = id.into();
        };
        self.change(visit).ok();
    }

    /// A failure to remember is told once.
    pub fn finish(&mut self, id: &str) -> Result<()> {
        let outcome = self.change(|kept| _ = kept.done.insert(id.into()));
        if outcome.is_err() && std::mem::replace(&mut self.has_failed, true) {
            return Ok(());
        }
        outcome.map_err(|error| {
            Error::failed(format!("your progress will not be remembered ({error})"))
        })
    }

    fn change(&mut self, change: impl FnOnce(&mut Kept)) -> Result<()> {
        let before = self.kept.clone();
        change(&mut self.kept);
        if self.kept == before {
            return Ok(());
        }
        let path = self.path.as_ref().ok_or_else(|| Error::failed("there is no home folder"))?;
        // Another window may have added to it.
        if let Some(theirs) = remembered::read::<Kept>(path) {
            self.kept.done.extend(theirs.done);
        }
        remembered::write(path, &self.kept)
    }
}
