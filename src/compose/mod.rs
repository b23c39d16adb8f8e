//! Lays a [`Shot`] out as a [`Sheet`]: panes of items and text. This is still plain data, so the
//! GL renderer, the SVG writer and the mouse all work from the same description.

mod cuts;
pub mod font;
mod framing;
mod frusta;
mod ghost;
mod guides;
mod layer;
mod layout;
mod marks;
mod measures;
pub mod morph;
pub mod multiview;
mod numbers;
mod observer;
mod palette;
pub mod photo;
mod picture;
mod real_camera;
mod shot;
mod small;
mod staging;
mod trace;
mod vanishing;
mod volume;
mod warp;

use glam::{DVec2, DVec3};

pub use framing::{Framing, HIGHEST_ELEVATION};
pub use frusta::camera_at;
pub use ghost::Ghost;
pub use layer::{Cut, Layer, Portion};
pub use layout::{NARROWEST_SPLIT, Rect, Strip, needs_wider_picture, picture_viewport};
pub use marks::flat_layer;
pub use palette::Palette;
pub use shot::Shot;
pub use staging::{Presence, Staging};
pub use trace::Trace;
pub use volume::near_picture;
pub use warp::{Warp, image_ndc};

use crate::geometry::Color;
use crate::scene::{Layout, ShaderEdits};
use crate::state::Output;

/// Everything that one frame shows.
pub struct Sheet {
    pub output: Output,
    /// Samples along each side of a pixel.
    pub samples: u32,
    pub panes: Vec<Pane>,
    pub shader_edits: ShaderEdits,
    /// Whether it shows the scene alone.
    pub is_plain: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum PaneKind {
    /// What the camera sees.
    Picture,
    /// The camera seen from outside, `morph` of the way to normalized device space.
    Observer { morph: f64, framing: Framing },
    /// One view of the multiview layout.
    Drafting,
    /// The strip of numbers in an export.
    Numbers,
}

pub struct Pane {
    pub name: &'static str,
    pub kind: PaneKind,
    pub frame: Rect,
    pub background: Color,
    /// A photo, which is drawn first.
    pub behind: Option<Layer>,
    /// The subject and its scenery. Only this layer has shadows, hides lines and can be picked.
    pub scene: Layer,
    /// Guides and marks, drawn in order after the scene and into the same depth buffer.
    pub overlays: Vec<Layer>,
    pub texts: Vec<Text>,
    pub grips: Vec<Grip>,
}

impl Pane {
    /// Every layer, in the order of drawing.
    pub fn layers(&self) -> impl Iterator<Item = &Layer> {
        self.behind.iter().chain([&self.scene]).chain(&self.overlays)
    }
}

/// A line of text, placed on the sheet.
#[derive(Clone, Debug, PartialEq)]
pub struct Text {
    pub text: String,
    /// The box that it fills.
    pub rect: Rect,
    /// The font's size in pixels.
    pub size: f32,
    pub color: Color,
}

/// Something that can be dragged.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Grip {
    pub what: Gripped,
    pub world: DVec3,
    pub pixel: DVec2,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Gripped {
    Eye,
    Target,
    Near,
    Far,
    /// A scene's handle, by its parameter's key.
    Param(&'static str),
    /// The viewport's bottom left corner, which moves it.
    ViewportOrigin,
    /// Its top right corner, which resizes it.
    ViewportCorner,
}

impl Sheet {
    pub fn of(shot: &Shot) -> Self {
        let frames = layout::frames(&shot.view.display, &shot.output);
        let mut panes = match shot.view.display.layout {
            Layout::Camera => vec![picture::pane(shot, frames[0], None)],
            Layout::Split => {
                let caption = morph::Morph::at(shot, shot.view.display.morph).caption();
                vec![
                    picture::pane(shot, frames[0], Some("What the camera sees")),
                    observer::pane(shot, frames[1], "observer", shot.view.display.morph, &caption),
                ]
            }
            Layout::Stages => vec![
                observer::pane(shot, frames[0], "world", 0.0, "1  World space"),
                observer::pane(shot, frames[1], "eye", morph::eye_space(shot), "2  Eye space"),
                observer::pane(shot, frames[2], "ndc", 1.0, "3  Normalized device space"),
                picture::pane(shot, frames[3], Some("4  Screen space")),
            ],
            Layout::Multiview => multiview::panes(shot, &frames),
        };
        panes.extend(numbers::pane(shot));
        let is_plain = shot.view.display.plain;
        let samples = if is_plain { 1 } else { shot.output.antialias };
        Self {
            output: shot.output,
            samples,
            panes,
            is_plain,
            shader_edits: shot.view.shader_edits().clone(),
        }
    }

    pub fn pane_at(&self, pixel: DVec2) -> Option<&Pane> {
        self.panes.iter().find(|pane| pane.frame.contains(pixel))
    }
}
