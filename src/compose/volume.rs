//! The view volume as an observer sees it.

use std::sync::{Arc, LazyLock};

use glam::{DVec2, dvec2};

use super::marks::PaneBuilder;
use super::morph::Morph;
use super::{Shot, small};
use crate::camera::{Camera, Lens};
use crate::geometry::{Color, Mesh, Primitive};
use crate::scene::{Blend, Drawing, Filter, Item, Material, Offscreen, Role, Texture};

/// Those of a cross-section, in normalized device coordinates.
pub const CORNERS: [DVec2; 4] =
    [dvec2(-1.0, -1.0), dvec2(1.0, -1.0), dvec2(1.0, 1.0), dvec2(-1.0, 1.0)];
/// The longer side of the picture on the near plane, in its own pixels. They are meant to show.
const PICTURE_SIDE: f64 = 56.0;
/// Lines shrink with that picture.
const LINE_SHARE: f32 = 0.25;
/// In multiples of near.
const AS_GOOD_AS_INFINITE: f64 = 1e4;

/// The outline of a cross-section, and the four edges that lead from near to far.
static RIM: LazyLock<Arc<Mesh>> = LazyLock::new(|| {
    Mesh::new(Primitive::LineLoop, CORNERS.map(|corner| corner.as_vec2().extend(0.0))).into()
});
static EDGES: LazyLock<Arc<Mesh>> = LazyLock::new(|| {
    let ends = CORNERS.map(|corner| [-1.0, 1.0].map(|z| corner.as_vec2().extend(z)));
    Mesh::new(Primitive::Lines, ends.concat()).into()
});

/// The volume's edges, its two planes, and the picture on the near one.
pub fn drawing(shot: &Shot, morph: &Morph, pane: &PaneBuilder) -> Drawing {
    let mut world_from_clip = shot.clip_from_world().inverse();
    // The divide brings infinity into sight, as the box's far side.
    let shows_far = !shot.has_no_far || morph.divides();
    if shot.has_no_far && morph.divides() {
        let lens = Lens { far: shot.camera.lens.near * AS_GOOD_AS_INFINITE, ..shot.camera.lens };
        let projection = Camera { lens, ..shot.camera }.clip_from_eye(shot.viewport.aspect());
        world_from_clip = (projection * shot.eye_from_world()).inverse();
    }
    let plane = |name: &str, z: f64, material: Material| {
        let quad = Item::quad(name, material).at([0.0, 0.0, z]);
        quad.transform(world_from_clip).blended(Blend::ALPHA).role(Role::Guide)
    };
    let mut items =
        vec![plane("far plane", 1.0, Material::unlit(pane.palette.far.with_alpha(0.1)))];
    if shot.own_cloud().is_some() && morph.is_at_start() {
        // It would tint most of the pane.
        items.clear();
    }
    let lines = |name: &str, mesh: &Arc<Mesh>, z: f64, color: Color, width: f32| {
        let item = Item::new(name, mesh.clone(), Material::unlit(color).width(width));
        item.at([0.0, 0.0, z]).transform(world_from_clip).role(Role::Guide)
    };
    items.extend([
        lines("edges", &EDGES, 0.0, pane.palette.faint(0.6), 1.25),
        lines("near plane", &RIM, -1.0, pane.palette.near, 2.0),
        lines("far plane", &RIM, 1.0, pane.palette.far, 2.0),
    ]);
    items.retain(|item| shows_far || item.name != "far plane");
    items.push(plane("near plane", -1.0, Material::unlit(pane.palette.near.with_alpha(0.16))));

    if shot.station().is_some() {
        // Its photo is there already.
        return Drawing::of(items);
    }
    // In one ink and coarse pixels, so that it is taken for a print and not for a second subject.
    let ink = Material::unlit(pane.palette.near.with_alpha(0.8));
    let pass = shot.print.clone().unwrap_or_else(|| near_picture(shot).into());
    let print = Texture::rendered(pass).filter(Filter::Nearest).in_one_ink();
    let mut on_near = plane("picture on the near plane", -1.0, ink.textured(print));
    on_near.transform *= shot.world_like.handedness().mirror();
    items.push(on_near);
    Drawing::of(items)
}

/// The camera's picture, small and with no background.
pub fn near_picture(shot: &Shot) -> Offscreen {
    let shape = shot.viewport.size / shot.viewport.size.max_element();
    let mut camera = shot.world_like.right_handed(shot.camera);
    // The texture's own shape is rounded to whole pixels.
    camera.lens.aspect.get_or_insert(shot.viewport.aspect());
    let unit = PICTURE_SIDE * shape.y / 2.0 / camera.half_height_at_target();
    let mut drawing = small::drawing(shot, unit);
    drawing.background = Some(Color::BLACK.with_alpha(0.0));
    for item in &mut drawing.items {
        item.state.depth_test &= shot.view.display.depth_test;
        if item.mesh.primitive().is_lines() {
            item.material.width *= LINE_SHARE;
        }
    }
    Offscreen { drawing, camera, size: (shape * PICTURE_SIDE).ceil().as_uvec2() }
}
