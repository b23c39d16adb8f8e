//! Where bytes come from: a file, and the files that it names.

use std::borrow::Cow;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU32, Ordering::Relaxed};

use crate::scene::Image;
use crate::{Error, Result};

const LARGEST_FILE: u64 = 2 << 30;

/// How far a load has come, and whether it is still wanted. Shared between threads.
#[derive(Default)]
pub struct Progress {
    thousandths: AtomicU32,
    cancelled: AtomicBool,
}

impl Progress {
    pub fn fraction(&self) -> f32 {
        self.thousandths.load(Relaxed) as f32 / 1000.0
    }

    pub fn cancel(&self) {
        self.cancelled.store(true, Relaxed);
    }

    /// Records the progress, and fails if the work has been cancelled.
    pub fn report(&self, done: usize, total: usize) -> Result<()> {
        if done.is_multiple_of(1024) {
            self.thousandths.store((1000.0 * done as f64 / total.max(1) as f64) as u32, Relaxed);
        }
        if self.cancelled.load(Relaxed) { Err(Error::failed("cancelled")) } else { Ok(()) }
    }
}

pub fn read_bytes(path: &Path) -> Result<Vec<u8>> {
    let refuse = |why: &str| Error::failed(why).at(path.display());
    let explain = |error: std::io::Error| match error.kind() {
        std::io::ErrorKind::NotFound => refuse("there is no such file; check its name and folder"),
        _ => refuse(&format!("it cannot be read ({error}); check its permissions")),
    };
    match fs::metadata(path).map_err(explain)? {
        about if !about.is_file() => Err(refuse("this is not an ordinary file; name one")),
        about if about.len() > LARGEST_FILE => Err(refuse(&format!(
            "it is {:.1} GiB, and the limit is 2 GiB; reduce it with the program that made it",
            about.len() as f64 / f64::from(1 << 30)
        ))),
        _ => fs::read(path).map_err(explain),
    }
}

/// The materials, textures and buffers that a model may name.
pub enum Companions<'a> {
    Folder { folder: PathBuf, asked_for: Vec<PathBuf> },
    Embedded(&'a [(&'a str, &'a [u8])]),
}

impl<'a> Companions<'a> {
    pub fn beside(path: &Path) -> Self {
        Self::Folder {
            folder: path.parent().unwrap_or(Path::new("")).into(),
            asked_for: Vec::new(),
        }
    }

    /// The files to watch: those that were found, and where the missing ones would be.
    pub(super) fn into_paths(self) -> Vec<PathBuf> {
        if let Self::Folder { asked_for, .. } = self { asked_for } else { Vec::new() }
    }

    /// Finds a file that was named on another system: with backslashes, in the wrong case, or in
    /// a folder that only its author had.
    pub(super) fn read(&mut self, name: &str) -> Option<Cow<'a, [u8]>> {
        let name = name.trim_matches('"').replace('\\', "/");
        match self {
            Self::Embedded(files) => {
                files.iter().find(|(known, _)| *known == name).map(|(_, bytes)| (*bytes).into())
            }
            Self::Folder { folder, asked_for } => {
                let parts: Vec<&str> = name.split('/').filter(|part| !part.is_empty()).collect();
                let tails = (0..parts.len()).map(|start| {
                    parts[start..].iter().try_fold(folder.clone(), |at, part| entry(&at, part))
                });
                let found = std::iter::once(folder.join(&name))
                    .chain(tails.flatten())
                    .find(|path| path.is_file());
                asked_for.push(found.clone().unwrap_or_else(|| folder.join(&name)));
                read_bytes(&found?).ok().map(Cow::from)
            }
        }
    }
}

/// The entry of `folder` called `name`, in any case.
fn entry(folder: &Path, name: &str) -> Option<PathBuf> {
    let exact = folder.join(name);
    if exact.exists() {
        return Some(exact);
    }
    let entries = fs::read_dir(folder.join(".")).ok()?.flatten();
    entries
        .filter(|entry| entry.file_name().to_string_lossy().to_lowercase() == name.to_lowercase())
        .map(|entry| entry.path())
        .min()
}

/// A texture, and whether any of it is see-through.
pub(super) fn decode_image(bytes: &[u8]) -> Result<(Arc<Image>, bool)> {
    // TGA is the one format with no mark to know it by.
    let format = image::guess_format(bytes).unwrap_or(image::ImageFormat::Tga);
    let decoded = image::load_from_memory_with_format(bytes, format)
        .map_err(|error| {
            Error::failed(format!("it cannot be decoded ({error}); save it as PNG or JPEG"))
        })?
        .into_rgba8();
    let translucent = decoded.pixels().any(|pixel| pixel[3] < 255);
    Ok((Arc::new(Image::new(decoded.width(), decoded.height(), decoded.into_raw())?), translucent))
}
