//! A pane that shows the camera and its view volume from outside.

use glam::{DMat4, DVec2, DVec3, DVec4, dvec2, dvec3};

use super::marks::PaneBuilder;
use super::morph::Morph;
use super::{
    Cut, Gripped, Layer, Pane, PaneKind, Portion, Rect, Shot, cuts, guides, measures, picture,
};
use crate::camera::{Camera, Lens, Pose};
use crate::geometry::{Aabb, Color, clip};
use crate::scene::{
    Blend, BlendFactor, Drawing, Item, MapSettings, Material, Offscreen, Role, ShadowMethod,
    Texture,
};
use crate::state::Observer;

const FOV: f64 = 20.0;
/// The share of the pane that is filled; the rest is for labels.
const FILL: f64 = 0.92;
/// The longer side of the picture on the near plane, in pixels before scaling and antialiasing.
const PICTURE_SIDE: f64 = 128.0;
/// In multiples of near.
const AS_GOOD_AS_INFINITE: f64 = 1e4;
const CORNERS: [DVec2; 4] =
    [dvec2(-1.0, -1.0), dvec2(1.0, -1.0), dvec2(1.0, 1.0), dvec2(-1.0, 1.0)];

/// The middle of what an observer sees and half its shorter side, before the user's own pan and zoom.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Framing {
    pub centre: DVec3,
    pub radius: f64,
}

impl Framing {
    /// Frames the eye, the subject and the volume between them, in a pane of the given shape. Near
    /// and far have a say only outside that, so the view holds still while they cut the subject.
    pub fn of(shot: &Shot, morph: &Morph, aspect: f64) -> Self {
        let (camera, subject) = (shot.camera, shot.world.bounds());
        let reach = camera.pose.radius + subject.radius().max(camera.pose.radius / 10.0) * 2.3;
        let (start, end) =
            (camera.lens.near.clamp(-reach, 0.0), camera.lens.far.clamp(reach, 1.4 * reach));
        let (eye, w) = (camera.pose.eye(), camera.pose.basis().w);
        let world_from_clip =
            (camera.clip_from_eye(shot.viewport.aspect()) * shot.eye_from_world()).inverse();
        let mut volume = vec![eye + w * reach / 7.0];
        for corner in CORNERS {
            let [near, far] = [-1.0, 1.0].map(|z| world_from_clip.project_point3(corner.extend(z)));
            let at = |distance: f64| {
                near.lerp(far, (distance - camera.lens.near) / (camera.lens.far - camera.lens.near))
            };
            volume.extend([at(start), at(end)]);
        }
        let after = |count: usize| {
            let in_sight =
                volume.iter().copied().chain(subject.corners().into_iter().filter(|_| count < 2));
            let mut points: Vec<DVec3> =
                in_sight.map(|point| morph.after(count).project_point3(point)).collect();
            if count == morph.steps.len() {
                points = morph.device_box().corners().map(|corner| corner * 1.1).into();
            }
            let usual = Observer { heading: shot.view.observer.heading, ..Observer::default() };
            Self::around(&points, direction(&usual, if count == 0 { 0.0 } else { 1.0 }), aspect)
        };
        let (from, to, t) = (after(morph.index), after(morph.index + 1), morph.progress);
        let centre = match morph.index {
            // The world turns during this step, and the middle of the picture turns with it.
            0 => {
                let start = morph.after(0).inverse().transform_point3(from.centre);
                let end = morph.after(1).inverse().transform_point3(to.centre);
                morph.shown_from_world().transform_point3(start.lerp(end, t))
            }
            _ => from.centre.lerp(to.centre, t),
        };
        Self { centre, radius: from.radius + (to.radius - from.radius) * t }
    }

    /// The closest framing from the direction of `pose` that shows every point.
    fn around(points: &[DVec3], pose: Pose, aspect: f64) -> Self {
        let rotation = pose.basis().rotation();
        let seen: Vec<DVec3> = points.iter().map(|point| rotation.transpose() * *point).collect();
        let middle = Aabb::around(seen.iter().copied()).unwrap_or(Aabb::UNIT).centre();
        let tangent = (FOV / 2.0).to_radians().tan();
        let distance =
            |point: DVec3| (point.x.abs() / aspect).max(point.y.abs()) / (tangent * FILL) + point.z;
        let farthest = seen.iter().map(|point| distance(*point - middle)).fold(1e-12, f64::max);
        Self { centre: rotation * middle, radius: farthest * tangent * aspect.min(1.0) }
    }

