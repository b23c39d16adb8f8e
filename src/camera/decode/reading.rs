use std::fmt;

use glam::{DVec2, DVec3, dvec2, dvec3};

use crate::Result;
use crate::camera::{Bounds, Camera, Lens, Pose, Projection, matrix};
use crate::named::named_enum;
use crate::number::{short, tuple};

/// Stands in for an infinite far plane, as a multiple of near.
const FAR_FOR_INFINITY: f64 = 1e6;

named_enum! {
    /// How the sixteen numbers fill the matrix.
    pub enum Order {
        /// Row by row, as on paper.
        Rows = "rows",
        /// Column by column, as OpenGL stores them; or rows of a matrix for row vectors.
        Columns = "columns",
    }
}

named_enum! {
    /// Which way eye space's z points.
    pub enum Handedness {
        /// The camera looks down -z.
        Right = "right",
        /// The camera looks down +z.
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

impl Handedness {
    pub(super) fn forward_z(self) -> f64 {
        if self == Self::Right { -1.0 } else { 1.0 }
    }
}

impl DepthRange {
    pub(super) fn low(self) -> f64 {
        if self == Self::ZeroToOne { 0.0 } else { -1.0 }
    }
}

/// One camera that a matrix can be.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Reading {
    /// How the numbers were printed.
    pub order: Order,
    /// Which way the camera looks in eye space.
    pub handedness: Handedness,
    /// The projection, unless this is a view matrix alone.
    pub volume: Option<Volume>,
    /// The view, unless this is a projection alone.
    pub viewpoint: Option<Viewpoint>,
    /// The factor on the whole matrix, normally 1. The divide cancels it.
    pub scale: f64,
    /// The even scale of a model matrix that a view matrix has been multiplied by, normally 1.
    pub model_scale: f64,
}

/// The view volume of a decoded projection.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Volume {
    /// Its shape.
    pub projection: Projection,
    /// The range of z after the divide.
    pub depth: DepthRange,
    /// Whether the near plane has the greater depth.
    pub reversed: bool,
    /// Whether y points down after projection, as in Vulkan.
    pub y_down: bool,
    /// The distance to the near plane.
    pub near: f64,
    /// The distance to the far plane; `None` if it is infinite.
    pub far: Option<f64>,
    /// The window: on the near plane, or for parallel projections in the plane of the eye.
    pub bounds: Bounds,
    /// An oblique projection's angles.
    pub shear: Option<[f64; 2]>,
    /// How far x leans with y.
    pub skew: f64,
}

/// The position and direction of a decoded view matrix, in its own world.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Viewpoint {
    /// The camera's position.
    pub eye: DVec3,
    /// The unit direction it looks in.
    pub forward: DVec3,
    /// The unit direction that is up in its picture.
    pub up: DVec3,
}

impl Volume {
    /// The angle between the bottom and top planes, unless they are parallel.
    pub fn fov(&self) -> Option<f64> {
        let angle = |bound: f64| (bound / self.near).atan().to_degrees();
        (!self.projection.is_parallel()).then(|| angle(self.bounds.top) - angle(self.bounds.bottom))
    }

    /// The window's width over height.
    pub fn aspect(&self) -> f64 {
        self.bounds.width() / self.bounds.height()
    }

    fn lens(&self, target_distance: f64) -> Lens {
        let far = self.far.unwrap_or(self.near * FAR_FOR_INFINITY);
        if let (Projection::Perspective, Some(fov), true) =
            (self.projection, self.fov(), self.aspect() > 0.0)
        {
            return Lens { aspect: Some(self.aspect()), ..Lens::perspective(fov, self.near, far) };
        }
        let projection =
            if self.projection.is_parallel() { self.projection } else { Projection::Frustum };
        let mut lens =
            Lens { skew: self.skew, ..Lens::bounded(projection, self.bounds, self.near, far) };
        if let Some(shear) = self.shear {
            // Our oblique window lies in the plane of the target, not of the eye.
            let centre =
                self.bounds.centre() - DVec2::from(shear.map(matrix::cot)) * target_distance;
            lens.bounds =
                Bounds::around(centre, dvec2(self.bounds.width(), self.bounds.height()) / 2.0);
            lens.shear = shear;
        }
        lens
    }
}

