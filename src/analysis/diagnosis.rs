//! Why the picture is empty, cut or distorted, and what would cure it.

use std::sync::Arc;

use glam::{DMat4, DVec2};

use super::survey::{Span, Survey, enclosing};
use super::visibility::Visibility;
use super::{Change, Code, Cure, Finding, mistakes, notes};
use crate::camera::{Bounds, Camera, Convention, Lens, Projection};
use crate::compose::{Presence, Shot, Staging};
use crate::geometry::{Aabb, Mesh, Primitive};
use crate::number::{round_down, round_up, short, significant, tuple};
use crate::scene::{Cull, Item};

/// The depth buffer should tell apart this share of the subject's size.
const DEPTH_DETAIL: f64 = 1e-3;
/// A stretch smaller than this goes unnoticed, and real sensors have as much.
const ASPECT_TOLERANCE: f64 = 1.02;

/// The search for what is wrong with a shot. It copies what it needs, so that it can run on
/// another thread.
#[derive(Clone)]
pub struct Diagnosis {
    items: Vec<Item>,
    camera: Camera,
    viewport: DVec2,
    bounds: Aabb,
    finest_gap: f64,
    noun: String,
    user_culls: bool,
    world_like: Convention,
    has_no_far: bool,
    is_reversed: bool,
    own_from_opengl: DMat4,
    is_letterboxed: bool,
    visibility: Option<Visibility>,
    /// The whole shot, if it is drawn with pasted matrices.
    pasted: Option<Box<Shot>>,
    staging: Option<Arc<Staging>>,
}

impl Diagnosis {
    pub fn of(shot: &Shot) -> Self {
        let mut items: Vec<Item> =
            shot.world.subjects().filter(|item| item.mesh.element_count() > 0).cloned().collect();
        if let (Some(staging), [cloud]) = (shot.own_cloud(), &mut items[..])
            && !staging.points.is_empty()
        {
            // A sample says as much as millions of points, and far sooner.
            let origin = shot.object.bounds().centre();
            cloud.mesh = Mesh::new(
                Primitive::Points,
                staging.points.iter().map(|point| (*point - origin).as_vec3()),
            )
            .into();
        }
        let bounds =
            items.iter().filter_map(Item::bounds).reduce(Aabb::union).unwrap_or(Aabb::UNIT);
        let noun = match items.as_slice() {
            [first, rest @ ..] if rest.iter().all(|item| item.name.starts_with(&first.name)) => {
                &first.name
            }
            _ => "scene",
        };
        Self {
            noun: format!("the {noun}"),
            camera: shot.camera,
            world_like: shot.world_like,
            has_no_far: shot.has_no_far,
            is_reversed: shot.is_reversed(),
            own_from_opengl: shot.own_from_opengl(),
            is_letterboxed: shot.view.own_aspect().is_some() || shot.view.pasted.has_eye(),
            visibility: Visibility::of(shot)
                .filter(|_| shot.shown_photo().is_none() && shot.own_cloud().is_none()),
            staging: shot.staging.clone(),
            pasted: shot.drawn.map(|_| Box::new(shot.clone())),
            viewport: shot.viewport.size,
            finest_gap: shot.world.finest_gap.unwrap_or(2.0 * bounds.radius() * DEPTH_DETAIL),
            user_culls: shot.view.display.cull != Cull::None,
            // A camera of the scene's own is not the user's to mend.
            items: if shot.object.camera.is_some() { Vec::new() } else { items },
            bounds,
        }
    }

    /// How many vertices a diagnosis may have to visit.
    pub fn size(&self) -> usize {
        self.items.iter().map(|item| item.mesh.element_count()).sum()
    }

    /// Everything that is wrong. Each cure has been tried, and the gentlest that works is given.
    pub fn findings(&self) -> Vec<Finding> {
        let Some(staging) = &self.staging else { return self.of_view() };
        let suspicions = &staging.assessment.suspicions;
        let mut findings: Vec<Finding> =
            suspicions.iter().filter_map(Finding::of_cameras).collect();
        // A mistake in the file is the cause, and the symptoms of one camera would only repeat it.
        let has_unexplained_error =
            staging.assessment.reprojection.is_some() && !staging.assessment.notes.is_empty();
        if findings.is_empty() && !has_unexplained_error {
            findings = self.of_view();
            // A cloud has outliers beyond any planes, and no surfaces to fight.
            findings.retain(|finding| staging.presence != Presence::Subject || finding.is_urgent());
        }
        findings
    }