    /// The observer's own camera.
    pub fn camera(&self, observer: &Observer, view_progress: f64, aspect: f64) -> Camera {
        let size = self.radius / observer.zoom;
        let distance = size / ((FOV / 2.0).to_radians().tan() * aspect.min(1.0));
        let pose = Pose {
            at: self.centre + observer.offset * self.radius,
            radius: distance,
            ..direction(observer, view_progress)
        };
        Camera {
            pose,
            lens: Lens::perspective(FOV, distance / 10.0, distance * 6.0 + self.radius * 2.0),
        }
    }
}

/// Which way an observer faces. In eye space the camera looks down -z, so its heading drops out.
fn direction(observer: &Observer, view_progress: f64) -> Pose {
    let mut pose = Pose::spherical(1.0, 0.0, 0.0);
    pose.orbit(observer.azimuth + observer.heading * (1.0 - view_progress), observer.elevation);
    pose
}

pub fn pane(shot: &Shot, frame: Rect, name: &'static str, amount: f64, caption: &str) -> Pane {
    let morph = Morph::at(shot, amount);
    let framing = Framing::of(shot, &morph, frame.aspect());
    let mut palette = shot.palette();
    palette.paper = palette.faint(if shot.view.display.plain { 0.0 } else { 0.035 });

    let observer = framing.camera(&shot.view.observer, morph.view_progress(), frame.aspect());
    let shown = Layer::seen_by("axes", Drawing::of([]), &observer, frame);
    let least_w = morph.divides().then_some(shot.camera.lens.near * 0.6);
    let layer = |name, drawing, portion| Layer {
        clip_from_world: shown.clip_from_world * morph.shown_from_world(),
        eye_from_world: shot.eye_from_world(),
        cut: Some(Cut { camera_clip_from_world: shot.picture_from_world(), portion, least_w }),
        ..Layer::seen_by(name, drawing, &shot.camera, frame)
    };

    let mut scene = shot.only(&[Role::Subject, Role::Scenery]);
    if let Some(shadows) =
        scene.shadows.as_mut().filter(|s| s.method == ShadowMethod::Volume && morph.divides())
    {
        // The divide turns a volume that reaches behind the eye inside out.
        shadows.method = ShadowMethod::Map(MapSettings::default());
    }
    let picture_from_world = shot.picture_from_world();
    let is_inside = |corner: &DVec3| clip::is_inside(picture_from_world * corner.extend(1.0));
    let sticks_out =
        |item: &&Item| item.bounds().is_some_and(|b| !b.corners().iter().all(is_inside));
    let clipped: Vec<&Item> = scene.items.iter().filter(sticks_out).collect();
    // Asking of each pixel whether it is inside is slow, and mostly all are.
    let all_inside = clipped.is_empty();
    // The ground would veil the whole pane, and most of it is always out of sight.
    let items = clipped.into_iter().filter(|item| item.role == Role::Subject).cloned().collect();
    let ghost = Drawing { items, shadows: None, ..scene.clone() };
    let scene = layer("scene", scene, if all_inside { Portion::Whole } else { Portion::Inside });
    let kind = PaneKind::Observer { morph: amount, framing };
    let mut pane = PaneBuilder::new(shot, name, kind, frame, palette, scene);
    if !shot.is_camera() {
        pane.caption("The matrices make no view volume", true);
        pane.overlay(layer("clipped away", ghost, Portion::Outside));
        return pane.finish();
    }
    pane.caption(caption, true);

    let world = layer("guides", Drawing::of([]), Portion::Whole);
    if morph.is_at_start() {
        measures::mark(&mut pane, shot, &world);
    }
    camera_marks(&mut pane, shot, &morph, &world, framing);
    if !shot.view.display.plain {
        let guides = guides::around(shot, palette, morph.is_at_start().then_some(&world));
        pane.labels(&world, &guides.labels);
        pane.overlay(world.with("guides", guides));
        if !morph.is_at_start() {
            let (mut axes, length) =
                (Drawing::of([]), framing.radius * if morph.index < 2 { 0.3 } else { 0.72 });
            let arms = DVec3::AXES.map(|axis| axis * morph.axis_directions() * length);
            guides::add_axes(&mut axes, &shown, DVec3::ZERO, arms, ["x", "y", "z"]);
            pane.labels(&shown, &axes.labels);
            pane.overlay(shown.with("axes", axes));
        }
    }
    if let Some(lines) = cuts::lines(shot, palette) {
        pane.overlay(world.with("cuts", lines));
    }
    pane.overlay(layer("clipped away", ghost, Portion::Outside));
    pane.overlay(Layer {
        cut: None,
        ..world.with("view volume", view_volume(shot, &morph, &pane))
    });
    pane.traced_points(shot, &world);
    pane.finish()
}

