//! The controls, one file for each panel. Each reads the session, and sends commands.

mod bookmarks;
mod buffers;
mod calls;
mod cameras;
pub mod cards;
mod classical;
pub mod code;
pub mod contents;
mod depth;
pub mod dialogs;
mod editor;
mod exchange;
pub mod export;
mod export_preview;
mod lens;
pub mod lesson;
pub mod matrices;
pub mod menu;
mod model;
mod params;
mod paste_box;
mod pipeline;
mod placement;
pub mod side;
pub mod slide;
pub mod timeline;
pub mod traced;
