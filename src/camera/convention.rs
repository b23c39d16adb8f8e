//! How other systems place their axes and map depth.
//!
//! Inside, viewlab is always OpenGL. A convention is a pair of matrices at the edge: one turns the
//! camera's axes, and the other changes clip space. The world's numbers are never converted.

use glam::{DMat3, DMat4, DVec2, DVec3, dvec2, dvec3};

use super::{Camera, Pose, Preset, matrix};
use crate::geometry::Aabb;
use crate::named::named_enum;

named_enum! {
    /// Whether axes follow the right hand or the left.
    pub enum Handedness {
        /// With x right and y up, the camera looks down -z.
        Right = "right",
        /// With x right and y up, the camera looks down +z.
        Left = "left",
    }
}

named_enum! {
    /// The range of z after the divide.
    pub enum DepthRange {
        /// OpenGL's and WebGL's.
        MinusOneToOne = "-1..1",
        /// Direct3D's, Vulkan's, Metal's and WebGPU's.
        ZeroToOne = "0..1",
    }
}

named_enum! {
    /// Where a camera's own +x, +y and +z point.
    #[non_exhaustive]
    pub enum Axes {
        /// Right, up, back: OpenGL's.
        Rub = "RUB",
        /// Right, down, forward: OpenCV's.
        Rdf = "RDF",
        /// Right, up, forward: Direct3D's.
        Ruf = "RUF",
        /// Left, up, forward: PyTorch3D's.
        Luf = "LUF",
    }
}

named_enum! {
    /// A system whose matrices viewlab can speak.
    #[derive(Default)]
    #[non_exhaustive]
    pub enum Convention {
        /// Right-handed, with depth from -1 to 1.
        #[default]
        OpenGl = "opengl",
        /// Right-handed, with depth from 0 to 1 and y negated in the projection.
        Vulkan = "vulkan",
        /// Right-handed, with depth from 0 to 1. WebGPU's too.
        Wgpu = "wgpu",
        /// Left-handed, with depth from 0 to 1.
        DirectX = "directx",
        /// As its scripts see it: a left-handed world, under OpenGL's eye and clip space.
        Unity = "unity",
        /// Left-handed with z up. Depth runs from 1 at near to 0 at infinity.
        Unreal = "unreal",
        /// As its scripts see it, which is as OpenGL.
        Godot = "godot",
        /// Right-handed. Depth runs from 1 at near to 0 at infinity.
        Bevy = "bevy",
        /// As OpenGL, with z up.
        Blender = "blender",
        /// As OpenGL.
        ThreeJs = "threejs",
        /// The camera looks down +z with y down. OpenCV has no clip space, so Vulkan's stands in.
        OpenCv = "opencv",
    }
}

impl Handedness {
    /// The sign of the z along which a camera with x right and y up looks.
    pub(crate) fn forward_z(self) -> f64 {
        if self == Self::Right { -1.0 } else { 1.0 }
    }

    pub(crate) fn other(self) -> Self {
        if self == Self::Right { Self::Left } else { Self::Right }
    }

    /// A [`Pose`] finds its right by the right hand. In a left-handed world that is its left, and
    /// this matrix, which negates x, puts it right.
    pub(crate) fn mirror(self) -> DMat4 {
        DMat4::from_scale(dvec3(-self.forward_z(), 1.0, 1.0))
    }
}

impl DepthRange {
    /// Its lower end.
    pub(crate) fn low(self) -> f64 {
        if self == Self::ZeroToOne { 0.0 } else { -1.0 }
    }

    /// Takes OpenGL's clip z to this range's.
    pub(crate) fn clip_from_opengl(self) -> DMat4 {
        let (middle, half) = ((1.0 + self.low()) / 2.0, (1.0 - self.low()) / 2.0);
        DMat4::from_translation(DVec3::Z * middle) * DMat4::from_scale(dvec3(1.0, 1.0, half))
    }
}

impl Axes {
    /// What x, y and z are multiplied by to go to or from OpenGL's axes.
    pub fn signs(self) -> DVec3 {
        match self {
            Self::Rub => dvec3(1.0, 1.0, 1.0),
            Self::Rdf => dvec3(1.0, -1.0, -1.0),
            Self::Ruf => dvec3(1.0, 1.0, -1.0),
            Self::Luf => dvec3(-1.0, 1.0, -1.0),
        }
    }