    fn of_view(&self) -> Vec<Finding> {
        if self.items.is_empty() {
            return Vec::new();
        }
        let Some(shot) = &self.pasted else { return self.of_camera() };
        // A mistake in the program is the cause, and the camera's symptoms would only repeat it.
        let mut findings = mistakes::find(shot);
        if findings.is_empty() && shot.is_camera() {
            findings = self.of_camera();
            if shot.view.file.is_none() && shot.view.pasted.has_eye() {
                let caveat =
                    format!(" ({} is viewlab's; open your own model to be sure)", self.noun);
                findings.iter_mut().for_each(|finding| finding.message += &caveat);
            }
        }
        for note in notes::caveats(shot) {
            findings.iter_mut().for_each(|finding| finding.message += &format!(" ({note})"));
        }
        findings
    }

    fn of_camera(&self) -> Vec<Finding> {
        let (symptoms, survey) = self.examine(&self.camera);
        let finding = |(code, message)| Finding { code, message, cure: self.cure(code, &survey) };
        let mut findings: Vec<Finding> = symptoms.into_iter().map(finding).collect();
        if let Some(visibility) = self.visibility.as_ref().filter(|_| survey.seen) {
            let symptom = visibility.symptom(&self.items, &self.noun);
            findings.extend(symptom.map(|(code, message)| Finding {
                code,
                message,
                cure: Cure::Clay,
            }));
        }
        findings
    }

    pub(super) fn symptom_codes(&self) -> Vec<Code> {
        self.examine(&self.camera).0.into_iter().map(|(code, _)| code).collect()
    }

    /// Why the camera's picture is empty, if it is.
    pub(super) fn emptiness(&self) -> Option<String> {
        let mut symptoms = self.examine(&self.camera).0.into_iter();
        symptoms.find(|(code, _)| code.empties_the_picture()).map(|(_, message)| message)
    }

    fn cure(&self, code: Code, survey: &Survey) -> Cure {
        if code == Code::Culled {
            return Cure::StopCulling;
        }
        let works = |camera: &Camera| {
            if camera.check().is_err() {
                return false;
            }
            let (left, after) = self.examine(camera);
            let may_stay_empty = matches!(code, Code::UpParallel | Code::AspectMismatch);
            left.iter().all(|(other, _)| *other != code) && (after.seen_unculled || may_stay_empty)
        };
        let candidates = self.candidates(code, survey);
        let last_resort = candidates[candidates.len() - 1];
        let (change, camera) =
            candidates.into_iter().find(|(_, camera)| works(camera)).unwrap_or(last_resort);
        Cure::Camera(change, Box::new(camera))
    }

    fn examine(&self, camera: &Camera) -> (Vec<(Code, String)>, Survey) {
        let mut camera = *camera;
        if self.has_no_far && !camera.lens.projection.is_parallel() {
            let reach = camera.pose.eye().distance(self.bounds.centre()) + self.bounds.radius();
            camera.lens.far = 2.0 * reach.max(camera.lens.near);
        }
        let (camera, measured) = (&camera, &self.world_like.right_handed(camera));
        let mut survey = Survey::of(&self.items, measured, self.viewport, false);
        let mut symptoms = self.symptoms(camera, &survey);
        if !symptoms.is_empty() {
            // Messages and cures deserve exact numbers.
            survey = Survey::of(&self.items, measured, self.viewport, true);
            symptoms = self.symptoms(camera, &survey);
        }
        (symptoms, survey)
    }