/// The volume's edges, its two planes, and the picture on the near one.
fn view_volume(shot: &Shot, morph: &Morph, pane: &PaneBuilder) -> Drawing {
    let mut world_from_clip = shot.clip_from_world().inverse();
    // The divide brings infinity into sight, as the box's far side.
    let shows_far = !shot.has_no_far || morph.divides();
    if shot.has_no_far && morph.divides() {
        let lens = Lens { far: shot.camera.lens.near * AS_GOOD_AS_INFINITE, ..shot.camera.lens };
        let projection = Camera { lens, ..shot.camera }.clip_from_eye(shot.viewport.aspect());
        world_from_clip = (projection * shot.eye_from_world()).inverse();
    }
    let point = |corner: DVec2, z: f64| world_from_clip.project_point3(corner.extend(z));
    let plane = |name: &str, z: f64, material: Material| {
        let quad = Item::quad(name, material).at([0.0, 0.0, z]);
        quad.transform(world_from_clip).blended(Blend::ALPHA).role(Role::Guide)
    };
    let mut items =
        vec![plane("far plane", 1.0, Material::unlit(pane.palette.far.with_alpha(0.1)))];
    for (n, corner) in CORNERS.into_iter().enumerate() {
        items.push(Item::line(
            "edges",
            point(corner, -1.0),
            point(corner, 1.0),
            pane.palette.faint(0.6),
            1.25,
        ));
        for (name, z, color) in
            [("near plane", -1.0, pane.palette.near), ("far plane", 1.0, pane.palette.far)]
        {
            items.push(Item::line(
                name,
                point(corner, z),
                point(CORNERS[(n + 1) % 4], z),
                color,
                2.0,
            ));
        }
    }
    items.retain(|item| shows_far || item.name != "far plane");
    let size = shot.viewport.size / shot.viewport.size.max_element()
        * (PICTURE_SIDE * pane.scale * f64::from(shot.output.antialias)).min(2048.0);
    let mut camera = shot.world_like.right_handed(shot.camera);
    // The texture's own shape is rounded to whole pixels.
    camera.lens.aspect.get_or_insert(shot.viewport.aspect());
    let paper = shot.palette().paper.mix(pane.palette.near, 0.12).with_alpha(0.45);
    let drawing = Drawing { background: Some(paper), ..picture::scene_drawing(shot) };
    let picture = Texture::rendered(Offscreen { drawing, camera, size: size.ceil().as_uvec2() });
    // What has been drawn is already multiplied by its opacity.
    let premultiplied = Blend { source: BlendFactor::One, ..Blend::ALPHA };
    let mut on_near =
        plane("picture on the near plane", -1.0, Material::vertex_colors().textured(picture));
    on_near.transform *= shot.world_like.handedness().mirror();
    items.push(on_near.blended(premultiplied));
    Drawing::of(items)
}

