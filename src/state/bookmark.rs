//! A named view, and what makes it a slide.

use serde::{Deserialize, Serialize};

use super::{Dial, View, is_default};
use crate::named::named_enum;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Bookmark {
    pub name: String,
    #[serde(default, skip_serializing_if = "is_default")]
    pub slide: Slide,
    pub view: View,
}

/// What shows beside a bookmark's picture while it is presented.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Slide {
    /// If it is empty, the bookmark's name takes its place.
    pub caption: String,
    pub pins: Vec<Pin>,
    /// Whether they show. One may give away the answer to a question.
    pub findings: bool,
}

impl Default for Slide {
    fn default() -> Self {
        Self { caption: String::new(), pins: Vec::new(), findings: true }
    }
}

named_enum! {
    /// A slider or a matrix that a slide can keep on screen.
    pub enum Pin {
        Near = "near",
        Far = "far",
        Radius = "radius",
        Theta = "theta",
        Phi = "phi",
        Fov = "fov",
        Aspect = "aspect",
        Normalize = "normalize",
        Model = "model",
        View = "view",
        Projection = "projection",
    }
}

impl Pin {
    /// The one of the seven sliders that it is.
    pub fn dial(self) -> Option<Dial> {
        self.name().parse().ok()
    }
}