    fn symptoms(&self, camera: &Camera, survey: &Survey) -> Vec<(Code, String)> {
        let (Camera { pose, lens }, noun) = (camera, &self.noun);
        let mut found = Vec::new();
        if lens.projection == Projection::Perspective && lens.fov < 3.15 && survey.overflows {
            let (fov, meant) = (short(lens.fov), short(lens.fov.to_degrees()));
            let message = format!(
                "fov is {fov}°, too narrow for {noun}; it looks like radians, and {fov} rad is {meant}°"
            );
            found.push((Code::FovInRadians, message));
        }
        let inside = enclosing(&self.items, pose.eye()).filter(|_| !lens.projection.is_parallel());
        if let Some(item) = inside {
            let message = format!(
                "the eye, at {}, is inside the {}, and sees only its inner side",
                tuple(pose.eye()),
                item.name
            );
            found.push((Code::EyeInside, message));
        }
        found.extend(self.placement_symptoms(camera, survey));
        if pose.up_is_parallel() {
            let (up, used) = (tuple(pose.up), tuple(pose.usable_up()));
            let message = format!(
                "up {up} is parallel to the line of sight, where a look-at gives NaN; {used} is used instead"
            );
            found.push((Code::UpParallel, message));
        }
        // Reversed depth goes into a float buffer, whose precision is nearly even.
        let may_fight = survey.seen && self.finest_gap > 0.0 && !self.is_reversed;
        if let Some(span) = survey.between_sides.filter(|_| may_fight) {
            let distance = span.max.min(lens.far);
            let gap = lens.depth_resolution(distance, 24);
            if gap > self.finest_gap {
                let [near, far, gap, distance, finest] = [
                    lens.near,
                    lens.far,
                    significant(gap, 2),
                    distance,
                    significant(self.finest_gap, 1),
                ]
                .map(short);
                let message = format!(
                    "with near {near} and far {far}, 24 bits of depth cannot separate surfaces less than {gap} \
                     apart at distance {distance}; {noun} is safe only below {finest}"
                );
                found.push((Code::DepthPrecision, message));
            }
        }
        let window = lens.window(self.aspect());
        let stretch = self.aspect() / (window.width() / window.height()).abs();
        if stretch.max(1.0 / stretch) > ASPECT_TOLERANCE && !self.is_letterboxed {
            let (own, DVec2 { x, y }) = (short(self.aspect() / stretch), self.viewport);
            let message = format!(
                "the camera's aspect is {own} and the {x} × {y} viewport's is {}, so everything looks {} times as wide as it is",
                short(self.aspect()),
                short(significant(stretch, 3))
            );
            found.push((Code::AspectMismatch, message));
        }
        found
    }

    /// What follows from where the subject lies.
    fn placement_symptoms(&self, camera: &Camera, survey: &Survey) -> Vec<(Code, String)> {
        let (Lens { near, far, .. }, noun) = (camera.lens, &self.noun);
        let range = |Span { min, max }: Span| match (short(min), short(max)) {
            (min, max) if min == max => min,
            (min, max) => format!("{min} to {max}"),
        };
        let lies = |span: Span, plane: &str, at: f64| {
            format!("{noun} lies {} from the eye; {plane} is {}", range(span), short(at))
        };
        let centre = camera.eye_from_world().transform_point3(self.bounds.centre());
        let behind = || {
            let message = match survey.ahead {
                Span { min, max } if max <= 0.0 => {
                    format!("{noun} lies {} behind the eye", range(Span { min: -max, max: -min }))
                }
                _ => format!(
                    "the middle of {noun} lies {} behind the eye, and the rest is out of sight",
                    short(centre.z)
                ),
            };
            vec![(Code::BehindCamera, message)]
        };
        let outside = || {
            let mirror = self.world_like.handedness().mirror();
            let projection = self.own_from_opengl * camera.clip_from_eye(self.aspect()) * mirror;
            let ndc = projection.project_point3(centre).truncate();
            let place = if ndc.is_finite() {
                format!("its middle is at {}", tuple(ndc))
            } else {
                "it is right beside the eye".into()
            };
            vec![(
                Code::OutsideSides,
                format!("{noun} misses the picture, which runs from -1 to 1: {place}"),
            )]
        };
        if survey.ahead.max <= 0.0 && survey.ahead.max < near {
            return behind();
        }
        let Some(span) = survey.between_sides else {
            return if centre.z > 0.0 && !camera.lens.projection.is_parallel() {
                behind()
            } else {
                outside()
            };
        };
        if span.max < near {
            return vec![(Code::BeforeNear, lies(span, "near", near))];
        }
        if span.min > far {
            return vec![(Code::BeyondFar, lies(span, "far", far))];
        }
        let mut found = Vec::new();
        // A face that lies exactly in a plane is still drawn.
        let slack = (far - near).min(self.bounds.radius()) * 1e-9;
        if span.min < near - slack {
            found.push((Code::CutByNear, lies(span, "near", near) + ", so its front is cut away"));
        }
        if span.max > far + slack {
            found.push((Code::CutByFar, lies(span, "far", far) + ", so its back is cut away"));
        }
        if survey.seen || !found.is_empty() {
            return found;
        }
        if survey.seen_unculled && self.user_culls {
            return vec![(
                Code::Culled,
                format!("every face of {noun} that is in the picture is culled"),
            )];
        }
        let outline = self.bounds.transformed(camera.clip_from_world(self.aspect()));
        if survey.overflows && outline.centre().truncate().abs().max_element() > 1.0 {
            return outside();
        }
        let pixels =
            (outline.size().truncate() * self.viewport / 2.0).map(|side| significant(side, 2));
        let how = if pixels.max_element() > 8.0 {
            "is too thin from here to show"
        } else {
            "is too small to show"
        };
        let message = format!(
            "{noun} {how}: at {} from the eye it spans {} × {} pixels",
            range(span),
            short(pixels.x),
            short(pixels.y)
        );
        vec![(Code::TooSmall, message)]
    }

