//! Keeps unsaved bookmarks and shader edits on disk as they are made, so that they outlive a
//! closed window or a crash. Each document has a file of its own, and later runs offer it.

use std::fs::{self, File, TryLockError};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU32, Ordering};
use std::time::{SystemTime, UNIX_EPOCH};

use crate::state::{State, file};
use crate::{Error, Result, files};

pub struct Recovery {
    /// `None` where the system names no place for a program's own files.
    folder: Option<PathBuf>,
    own: Option<Claim>,
    /// What earlier runs left, and what this one has set aside; the newest last.
    offers: Vec<Claim>,
}

/// A recovery file that this window alone may write, offer or remove.
///
/// The system drops a lock when its process ends, however that happens. So a file that cannot be
/// claimed belongs to a window that is still open.
struct Claim {
    path: PathBuf,
    /// A file beside it, since the recovery file itself is replaced by every write.
    lock: Option<File>,
}

impl Claim {
    fn of(path: PathBuf) -> Option<Self> {
        // Where locks do not work, the work is offered. Its owner writes it again if it goes.
        let lock = File::create(lock_path(&path)).ok();
        if let Some(Err(TryLockError::WouldBlock)) = lock.as_ref().map(File::try_lock) {
            return None;
        }
        Some(Self { path, lock })
    }

    fn remove(self) {
        // What cannot be removed is offered again, which loses nothing.
        fs::remove_file(&self.path).ok();
        drop(self.lock);
        fs::remove_file(lock_path(&self.path)).ok();
    }
}

fn lock_path(path: &Path) -> PathBuf {
    path.with_extension("lock")
}

impl Recovery {
    /// The recovery files of `program`, in the place that the system has for them.
    pub fn of_program(program: &str) -> Self {
        Self::in_folder(files::state_folder().map(|folder| folder.join(program)))
    }

    pub fn in_folder(folder: Option<PathBuf>) -> Self {
        let entries = folder.iter().flat_map(fs::read_dir).flatten().flatten();
        let mut paths: Vec<PathBuf> = entries.map(|entry| entry.path()).collect();
        paths.retain(|path| files::extension(path) == "toml");
        paths.sort();
        let mut offers = Vec::new();
        for claim in paths.into_iter().filter_map(Claim::of) {
            // Its owner may have saved and closed since the folder was listed.
            if claim.path.exists() {
                offers.push(claim);
            } else {
                claim.remove();
            }
        }
        Self { folder, own: None, offers }
    }

    pub fn has_offer(&self) -> bool {
        !self.offers.is_empty()
    }

    pub fn read_offer(&self) -> Result<Option<State>> {
        let Some(newest) = self.offers.last() else { return Ok(None) };
        Ok(file::load(&newest.path)?.map(|(state, _)| state))
    }

    pub fn discard_offer(&mut self) {
        if let Some(newest) = self.offers.pop() {
            newest.remove();
        }
    }

    /// Makes the newest offer's file this document's own, so the work is never in no file at all.
    /// The former own file goes on offer if `keep_former`, and is removed if not.
    pub fn adopt_offer(&mut self, keep_former: bool) {
        let adopted = self.offers.pop();
        if keep_former {
            self.set_aside();
        }
        self.clear();
        self.own = adopted;
    }

    /// Puts this document's file on offer, because another document is taking its place.
    pub fn set_aside(&mut self) {
        self.offers.extend(self.own.take());
    }

    pub fn has_own_file(&self) -> bool {
        self.own.as_ref().is_some_and(|own| own.path.exists())
    }

    pub fn write(&mut self, state: &State) -> Result<()> {
        let folder = self.folder.as_ref().ok_or_else(|| failed("there is no home folder"))?;
        fs::create_dir_all(folder).map_err(failed)?;
        if self.own.is_none() {
            self.own = Claim::of(folder.join(new_name()));
        }
        let own = self.own.as_ref().ok_or_else(|| failed("its file is in use"))?;
        file::save(state, &own.path).map(drop).map_err(failed)
    }

    pub fn clear(&mut self) {
        if let Some(own) = self.own.take() {
            own.remove();
        }
    }
}

fn failed(why: impl std::fmt::Display) -> Error {
    Error::failed(format!(
        "the unsaved bookmarks or shader edits cannot be kept safe ({why}); save the view yourself"
    ))
}

/// Names sort by age.
fn new_name() -> String {
    static COUNT: AtomicU32 = AtomicU32::new(0);
    let now = SystemTime::now().duration_since(UNIX_EPOCH).unwrap_or_default();
    let count = COUNT.fetch_add(1, Ordering::Relaxed);
    format!("unsaved-{}-{}-{count:06}.toml", now.as_millis(), std::process::id())
}