impl Reading {
    /// The kind of projection, or `view` for a view matrix alone.
    pub fn kind(&self) -> &'static str {
        self.volume.map_or("view", |volume| volume.projection.name())
    }

    /// What is unusual about it, and the slips that would explain that.
    pub fn remarks(&self) -> Vec<String> {
        let fov = self.volume.and_then(|volume| volume.fov());
        let both_flipped = self.volume.is_some_and(|volume| volume.y_down && volume.aspect() < 0.0);
        let one_step_back =
            |view: Viewpoint| view.up == DVec3::Y && view.eye.abs().abs_diff_eq(DVec3::Z, 1e-9);
        let cases = [
            (self.scale != 1.0, format!("the whole matrix is multiplied by {}", short(self.scale))),
            (self.model_scale != 1.0, format!("it includes a model scale of {}, so the eye is in the model's units", short(self.model_scale))),
            (fov.is_some_and(|fov| fov < 3.15), "so narrow a fov suggests radians, passed where degrees belong".into()),
            (fov.is_some() && both_flipped, "x and y are both negated, which suggests degrees, passed where radians belong".into()),
            (
                fov.is_some() && self.viewpoint.is_some_and(one_step_back),
                "if this should be a projection alone, its last entry must be 0; a 1 may be left over from the identity".into(),
            ),
        ];
        cases.into_iter().filter(|(holds, _)| *holds).map(|(_, remark)| remark).collect()
    }

    /// `current` with what this reading says put in, in viewlab's conventions. A left-handed
    /// world is mirrored in z, and an infinite far plane becomes a million times near.
    pub fn applied_to(&self, current: &Camera) -> Result<Camera> {
        let mut camera = *current;
        if let Some(Viewpoint { eye, forward, up }) = self.viewpoint {
            let mirror = dvec3(1.0, 1.0, -self.handedness.forward_z());
            let (eye, forward) = (eye * mirror, forward * mirror);
            let to_target = (current.pose.at - eye).dot(forward);
            let distance = if to_target > 1e-6 { to_target } else { current.pose.radius };
            camera.pose = Pose::look_at(eye, eye + forward * distance, up * mirror)?
                .with_simplest_up(DVec3::Y);
        }
        if let Some(volume) = self.volume {
            camera.lens = volume.lens(camera.pose.radius);
        }
        camera.check().map(|()| camera)
    }
}

impl fmt::Display for Reading {
    /// A heading, and then a line for each group of numbers.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let product =
            if self.volume.is_some() && self.viewpoint.is_some() { " × view" } else { "" };
        write!(
            f,
            "{}{product}, {}-handed, printed by {}",
            self.kind(),
            self.handedness,
            self.order
        )?;
        if let Some(volume) = self.volume {
            write!(f, ", depth {}", volume.depth)?;
            for (holds, remark) in [(volume.reversed, " reversed"), (volume.y_down, ", y down")] {
                f.write_str(if holds { remark } else { "" })?;
            }
            write!(
                f,
                "\nnear {}, far {}",
                short(volume.near),
                volume.far.map_or("infinite".into(), short)
            )?;
            match volume.fov().filter(|_| volume.projection == Projection::Perspective) {
                Some(fov) => write!(f, ", fov {}°, aspect {}", short(fov), short(volume.aspect()))?,
                None => write!(f, ", bounds {}", tuple(volume.bounds))?,
            }
            if let Some(shear) = volume.shear {
                write!(f, ", shear {}", tuple(shear))?;
            }
            if volume.skew != 0.0 {
                write!(f, ", skew {}", short(volume.skew))?;
            }
            if volume.projection.is_parallel() && self.viewpoint.is_some() {
                f.write_str(
                    "\na parallel product hides its eye, so the middle of the box stands in",
                )?;
            }
        }
        if let Some(Viewpoint { eye, forward, up }) = self.viewpoint {
            // Printed matrices are good to some six digits, so what is smaller is noise.
            let [eye, forward, up] = [eye, forward, up].map(|v| {
                tuple(v.map(|part| if part.abs() < v.length() * 1e-5 { 0.0 } else { part }))
            });
            write!(f, "\neye {eye}, looking along {forward}, up {up}")?;
        }
        self.remarks().iter().try_for_each(|remark| write!(f, "\n{remark}"))
    }
}