    /// The handedness of these three axes.
    pub fn handedness(self) -> Handedness {
        if self == Self::Ruf { Handedness::Left } else { Handedness::Right }
    }

    pub(crate) fn flip(self) -> DMat4 {
        DMat4::from_scale(self.signs())
    }
}

impl Convention {
    /// Its name as its makers write it.
    pub fn title(self) -> &'static str {
        match self {
            Self::OpenGl => "OpenGL",
            Self::Vulkan => "Vulkan",
            Self::Wgpu => "wgpu",
            Self::DirectX => "Direct3D",
            Self::Unity => "Unity",
            Self::Unreal => "Unreal",
            Self::Godot => "Godot",
            Self::Bevy => "Bevy",
            Self::Blender => "Blender",
            Self::ThreeJs => "three.js",
            Self::OpenCv => "OpenCV",
        }
    }

    /// The handedness of its world.
    pub fn handedness(self) -> Handedness {
        match self {
            Self::DirectX | Self::Unity | Self::Unreal => Handedness::Left,
            _ => Handedness::Right,
        }
    }

    /// The direction that is up in its world.
    pub fn up(self) -> DVec3 {
        if matches!(self, Self::Unreal | Self::Blender) { DVec3::Z } else { DVec3::Y }
    }

    /// The axes that its view matrix leads to.
    pub fn axes(self) -> Axes {
        match self {
            Self::DirectX | Self::Unreal => Axes::Ruf,
            Self::OpenCv => Axes::Rdf,
            _ => Axes::Rub,
        }
    }

    /// The range of z that it draws.
    pub fn depth(self) -> DepthRange {
        match self {
            Self::OpenGl | Self::Unity | Self::Godot | Self::Blender | Self::ThreeJs => {
                DepthRange::MinusOneToOne
            }
            _ => DepthRange::ZeroToOne,
        }
    }

    /// Whether near has the greater depth. These systems' perspectives have no far plane, too.
    pub fn is_reversed(self) -> bool {
        matches!(self, Self::Unreal | Self::Bevy)
    }

    /// Whether y points down after the divide.
    pub fn is_y_down(self) -> bool {
        matches!(self, Self::Vulkan | Self::OpenCv)
    }

    /// Whether it counts pixels from the top of the picture.
    pub fn counts_from_top(self) -> bool {
        !matches!(self, Self::OpenGl | Self::Unity | Self::Blender | Self::ThreeJs)
    }

    /// The view matrix that it makes from the pose's eye, target and up.
    pub fn view_matrix(self, pose: &Pose) -> DMat4 {
        self.axes().flip() * self.handedness().mirror() * pose.eye_from_world()
    }

    /// The projection matrix that it makes from the camera's lens.
    pub fn projection_matrix(self, camera: &Camera, viewport_aspect: f64) -> DMat4 {
        let mut opengls = camera.clip_from_eye(viewport_aspect);
        if self.has_no_far(camera) {
            opengls = matrix::without_far(opengls, camera.lens.near);
        }
        self.clip_from_opengl(self.is_reversed()) * opengls * self.axes().flip()
    }

    /// Whether it leaves out this camera's far plane.
    pub fn has_no_far(self, camera: &Camera) -> bool {
        self.is_reversed() && !camera.lens.projection.is_parallel()
    }

    /// Takes OpenGL's clip space to this system's, with depth `reversed` or not.
    pub(crate) fn clip_from_opengl(self, reversed: bool) -> DMat4 {
        let sign = |negated: bool| if negated { -1.0 } else { 1.0 };
        let flips = dvec3(1.0, sign(self.is_y_down()), sign(reversed));
        self.depth().clip_from_opengl() * DMat4::from_scale(flips)
    }

    /// The shape that its view volume has after the divide, in words.
    pub(crate) fn device_box(self) -> &'static str {
        match (self.depth(), self.is_reversed(), self.is_y_down()) {
            (DepthRange::MinusOneToOne, ..) => "the ±1 cube",
            (_, true, _) => "the box with z from 1 to 0",
            (_, _, true) => "the box with z from 0 to 1, y down",
            _ => "the box with z from 0 to 1",
        }
    }

    /// Its pixel for a place that is measured from the bottom left of a picture `height` high; or
    /// the other way, since doing this twice changes nothing but OpenCV's half pixel.
    fn counted(self, place: DVec2, height: f64) -> DVec2 {
        if self.counts_from_top() { dvec2(place.x, height - place.y) } else { place }
    }

    /// OpenCV's whole numbers lie at the centres of pixels, and the others' at their corners.
    fn pixel_offset(self) -> f64 {
        if self == Self::OpenCv { 0.5 } else { 0.0 }
    }

    /// Its own pixel coordinates for a place measured from the bottom left.
    pub(crate) fn pixel_from_window(self, window: DVec2, height: f64) -> DVec2 {
        self.counted(window, height) - self.pixel_offset()
    }

    pub(crate) fn window_from_pixel(self, pixel: DVec2, height: f64) -> DVec2 {
        self.counted(pixel + self.pixel_offset(), height)
    }

    /// Turns and mirrors its world until it is right-handed with y up. "Front", "orbit" and
    /// "floor" are defined there.
    pub(crate) fn upright_from_world(self) -> DMat3 {
        match self {
            Self::Blender => DMat3::from_cols(DVec3::X, DVec3::NEG_Z, DVec3::Y),
            // Unreal's x is forward, and its y to the right.
            Self::Unreal => DMat3::from_cols(DVec3::NEG_Z, DVec3::X, DVec3::Y),
            Self::DirectX | Self::Unity => DMat3::from_cols(DVec3::X, DVec3::Y, DVec3::NEG_Z),
            _ => DMat3::IDENTITY,
        }
    }

    /// This system; or if its world has the other handedness, one whose world has this.
    pub(crate) fn with_handedness(self, handedness: Handedness) -> Self {
        match (handedness, self.up() == DVec3::Z) {
            _ if handedness == self.handedness() => self,
            (Handedness::Right, true) => Self::Blender,
            (Handedness::Right, false) => Self::OpenGl,
            (Handedness::Left, true) => Self::Unreal,
            (Handedness::Left, false) => Self::DirectX,
        }
    }

    /// The camera that shows in a right-handed world what `camera` shows in this one, but for left
    /// and right. It has the same view volume.
    pub(crate) fn right_handed(self, mut camera: Camera) -> Camera {
        if self.handedness() == Handedness::Left {
            let lens = &mut camera.lens;
            (lens.bounds.left, lens.bounds.right) = (-lens.bounds.right, -lens.bounds.left);
            lens.shear[0] = 180.0 - lens.shear[0];
            lens.skew = -lens.skew;
        }
        camera
    }

    /// A classical view of `object`, which lies in its world.
    pub(crate) fn preset(self, preset: Preset, object: Aabb, viewport_aspect: f64) -> Camera {
        let upright = object.transformed(DMat4::from_mat3(self.upright_from_world()));
        let camera = preset.camera(upright, viewport_aspect);
        Camera { pose: self.to_own_world(camera.pose), ..camera }
    }

    /// `pose` after a move that is defined for the upright world, such as an orbit.
    pub(crate) fn moved(self, pose: Pose, movement: impl FnOnce(&mut Pose)) -> Pose {
        let mut upright = self.to_upright(pose);
        movement(&mut upright);
        if self.upright_from_world() == DMat3::IDENTITY {
            return upright;
        }
        self.to_own_world(upright).continuing(&pose)
    }

    /// A pose of its world, as it is in the upright one.
    pub(crate) fn to_upright(self, pose: Pose) -> Pose {
        carried(pose, self.upright_from_world())
    }

    /// A pose of the upright world, as it is in this system's.
    pub(crate) fn to_own_world(self, pose: Pose) -> Pose {
        carried(pose, self.upright_from_world().transpose())
    }
}

fn carried(pose: Pose, matrix: DMat3) -> Pose {
    // Finding the angles again would lose phi at the poles, and add rounding.
    if matrix == DMat3::IDENTITY {
        return pose;
    }
    let facing = Pose::between(matrix * pose.basis().w, DVec3::ZERO);
    Pose { at: matrix * pose.at + 0.0, radius: pose.radius, up: matrix * pose.up + 0.0, ..facing }
}
