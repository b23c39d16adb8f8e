use std::sync::Arc;

use glam::{DMat3, DMat4};

use super::staging::{Presence, Staging};
use super::{Ghost, Palette, Rect, picture_viewport};
use crate::Result;
use crate::camera::pasted::{Drawn, Pasted};
use crate::camera::{Camera, Classification, Convention, Handedness};
use crate::capture::Photo;
use crate::scene::{Cull, Drawing, Item, Offscreen, Reads, Role};
use crate::state::{Dial, Output, View};

/// A view that has been checked, together with what its scene looks like.
#[derive(Clone)]
pub struct Shot {
    pub view: View,
    pub output: Output,
    /// The drawing as the scene gave it, in object coordinates.
    pub object: Arc<Drawing>,
    /// The same with the model matrix applied.
    pub world: Drawing,
    /// The user's camera; or the one that the scene put in its place; or the one that draws as the
    /// pasted matrices do.
    pub camera: Camera,
    pub world_from_object: DMat4,
    /// OpenGL's projection matrix for the camera; or, while the window animates a switch, one on
    /// the way. [`Self::matrices`] has the user's own.
    pub clip_from_eye: DMat4,
    /// A system whose world has the handedness and the up of this one.
    pub world_like: Convention,
    /// Whether nothing is too far to be drawn. The camera's far then only ends the drawn volume.
    pub has_no_far: bool,
    /// What the user's pasted matrices come to, if there are any.
    pub drawn: Option<Drawn>,
    /// Where the camera's picture lies on the sheet.
    pub viewport: Rect,
    /// What the scene's drawing depends on. If that is time, it moves.
    pub reads: Reads,
    /// What a lesson's task asks the picture to match.
    pub ghost: Option<Arc<Ghost>>,
    /// The quantities that the observer marks, while the pointer is on their controls.
    pub measured: Vec<Dial>,
    /// `world` with simpler meshes, for where it is shown small while the window's picture moves.
    pub coarse: Option<Drawing>,
    /// The picture for the near plane, if one from a moment ago will do.
    pub print: Option<Arc<Offscreen>>,
    /// The real cameras round the scene, and the index of the one that was looked through last.
    pub staging: Option<Arc<Staging>>,
    pub chosen: Option<usize>,
    /// The photo of that camera or the user's own, or why it cannot be read.
    pub photo: Option<Result<Photo>>,
    /// Whether it is for the window, which does not wait for photos.
    pub is_live: bool,
}

/// A shot's matrices, for column vectors, in the user's convention.
#[derive(Clone, Copy)]
pub struct Matrices {
    pub model: DMat4,
    pub view: DMat4,
    pub projection: DMat4,
    pub clip_from_world: DMat4,
}

/// A far that cuts nothing, and leaves the volume a size that suits the subject.
fn far_enough(camera: &Camera, world: &Drawing) -> f64 {
    let subject = world.bounds();
    let farthest = camera.pose.eye().distance(subject.centre()) + 3.0 * subject.radius();
    crate::number::round_up(farthest.max(2.0 * camera.lens.near)).min(1e12)
}

impl Shot {
    pub fn new(view: &View, output: &Output, object: Arc<Drawing>, reads: Reads) -> Self {
        let model = view.world_from_object();
        let mut world = object.placed(model);
        if view.display.cull != Cull::None {
            let subjects = world.items.iter_mut().filter(|item| item.role == Role::Subject);
            subjects.for_each(|item| item.state.cull = view.display.cull);
        }
        if view.display.clay {
            world
                .items
                .iter_mut()
                .filter(|item| item.role == Role::Subject)
                .for_each(Item::turn_to_clay);
        }
        let viewport =
            picture_viewport(view, object.viewport.unwrap_or(view.display.viewport), output);
        let is_pasted = view.pasted != Pasted::default() && object.camera.is_none();
        let drawn =
            is_pasted.then(|| view.pasted.drawn(view.convention, &view.camera, viewport.aspect()));
        let equivalent = drawn.and_then(|drawn| drawn.camera);
        let mut camera = object.camera.or(equivalent).unwrap_or(view.camera);
        let has_no_far =
            drawn.map_or(view.convention.has_no_far(&camera), |drawn| drawn.has_no_far);
        if has_no_far {
            camera.lens.far = far_enough(&camera, &world);
        }
        let handedness = drawn.map_or(view.convention.handedness(), |drawn| drawn.handedness);
        let world_like = match object.is_in_clip_space {
            true => Convention::OpenGl.with_handedness(Handedness::Left),
            false => view.convention.with_handedness(handedness),
        };
        Self {
            view: view.clone(),
            output: *output,
            world,
            camera,
            world_from_object: model * object.base * object.featured,
            clip_from_eye: camera.clip_from_eye(viewport.aspect()),
            world_like,
            drawn,
            has_no_far,
            viewport,
            reads,
            ghost: None,
            measured: Vec::new(),
            coarse: None,
            print: None,
            staging: None,
            chosen: None,
            photo: None,
            is_live: false,
            object,
        }
    }

