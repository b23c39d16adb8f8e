//! Points followed through the pipeline, picked from it, and the subject's measurements.

use glam::{DVec2, DVec3, DVec4, Vec3Swizzles, Vec4Swizzles};
use serde::Serialize;

use crate::compose::{Layer, Rect, Shot};
use crate::geometry::{Aabb, Ray, clip};
use crate::scene::{Hit, Item, Role};

/// One point in every space.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Trace {
    pub object: DVec3,
    pub world: DVec3,
    pub eye: DVec3,
    pub clip: DVec4,
    /// `None` in the plane of the eye, where w is 0.
    pub ndc: Option<DVec3>,
    /// Pixels from the bottom left, and the depth buffer's value.
    pub window: Option<DVec3>,
    /// The same place, as the user's system counts pixels.
    pub pixel: Option<DVec2>,
    pub inside: bool,
    /// Whether w is negative, so that the divide gives the point's mirror image through the eye.
    pub behind: bool,
}

impl Trace {
    pub fn of(shot: &Shot, object: DVec3) -> Self {
        let (matrices, convention) = (shot.matrices(), shot.view.convention);
        let world = matrices.model.transform_point3(object);
        let eye = matrices.view.transform_point3(world);
        let clip = matrices.clip_from_world * world.extend(1.0);
        let in_opengl = shot.own_from_opengl().inverse() * clip;
        let ndc = Some(clip.truncate() / clip.w).filter(|ndc| ndc.is_finite());
        let low = convention.depth().low();
        let window = ndc.map(|ndc| {
            let place = shot.viewport.pixel(in_opengl.xy() / in_opengl.w);
            place.extend((ndc.z - low) / (1.0 - low))
        });
        let pixel = window.map(|window| shot.own_pixel(window.truncate()));
        let (inside, behind) = (clip::is_inside(in_opengl), clip.w < 0.0);
        Self { object, world, eye, clip, ndc, window, pixel, inside, behind }
    }

    /// With the window position counted from the corner of `viewport`, as on paper.
    pub fn counted_in(self, viewport: Rect) -> Self {
        Self { window: self.window.map(|window| window - viewport.min.extend(0.0)), ..self }
    }

    /// Where it is, in words that follow its name.
    pub fn verdict(&self) -> &'static str {
        match (self.inside, self.behind) {
            (true, _) => "inside the view volume",
            (false, true) => "behind the eye: its window position is a mirror image",
            (false, false) => "outside the view volume",
        }
    }

    /// The spaces' names with the point's coordinates in each, as text.
    pub fn lines(&self) -> Vec<(&'static str, String)> {
        use crate::number::tuple;
        let divided = |point: Option<DVec3>| point.map_or("none: w is 0".into(), tuple);
        let mut lines = vec![
            ("object", tuple(self.object)),
            ("world", tuple(self.world)),
            ("eye", tuple(self.eye)),
            ("clip", tuple(self.clip)),
            ("NDC", divided(self.ndc)),
            ("window", divided(self.window)),
        ];
        let differs = |pixel: &DVec2| self.window.is_some_and(|window| window.xy() != *pixel);
        lines.extend(self.pixel.filter(differs).map(|pixel| ("pixel", tuple(pixel))));
        lines
    }
}

/// The nearest surface of the subject that `layer` shows at `pixel`.
pub fn pick(layer: &Layer, pixel: DVec2) -> Option<Hit> {
    let ray = Ray::through(layer.viewport.ndc(pixel), layer.clip_from_world);
    // Once the divide has begun, a straight ray on screen may pass through infinity in the world;
    // so hits are judged where they are shown.
    let both_ways = [ray, Ray { direction: -ray.direction, ..ray }];
    let hits =
        |item: &'_ Item| {
            let rays = both_ways
                .iter()
                .take(if layer.cut.is_some_and(|cut| cut.least_w.is_some()) { 2 } else { 1 });
            let hits = rays.flat_map(|ray| {
                let hits = ray.transformed(item.transform.inverse()).hits(&item.mesh);
                hits.into_iter().map(|hit| Hit {
                    item: item.name.clone(),
                    triangle: hit.triangle,
                    world: ray.at(hit.t),
                })
            });
            hits.collect::<Vec<_>>()
        };
    let clip = |hit: &Hit| layer.clip_from_world * hit.world.extend(1.0);
    let depth = |hit: &Hit| clip(hit).z / clip(hit).w;
    (layer.drawing.items.iter().filter(|item| item.role == Role::Subject))
        .flat_map(hits)
        .filter(|hit| clip::is_inside(clip(hit)) && layer.pixel(hit.world).is_some())
        .min_by(|a, b| depth(a).total_cmp(&depth(b)))
}

/// The subject's measurements, before the model matrix.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Geometry {
    pub triangles: usize,
    pub area: f64,
    pub bounds: [DVec3; 2],
}

pub fn geometry(shot: &Shot) -> Geometry {
    let subjects = || shot.object.subjects();
    let vertices = subjects().flat_map(|item| {
        item.mesh
            .positions()
            .iter()
            .map(|position| item.transform.transform_point3(position.as_dvec3()))
    });
    // Vertices are f32, whose digits beyond the seventh would turn the file's 0.1 into 0.10000000149.
    let reach = |item: &Item| {
        Some(item.mesh.bounds()?)
            .map(|b| item.transform.transform_vector3(b.min.abs().max(b.max.abs())).length())
    };
    let places =
        10f64.powf(7.0 - subjects().filter_map(reach).fold(1e-30, f64::max).log10().ceil());
    let as_written = |value: f64| crate::number::significant((value * places).round() / places, 15);
    Geometry {
        triangles: subjects().map(|item| item.mesh.triangles().len()).sum(),
        area: subjects().fold(0.0, |sum, item| sum + item.mesh.area(item.transform)),
        bounds: Aabb::around(vertices).map_or([DVec3::ZERO; 2], |bounds| {
            [bounds.min, bounds.max].map(|corner| corner.map(as_written))
        }),
    }
}