    /// Cameras that may cure `code`, the gentlest first.
    fn candidates(&self, code: Code, survey: &Survey) -> Vec<(Change, Camera)> {
        let Span { min, max } = survey.between_sides.unwrap_or(survey.ahead);
        let room = (max - min).max(self.bounds.radius()) / 2.0;
        let parallel = self.camera.lens.projection.is_parallel();
        let clear_near =
            round_down(if parallel { min - room } else { (min - room).max(min / 2.0) });
        let changed = |what: Change, change: &dyn Fn(&mut Camera)| {
            let mut camera = self.camera;
            change(&mut camera);
            (what, camera)
        };
        let mut cures = match code {
            Code::BeyondFar | Code::CutByFar => {
                vec![changed(Change::Far, &|camera| camera.lens.far = round_up(max + room))]
            }
            Code::BeforeNear | Code::CutByNear if parallel || min > max * 1e-3 => {
                vec![changed(Change::Near, &|camera| camera.move_near(clear_near))]
            }
            Code::DepthPrecision => vec![
                changed(Change::Near, &|camera| camera.move_near(clear_near)),
                changed(Change::NearAndFar, &|camera| {
                    camera.move_near(clear_near);
                    camera.lens.far = round_up(max + room);
                }),
            ],
            Code::UpParallel => {
                vec![changed(Change::Up, &|camera| camera.pose.up = camera.pose.usable_up())]
            }
            Code::FovInRadians => [self.camera.lens.fov.to_degrees(), 45.0]
                .map(|fov| changed(Change::Fov, &|camera| camera.lens.fov = significant(fov, 3)))
                .into(),
            Code::AspectMismatch => vec![changed(Change::Aspect, &|camera| {
                let Lens { bounds, .. } = camera.lens;
                let half =
                    DVec2::new(self.aspect() * bounds.width().signum(), bounds.height().signum())
                        * bounds.height().abs()
                        / 2.0;
                camera.lens.aspect = None;
                camera.lens.bounds = Bounds::around(bounds.centre(), half);
            })],
            _ => Vec::new(),
        };
        // Failing that: frame it from the same side, from another, and with a new camera.
        let fitted = |mut camera: Camera| {
            camera.fit(self.bounds, self.aspect());
            (Change::Framing, camera)
        };
        let size = if self.bounds.radius() > 0.0 { self.bounds.radius() } else { 1.0 };
        let fresh = Camera {
            lens: Lens::perspective(45.0, round_down(size * 1.5), round_up(size * 6.0)),
            pose: self.world_like.to_own_world(Camera::default().pose),
        };
        let mut turned = self.camera;
        turned.pose.orbit(30.0, 25.0);
        cures.extend([self.camera, turned, fresh].map(fitted));
        cures
    }

    fn aspect(&self) -> f64 {
        self.viewport.x / self.viewport.y
    }
}
