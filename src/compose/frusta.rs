//! Each real camera as a small frustum, with its photo for a base.

use std::sync::{Arc, PoisonError};

use glam::{DVec2, DVec3, Vec3, dvec2};

use super::staging::Staging;
use super::{Layer, Palette, Shot};
use crate::capture::{Atlas, Station, evenly};
use crate::geometry::{Color, Mesh, Primitive};
use crate::scene::{Drawing, Filter, Item, Material, Role, Texture, Wrap};

/// More than this cannot be told apart, and are thinned.
const MOST_DRAWN: usize = 20_000;
/// The same while software GL draws a drag.
const MOST_MOVING: usize = 500;
/// With more than this, the lines are drawn faintly.
const CROWD: usize = 150;
/// The top left, top right, bottom right and bottom left, in fractions of the image.
const CORNERS: [DVec2; 4] = [dvec2(0.0, 0.0), dvec2(1.0, 0.0), dvec2(1.0, 1.0), dvec2(0.0, 1.0)];

pub fn drawing(shot: &Shot, staging: &Staging, palette: Palette) -> Drawing {
    let is_crowded = staging.capture.stations.len() > CROWD;
    let color = if palette.paper.is_dark() { Color::hex(0x6cb6ff) } else { Color::hex(0x1f6fd0) };
    let material = match is_crowded {
        true => Material::unlit(color.mix(palette.paper, 0.35)),
        false => Material::unlit(color).width(1.25),
    };
    let (kept, most) = match shot.coarse {
        Some(_) if staging.capture.stations.len() > MOST_MOVING => {
            (&staging.fewer_lines, MOST_MOVING)
        }
        _ => (&staging.lines, MOST_DRAWN),
    };
    let mut items = vec![Item::new(
        "cameras",
        kept.get_or_init(|| lines(staging, most).into()).clone(),
        material,
    )];
    let atlas = if shot.is_live { staging.album.atlas_so_far() } else { staging.album.atlas() };
    if let Some(atlas) = atlas.filter(|atlas| !atlas.cells.is_empty()) {
        let texture =
            Texture::new(atlas.image.clone()).wrap(Wrap::Clamp, Wrap::Clamp).filter(Filter::Linear);
        let photos = Item::new(
            "photos",
            kept_quads(staging, atlas),
            Material::vertex_colors().textured(texture),
        );
        items.push(photos.polygon_offset(1.0, 1.0));
    }
    Drawing::of(items.into_iter().map(|item| item.at(origin(staging)).role(Role::Guide)))
}

/// The camera whose frustum `layer` shows nearest to `pixel`, within `reach` of it.
pub fn camera_at(staging: &Staging, layer: &Layer, pixel: DVec2, reach: f64) -> Option<usize> {
    let distance = |station: &Station| {
        let [a, _, c, _] = base(station, staging.frustum_size);
        let [eye, middle, corner] =
            [station.stance.eye, a.midpoint(c), a].map(|point| layer.pixel(point));
        let to_base = middle?.distance(pixel);
        Some(to_base.min(eye?.distance(pixel))).filter(|nearest| {
            *nearest < reach
                || to_base < middle.zip(corner).map_or(0.0, |(a, b)| 0.7 * a.distance(b))
        })
    };
    let near = staging
        .capture
        .stations
        .iter()
        .enumerate()
        .step_by(staging.capture.stations.len().div_ceil(MOST_DRAWN))
        .filter_map(|(index, station)| Some((index, distance(station)?)));
    near.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(index, _)| index)
}

/// What the vertices are measured from, so that a map's coordinates keep their detail.
fn origin(staging: &Staging) -> DVec3 {
    staging.outline[0]
}

/// The image's corners in the world. A wide lens is drawn shorter, so that all are of about one size.
fn base(station: &Station, size: f64) -> [DVec3; 4] {
    let optics = station.optics_or_stand_in();
    let points = CORNERS.map(|corner| optics.pinhole_point(corner * optics.size.as_dvec2() - 0.5));
    let depth = size / points[0].distance(points[2]).max(1.0);
    points.map(|point| {
        station.stance.eye + station.stance.rotation.transpose() * point.extend(1.0) * depth
    })
}

fn lines(staging: &Staging, most: usize) -> Mesh {
    let mut ends = Vec::new();
    let mut before = None;
    for station in evenly(&staging.capture.stations, most) {
        let (corners, eye) = (base(station, staging.frustum_size), station.stance.eye);
        for side in 0..4 {
            ends.extend([eye, corners[side], corners[side], corners[(side + 1) % 4]]);
        }
        // A tick on the top edge says which way is up.
        let top = corners[0].midpoint(corners[1]);
        ends.extend([top, top + (corners[0] - corners[3]) * 0.3]);
        if let Some(before) = before.replace(eye).filter(|_| staging.capture.format.is_path()) {
            ends.extend([before, eye]);
        }
    }
    Mesh::new(Primitive::Lines, ends.into_iter().map(|end| (end - origin(staging)).as_vec3()))
}

fn kept_quads(staging: &Staging, atlas: Arc<Atlas>) -> Arc<Mesh> {
    let mut kept = staging.quads.lock().unwrap_or_else(PoisonError::into_inner);
    kept.take_if(|(known, _)| !Arc::ptr_eq(known, &atlas));
    kept.get_or_insert_with(|| (atlas.clone(), quads(staging, &atlas).into())).1.clone()
}

fn quads(staging: &Staging, atlas: &Atlas) -> Mesh {
    let mut positions: Vec<Vec3> = Vec::new();
    let mut uvs = Vec::new();
    for &(index, [top_left, bottom_right]) in &atlas.cells {
        let corners = base(&staging.capture.stations[index], staging.frustum_size);
        for corner in [0, 1, 2, 0, 2, 3] {
            positions.push((corners[corner] - origin(staging)).as_vec3());
            uvs.push((top_left + (bottom_right - top_left) * CORNERS[corner]).as_vec2());
        }
    }
    Mesh::new(Primitive::Triangles, positions).with_uvs(uvs)
}