    /// The same drawing, cameras and photo in another view.
    pub fn with_view(&self, view: &View, output: &Output) -> Self {
        let shot = Self::new(view, output, self.object.clone(), self.reads);
        Self {
            staging: self.staging.clone(),
            chosen: self.chosen,
            photo: self.photo.clone(),
            ..shot
        }
    }

    /// The view matrix into OpenGL's eye space. For a left-handed world it mirrors.
    pub fn eye_from_world(&self) -> DMat4 {
        self.world_like.handedness().mirror() * self.camera.eye_from_world()
    }

    /// Takes the view volume, as the observer draws it, to the ±1 cube.
    pub fn clip_from_world(&self) -> DMat4 {
        self.clip_from_eye * self.eye_from_world()
    }

    /// The matrices as the user's system has them.
    pub fn matrices(&self) -> Matrices {
        if let Some(Drawn { view, projection, clip_from_world, .. }) = self.drawn {
            return Matrices { model: self.world_from_object, view, projection, clip_from_world };
        }
        if self.object.is_in_clip_space {
            let (view, projection) = (DMat4::IDENTITY, self.own_from_opengl());
            return Matrices {
                model: self.world_from_object,
                view,
                projection,
                clip_from_world: projection,
            };
        }
        let convention = self.view.convention;
        let flip = convention.axes().flip();
        let projection = match self.has_no_far {
            true => convention.projection_matrix(&self.camera, self.viewport.aspect()),
            false => self.own_from_opengl() * self.clip_from_eye * flip,
        };
        let view = flip * self.eye_from_world();
        Matrices {
            model: self.world_from_object,
            view,
            projection,
            clip_from_world: projection * view,
        }
    }

    /// The sliders that change `value`, found by moving each a little.
    pub fn dials_behind(&self, value: impl Fn(&Self) -> f64) -> Vec<Dial> {
        let (aspect, before) = (self.viewport.aspect(), value(self));
        let mut moved = self.clone();
        let mut changes_it = |dial: &Dial| {
            let now = dial.read(&self.camera, aspect);
            let step = if dial.unit() == "°" || now == 0.0 { 0.37 } else { now * 0.013 };
            moved.camera = self.camera;
            dial.write(&mut moved.camera, now + step);
            moved.clip_from_eye = moved.camera.clip_from_eye(aspect);
            (value(&moved) - before).abs() > 1e-9 * (1.0 + before.abs())
        };
        Dial::ALL.iter().copied().filter(&mut changes_it).collect()
    }

    /// Takes OpenGL's clip space to that of the user's system.
    pub fn own_from_opengl(&self) -> DMat4 {
        self.view.convention.clip_from_opengl(self.is_reversed())
    }

    /// Whether near has the greater depth.
    pub fn is_reversed(&self) -> bool {
        self.drawn.map_or(self.view.convention.is_reversed(), |drawn| drawn.is_reversed)
    }

    /// Whether the picture is that of `camera`. Pasted matrices may be no camera's.
    pub fn is_camera(&self) -> bool {
        self.drawn.is_none_or(|drawn| drawn.camera.is_some())
    }

    /// What OpenGL must be given to draw the picture that the user's matrices make.
    pub fn picture_from_world(&self) -> DMat4 {
        match self.has_no_far || self.drawn.is_some() {
            true => self.own_from_opengl().inverse() * self.matrices().clip_from_world,
            false => self.clip_from_world(),
        }
    }

    /// Turns and mirrors the world until it is right-handed with y up.
    pub fn upright_from_world(&self) -> DMat4 {
        DMat4::from_mat3(match &self.staging {
            Some(staging) if staging.presence != Presence::Extras => {
                DMat3::from_mat4(self.world_like.handedness().mirror())
                    * staging.upright_from_world()
            }
            _ => self.world_like.upright_from_world(),
        })
    }

    /// The model's own axes in the world.
    pub fn object_axes(&self) -> DMat3 {
        let inner = self.view.pasted.affine_model().unwrap_or_default() * self.object.base;
        self.view.model.rotation()
            * DMat3::from_quat(inner.to_scale_rotation_translation().1.normalize())
    }

    /// The classical name and measurements of this view of the model.
    pub fn classify(&self) -> Classification {
        let upright = self.world_like.upright_from_world();
        let camera = Camera { pose: self.world_like.to_upright(self.camera.pose), ..self.camera };
        let axes = upright * self.object_axes();
        // "Top" is named by the axis that is up, but the measurements stay those of x, y and z.
        let named = camera.classify(axes * upright.transpose());
        Classification { axes: camera.classify(axes).axes, ..named }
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
