use std::sync::Arc;

use glam::{DMat3, DMat4};

use super::{Palette, Rect, picture_viewport};
use crate::camera::{Camera, Classification};
use crate::scene::{Cull, Drawing, Role};
use crate::state::{Display, Output, View};

/// A view that has been checked, together with what its scene looks like.
#[derive(Clone)]
pub struct Shot {
    pub view: View,
    pub output: Output,
    /// The drawing as the scene gave it, in object coordinates.
    pub object: Arc<Drawing>,
    /// The same with the model matrix applied.
    pub world: Drawing,
    /// The user's camera, or the one that the scene put in its place.
    pub camera: Camera,
    pub world_from_object: DMat4,
    /// The camera's projection matrix; or, while the window animates a switch, one on the way.
    pub clip_from_eye: DMat4,
    /// Where the camera's picture lies on the sheet.
    pub viewport: Rect,
    /// Whether the scene changes with time.
    pub moves: bool,
}

impl Shot {
    pub fn new(view: &View, output: &Output, object: Arc<Drawing>, moves: bool) -> Self {
        let model = view.model.world_from_object();
        let mut world = object.placed(model);
        if view.display.cull != Cull::None {
            let subjects = world.items.iter_mut().filter(|item| item.role == Role::Subject);
            subjects.for_each(|item| item.state.cull = view.display.cull);
        }
        let camera = object.camera.unwrap_or(view.camera);
        let display =
            Display { viewport: object.viewport.unwrap_or(view.display.viewport), ..view.display };
        let viewport = picture_viewport(&display, output);
        Self {
            view: view.clone(),
            output: *output,
            world,
            camera,
            world_from_object: model * object.base,
            clip_from_eye: camera.clip_from_eye(viewport.aspect()),
            viewport,
            moves,
            object,
        }
    }

    pub fn clip_from_world(&self) -> DMat4 {
        self.clip_from_eye * self.camera.eye_from_world()
    }

    /// The model's own axes in the world.
    pub fn object_axes(&self) -> DMat3 {
        self.view.model.rotation()
            * DMat3::from_quat(self.object.base.to_scale_rotation_translation().1)
    }

    /// The classical name and measurements of this view of the model.
    pub fn classify(&self) -> Classification {
        self.camera.classify(self.object_axes())
    }

    pub fn palette(&self) -> Palette {
        Palette::of(&self.view, &self.output).on(self.world.background)
    }

    /// The world's items of the given roles, under the scene's light.
    pub fn only(&self, roles: &[Role]) -> Drawing {
        let mut drawing = self.world.clone();
        drawing.items.retain(|item| roles.contains(&item.role));
        drawing
    }
}
