//! The panels' rounded boxes and straight rules, cut into triangles that software GL draws quickly.
//!
//! egui makes a box from some sixty slivers that run its whole length, to soften every edge. An edge
//! on whole pixels needs no softening, so here three rectangles do the work, with small fans for corners.

use std::f32::consts::FRAC_PI_2;

use egui::emath::GuiRounding;
use egui::epaint::RectShape;
use egui::{Color32, Mesh, Pos2, Rect, Shape, Stroke, Vec2, vec2};

/// In pixels: how much of a corner's radius each of its straight pieces serves for.
const RADIUS_FOR_A_PIECE: f32 = 1.5;

/// Leaves alone whatever is not a plain box or a rule.
pub fn simplify(shape: &mut Shape, pixels_per_point: f32) {
    let simpler = match shape {
        Shape::Vec(shapes) => {
            return shapes.iter_mut().for_each(|shape| simplify(shape, pixels_per_point));
        }
        Shape::Rect(rect) if is_plain(rect) => filled_box(rect, pixels_per_point),
        Shape::LineSegment { points, stroke } => rule(*points, *stroke, pixels_per_point),
        _ => None,
    };
    if let Some(mesh) = simpler {
        *shape = Shape::mesh(mesh);
    }
}

fn is_plain(shape: &RectShape) -> bool {
    shape.stroke.is_empty()
        && shape.brush.is_none()
        && shape.blur_width == 0.0
        && shape.angle == 0.0
        && shape.corner_radius.is_same()
        && shape.round_to_pixels != Some(false)
        && shape.fill != Color32::TRANSPARENT
        && shape.rect.is_finite()
}

fn filled_box(shape: &RectShape, pixels_per_point: f32) -> Option<Mesh> {
    let rect = shape.rect.round_to_pixels(pixels_per_point);
    let pixel = 1.0 / pixels_per_point;
    // egui draws anything thinner as a line.
    if rect.size().min_elem() < 2.5 * pixel {
        return None;
    }
    let wanted = f32::from(shape.corner_radius.nw).round_to_pixels(pixels_per_point);
    let radius = wanted.min(rect.size().min_elem() / 2.0);
    let (inner, mut mesh) = (rect.shrink(radius), Mesh::default());
    let bands = [
        Rect::from_x_y_ranges(inner.x_range(), rect.y_range()),
        Rect::from_x_y_ranges(rect.left()..=inner.left(), inner.y_range()),
        Rect::from_x_y_ranges(inner.right()..=rect.right(), inner.y_range()),
    ];
    for band in bands.into_iter().filter(Rect::is_positive) {
        mesh.add_colored_rect(band, shape.fill);
    }
    let centres = [inner.right_bottom(), inner.left_bottom(), inner.left_top(), inner.right_top()];
    if radius > 0.0 {
        for (quarter, centre) in centres.into_iter().enumerate() {
            add_corner(&mut mesh, centre, quarter as f32, radius, pixel, shape.fill);
        }
    }
    Some(mesh)
}

/// A quarter of a disc, whose rim fades over one pixel.
fn add_corner(mesh: &mut Mesh, centre: Pos2, quarter: f32, radius: f32, pixel: f32, fill: Color32) {
    let pieces = (radius / pixel / RADIUS_FOR_A_PIECE).ceil().clamp(2.0, 8.0) as u32;
    let hub = mesh.vertices.len() as u32;
    mesh.colored_vertex(centre, fill);
    for step in 0..=pieces {
        let outward = Vec2::angled((quarter + step as f32 / pieces as f32) * FRAC_PI_2);
        mesh.colored_vertex(centre + outward * (radius - pixel / 2.0), fill);
        mesh.colored_vertex(centre + outward * (radius + pixel / 2.0), Color32::TRANSPARENT);
    }
    for piece in 0..pieces {
        let [solid, clear, next_solid, next_clear] = [1, 2, 3, 4].map(|n| hub + 2 * piece + n);
        mesh.add_triangle(hub, solid, next_solid);
        mesh.add_triangle(solid, clear, next_clear);
        mesh.add_triangle(solid, next_clear, next_solid);
    }
}

/// A level or an upright line, if it is a whole number of pixels wide.
fn rule([from, to]: [Pos2; 2], stroke: Stroke, pixels_per_point: f32) -> Option<Mesh> {
    let across = match (from.x == to.x, from.y == to.y) {
        (true, false) => vec2(stroke.width / 2.0, 0.0),
        (false, true) => vec2(0.0, stroke.width / 2.0),
        _ => return None,
    };
    if stroke.is_empty() || (stroke.width * pixels_per_point).fract() != 0.0 {
        return None;
    }
    let rect = Rect::from_two_pos(from, to).expand2(across);
    let mut mesh = Mesh::default();
    mesh.add_colored_rect(rect.round_to_pixels(pixels_per_point), stroke.color);
    Some(mesh)
}

#[cfg(test)]
mod tests {
    use std::f32::consts::PI;

    use egui::pos2;

    use super::*;

    /// The area that a shape covers, with each part counted by its opacity.
    fn ink(mut shape: Shape, pixels_per_point: f32) -> f32 {
        simplify(&mut shape, pixels_per_point);
        let Shape::Mesh(mesh) = shape else { panic!("it was left to egui") };
        let of_triangle = |corners: [u32; 3]| {
            let [a, b, c] = corners.map(|index| mesh.vertices[index as usize]);
            let opacity: f32 = [a, b, c].iter().map(|vertex| f32::from(vertex.color.a())).sum();
            (b.pos - a.pos).rot90().dot(c.pos - a.pos).abs() / 2.0 * opacity / 765.0
        };
        mesh.triangles().map(of_triangle).sum()
    }

    #[test]
    fn a_box_covers_its_area_less_its_corners() {
        let rect = Rect::from_min_size(pos2(10.0, 20.0), vec2(60.0, 20.0));
        for scale in [1.0, 1.5, 2.0] {
            for radius in [0.0, 2.0, 4.0, 10.0] {
                let exact = 1200.0 - (4.0 - PI) * radius * radius;
                let found = ink(Shape::rect_filled(rect, radius, Color32::RED), scale);
                assert!((found - exact).abs() <= radius + 0.01, "{scale} {radius}: {found}");
            }
        }
    }

    #[test]
    fn a_rule_keeps_its_width_wherever_it_lies() {
        for y in [7.0, 7.25, 7.5, 7.9] {
            assert_eq!(ink(Shape::hline(0.0..=50.0, y, (1.0, Color32::RED)), 2.0), 50.0);
        }
    }
}