/// The eye with its axes, the projectors, and the grips.
fn camera_marks(
    pane: &mut PaneBuilder,
    shot: &Shot,
    morph: &Morph,
    world: &Layer,
    framing: Framing,
) {
    let (Camera { pose, lens }, palette) = (shot.camera, pane.palette);
    let (eye, basis) = (pose.eye(), pose.basis());
    let unclipped = Layer { cut: None, ..world.with("projectors", Drawing::of([])) };
    let world_from_clip = shot.clip_from_world().inverse();
    // Where all projectors come from: the eye, or for a parallel view a direction.
    let source: DVec4 = world_from_clip * DVec4::NEG_Z;
    let origin_of = |point: DVec3| match lens.projection.is_parallel() {
        true => {
            point + source.truncate() * (eye - point).dot(basis.w) / source.truncate().dot(basis.w)
        }
        false => eye,
    };
    // From N on, the eye is no longer a place in the space shown.
    let shows_eye = morph.index < 3;
    let mut lines = Drawing::of([]);
    let mut projector = |name: &str, through: DVec3, color: Color, width: f32| {
        let clip = shot.clip_from_world() * through.extend(1.0);
        let on_near = world_from_clip.project_point3(dvec3(clip.x / clip.w, clip.y / clip.w, -1.0));
        if clip.w >= world.cut.and_then(|cut| cut.least_w).unwrap_or(1e-12) {
            let start = if shows_eye && lens.near > 0.0 { origin_of(through) } else { on_near };
            lines.items.push(Item::line(name, start, through, color, width));
        }
    };
    for corner in CORNERS {
        projector(
            "projectors",
            world_from_clip.project_point3(corner.extend(-1.0)),
            palette.faint(0.4),
            1.0,
        );
    }
    for corner in outermost_points(shot) {
        projector("projectors", corner, palette.ink.with_alpha(0.25), 1.0);
    }
    for point in &shot.view.points {
        projector(
            "traced point",
            shot.world_from_object.transform_point3(*point),
            palette.trace,
            1.5,
        );
    }
    let mut axes = Drawing::of([]);
    if morph.is_at_start() {
        let view = shot.view.convention.axes().flip() * shot.eye_from_world();
        guides::add_axes(
            &mut axes,
            &unclipped,
            eye,
            [0, 1, 2].map(|row| view.row(row).truncate() * framing.radius * 0.16),
            ["u", "v", "w"],
        );
        lines.items.append(&mut axes.items);
    }
    pane.overlay(unclipped.with("projectors", lines));

    let top_of = |z: f64| world_from_clip.project_point3(dvec3(0.0, 1.0, z));
    let mut places = vec![(Gripped::Near, "near", top_of(-1.0), palette.near, 1.3)];
    if !shot.has_no_far {
        places.push((Gripped::Far, "far", top_of(1.0), palette.far, 1.3));
    }
    if shows_eye {
        places.push((Gripped::Eye, "eye", eye, palette.ink, -1.4));
    }
    let editable = morph.is_at_start();
    if editable {
        places.push((Gripped::Target, "at", pose.at, palette.ink, -1.2));
    }
    for (what, name, point, color, side) in places {
        let Some(pixel) = unclipped.pixel(point) else { continue };
        pane.text(name, pixel, dvec2(0.0, side), 15.0, color);
        if editable || what == Gripped::Eye {
            pane.dot(name, pixel, color, if what == Gripped::Target { 7.0 } else { 10.0 });
        }
        if editable && shot.object.camera.is_none() {
            pane.grip(what, point, pixel);
        }
    }
    pane.labels(&unclipped, &axes.labels);
    for handle in shot.world.handles.iter().filter(|_| editable) {
        if let Some(pixel) = unclipped.pixel(handle.position) {
            pane.grip(Gripped::Param(handle.key), handle.position, pixel);
        }
    }
}

/// A few vertices of the subject that lie in the picture, for projectors to start from: those
/// that reach farthest toward each corner of its box.
fn outermost_points(shot: &Shot) -> Vec<DVec3> {
    let (clip_from_world, subjects): (DMat4, Vec<&Item>) =
        (shot.clip_from_world(), shot.world.subjects().collect());
    let per_item = (512 / subjects.len().max(1)).max(8);
    let sample = |item: &&Item| {
        let positions = item.mesh.positions();
        let some = positions.iter().step_by(positions.len() / per_item + 1);
        some.map(|position| item.transform.transform_point3(position.as_dvec3()))
            .collect::<Vec<_>>()
    };
    let vertices: Vec<DVec3> = subjects.iter().flat_map(sample).collect();
    let farthest = |toward: DVec3| {
        vertices.iter().copied().max_by(|a, b| a.dot(toward).total_cmp(&b.dot(toward)))
    };
    let mut points: Vec<DVec3> = Aabb::UNIT.corners().into_iter().filter_map(farthest).collect();
    points.retain(|point| clip::is_inside(clip_from_world * point.extend(1.0)));
    points
}
