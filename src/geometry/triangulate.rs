use glam::{DVec2, DVec3, Vec3};

use super::{Mesh, Primitive};
use crate::Result;
use crate::error::require;

/// Cuts a polygon, which may be concave and only roughly flat, into triangles that keep its
/// winding. `corners` indexes `positions`; the triangles' vertices are added to `indices`.
pub fn triangulate_polygon(positions: &[Vec3], corners: &[u32], indices: &mut Vec<u32>) {
    if corners.len() <= 3 {
        indices.extend(corners.first_chunk::<3>().into_iter().flatten());
        return;
    }
    let first = positions[corners[0] as usize].as_dvec3();
    let point = |n: usize| positions[corners[n % corners.len()] as usize].as_dvec3() - first;
    let normal: DVec3 = (1..corners.len() - 1).map(|n| point(n).cross(point(n + 1))).sum();
    let turn = |[a, b, c]: [usize; 3]| (point(b) - point(a)).cross(point(c) - point(a)).dot(normal);

    let fan = (1..corners.len() - 1).map(|n| [0, n, n + 1]);
    if fan.clone().all(|triangle| turn(triangle) >= 0.0) || !normal.is_finite() {
        indices.extend(fan.flatten().map(|n| corners[n]));
        return;
    }
    let (across, up) = normal.normalize_or(DVec3::Z).any_orthonormal_pair();
    let flat = (0..corners.len()).map(|n| [point(n).dot(across), point(n).dot(up)]);
    let mut ears: Vec<usize> = Vec::new();
    earcut::Earcut::new().earcut(flat, &[], &mut ears);
    for &[a, b, c] in ears.as_chunks().0 {
        let triangle = if turn([a, b, c]) < 0.0 { [a, c, b] } else { [a, b, c] };
        indices.extend(triangle.map(|n| corners[n]));
    }
}

/// The surface through scattered points whose y is the height: their Delaunay triangulation as
/// seen from above, facing up. The vertices come back in another order.
pub fn delaunay(mut points: Vec<Vec3>) -> Result<Mesh> {
    require!(points.iter().all(|point| point.is_finite()), "a point is not finite; remove it");
    sort_by_place(&mut points);
    let plan: Vec<_> =
        points.iter().map(|p| delaunator::Point { x: p.x.into(), y: p.z.into() }).collect();
    let triangles = delaunator::triangulate(&plan).triangles;
    require!(
        !triangles.is_empty(),
        "the {} points span no area seen from above; give at least three that are not on one line",
        points.len()
    );
    Ok(Mesh::new(Primitive::Triangles, points)
        .with_indices(triangles.into_iter().map(|v| v as u32)))
}

/// Puts neighbours on the ground near each other in memory, along a Z curve. Every later pass over
/// a large surface then stays in the processor's cache.
fn sort_by_place(points: &mut [Vec3]) {
    let plan = |point: &Vec3| DVec2::new(point.x.into(), point.z.into());
    let low = points.iter().map(plan).fold(DVec2::INFINITY, DVec2::min);
    let size = points.iter().map(plan).fold(DVec2::NEG_INFINITY, DVec2::max) - low;
    points.sort_by_cached_key(|point| z_order((plan(point) - low) / size));
}

/// The place along a Z curve of a point of the unit square.
pub(crate) fn z_order(point: DVec2) -> u32 {
    let spread = |bits: u32| {
        [(8, 0x00ff_00ff), (4, 0x0f0f_0f0f), (2, 0x3333_3333), (1, 0x5555_5555)]
            .iter()
            .fold(bits, |bits, (shift, mask)| (bits | bits << shift) & mask)
    };
    let cell = (point * 65535.0).as_uvec2();
    spread(cell.x) | spread(cell.y) << 1
}
