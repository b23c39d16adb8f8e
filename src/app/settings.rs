//! What the window remembers of the person's choices. No other command reads it.

use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use glam::UVec2;
use serde::{Deserialize, Serialize};

use super::remembered;
use crate::state::Theme;
use crate::{Error, Result, files};

/// The panel's width, in points.
pub const PANEL_WIDTHS: RangeInclusive<f32> = 280.0..=640.0;
pub const USUAL_PANEL_WIDTH: f32 = 340.0;
const TEXT_SIZES: RangeInclusive<f32> = 0.5..=3.0;
/// A window that was left smaller or larger than this opens at the usual size.
const WINDOW_SIDES: RangeInclusive<u32> = 320..=16_384;
const MOST_RECENT_FILES: usize = 8;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Settings {
    /// `None` follows the system.
    pub theme: Option<Theme>,
    /// How many times their usual size the text and the controls are.
    pub text_size: f32,
    pub panel_width: f32,
    /// In logical pixels.
    pub window_size: Option<UVec2>,
    /// The latest comes first.
    pub recent_files: Vec<PathBuf>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            theme: None,
            text_size: 1.0,
            panel_width: USUAL_PANEL_WIDTH,
            window_size: None,
            recent_files: Vec::new(),
        }
    }
}

impl Settings {
    /// A file that cannot be read counts as none, and so does a value that makes no sense.
    pub fn load() -> Self {
        let mut settings: Self = path().as_deref().and_then(remembered::read).unwrap_or_default();
        let usual = Self::default();
        if !TEXT_SIZES.contains(&settings.text_size) {
            settings.text_size = usual.text_size;
        }
        if !PANEL_WIDTHS.contains(&settings.panel_width) {
            settings.panel_width = usual.panel_width;
        }
        let is_sensible =
            |size: UVec2| size.to_array().iter().all(|side| WINDOW_SIDES.contains(side));
        settings.window_size.take_if(|size| !is_sensible(*size));
        settings.recent_files.truncate(MOST_RECENT_FILES);
        settings
    }

    pub fn note_file(&mut self, path: &Path) {
        let path = files::absolute(path);
        // TOML can hold nothing but Unicode.
        if path.to_str().is_some() {
            self.recent_files.retain(|known| *known != path);
            self.recent_files.insert(0, path);
            self.recent_files.truncate(MOST_RECENT_FILES);
        }
    }

    /// Writes what differs from `before`. The rest stays as another window may have left it.
    pub fn save_changes_since(&self, before: &Self) -> Result<()> {
        fn update<T: Clone + PartialEq>(kept: &mut T, before: &T, now: &T) {
            if before != now {
                kept.clone_from(now);
            }
        }
        let path = path().ok_or_else(|| Error::failed("there is no home folder"))?;
        let mut kept = Self::load();
        update(&mut kept.theme, &before.theme, &self.theme);
        update(&mut kept.text_size, &before.text_size, &self.text_size);
        update(&mut kept.panel_width, &before.panel_width, &self.panel_width);
        update(&mut kept.window_size, &before.window_size, &self.window_size);
        if self.recent_files != before.recent_files {
            self.recent_files.iter().rev().for_each(|file| kept.note_file(file));
        }
        remembered::write(&path, &kept)
    }
}

fn path() -> Option<PathBuf> {
    dirs::config_dir().map(|base| base.join("viewlab").join("settings.toml"))
}
