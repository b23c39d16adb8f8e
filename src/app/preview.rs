//! The picture in the window: the document's shot, drawn cheaply while it moves.

use std::sync::Arc;
use std::time::{Duration, Instant};

use super::background::Waker;
use super::detail::{self, Detail};
use crate::camera::Camera;
use crate::compose::{PaneKind, Sheet, Shot, near_picture};
use crate::document::Shown;
use crate::scene::Offscreen;
use crate::state::{Dial, View};

/// How many seconds a change of projection or a glide takes.
const SWITCH_SECONDS: f64 = 0.7;
/// The most of it that one frame may skip, so that a slow machine still shows the way.
const LONGEST_SWITCH_STEP: f64 = 0.15;
/// How long the picture must rest before it is drawn at its best.
const REST: Duration = Duration::from_millis(140);
/// How often it is asked whether photos have been decoded.
const LOOK_FOR_PHOTO: Duration = Duration::from_millis(40);
const LOOK_FOR_COPIES: Duration = Duration::from_millis(250);
/// How many vertices a moving picture may have, on software GL and on a GPU.
const SLOW_BUDGET: usize = 120_000;
const FAST_BUDGET: usize = 15_000_000;
/// On software GL, an observer's scene has this many times fewer than the camera's.
const SMALL_DIVISOR: usize = 8;
/// For how long a moving picture on software GL keeps its print on the near plane.
const PRINT_LASTS: Duration = Duration::from_millis(40);

pub struct Preview {
    /// The document's shot; or during a change of projection or a glide, one on the way to it.
    pub shot: Shot,
    pub sheet: Sheet,
    /// Counts the sheets, so that each is painted once.
    pub revision: u64,
    /// Whether GL is drawn by the processor, so that quality has to give way during a drag.
    pub slow_gl: bool,
    /// The revision of the document that `shot` is from.
    made_from: u64,
    /// When the user last changed the picture, until it has rested.
    disturbed: Option<Instant>,
    switch: Option<Switch>,
    detail: Detail,
    /// For the observer, who sees the subject small, and up to three times over.
    small_detail: Detail,
    /// The picture on the near plane, and when it was made.
    print: Option<(Arc<Offscreen>, Instant)>,
    measured: Vec<Dial>,
    /// The photos that there were when the sheet was composed.
    arrived: Arrived,
}

/// How far the decoding of a shot's photos has come.
#[derive(Clone, Copy, Default, PartialEq)]
struct Arrived {
    small_copies: usize,
    is_awaiting_copies: bool,
    is_awaiting_photo: bool,
}

impl Arrived {
    fn of(shot: &Shot) -> Self {
        let (small_copies, is_awaiting_copies) =
            shot.staging.as_ref().map_or((0, false), |staging| staging.album.progress());
        let is_awaiting_photo =
            shot.shown_photo().is_some_and(|photo| photo.image_if_ready().is_none());
        Self { small_copies, is_awaiting_copies, is_awaiting_photo }
    }
}

/// A change that is under way: of projection, or from one bookmark to another.
struct Switch {
    from: View,
    /// Whether the whole view glides, and not only its projection.
    is_glide: bool,
    /// 0 to 1.
    progress: f64,
    last_step: Instant,
}

impl Preview {
    pub fn new(shown: &Shown) -> Self {
        Self {
            shot: shown.shot.clone(),
            sheet: Sheet::of(&Shot { is_live: true, ..shown.shot.clone() }),
            arrived: Arrived::default(),
            revision: 0,
            slow_gl: false,
            made_from: shown.revision,
            disturbed: None,
            switch: None,
            detail: Detail::default(),
            small_detail: Detail::default(),
            print: None,
            measured: Vec::new(),
        }
    }

    pub fn is_behind(&self, shown: &Shown) -> bool {
        self.made_from != shown.revision
    }

    /// Whether the picture is in motion, and is drawn more cheaply for it.
    pub fn is_draft(&self) -> bool {
        self.disturbed.is_some()
    }

    pub fn is_busy(&self) -> bool {
        self.arrived.is_awaiting_photo
            || self.arrived.is_awaiting_copies
            || self.is_draft()
            || self.detail.is_busy()
            || self.small_detail.is_busy()
    }

    /// How soon another frame is needed.
    pub fn next_frame(&self) -> Option<Duration> {
        if self.switch.is_some() {
            return Some(Duration::ZERO);
        }
        let for_photos = match self.arrived {
            Arrived { is_awaiting_photo: true, .. } => Some(LOOK_FOR_PHOTO),
            Arrived { is_awaiting_copies: true, .. } => Some(LOOK_FOR_COPIES),
            _ => None,
        };
        self.disturbed.map(|since| REST.saturating_sub(since.elapsed())).or(for_photos)
    }

    /// Shows the next change of projection by degrees.
    pub fn switch_from(&mut self, camera: Camera) {
        let from = View { camera, ..self.shot.view.clone() };
        self.switch =
            Some(Switch { from, is_glide: false, progress: 0.0, last_step: Instant::now() });
    }

    /// Goes by degrees from what is on screen to the next view.
    pub fn glide(&mut self) {
        let from = self.shot.view.clone();
        self.switch =
            Some(Switch { from, is_glide: true, progress: 0.0, last_step: Instant::now() });
    }

    /// The camera on its way from one bookmark to another.
    pub fn gliding_camera(&self) -> Option<Camera> {
        let is_gliding = self.switch.as_ref().is_some_and(|switch| switch.is_glide);
        is_gliding.then_some(self.shot.view.camera)
    }

    pub fn measured(&self) -> &[Dial] {
        &self.measured
    }

    /// Has the observer mark these quantities. Says whether that changes the picture.
    pub fn measure(&mut self, dials: Vec<Dial>) -> bool {
        if dials == self.measured {
            return false;
        }
        self.measured = dials;
        if self.has_observer() {
            self.compose();
        }
        true
    }

    pub fn stop_switching(&mut self) {
        self.switch = None;
    }

    /// Call it once for each frame. `by_user` says that more than the clock has changed.
    pub fn update(&mut self, shown: &Shown, by_user: bool, waker: &Waker) {
        let has_rested = self.disturbed.take_if(|since| since.elapsed() >= REST).is_some();
        if by_user || self.switch.is_some() {
            self.disturbed = Some(Instant::now());
        }
        if self.is_behind(shown) || has_rested || self.switch.is_some() {
            self.shot = shown.shot.clone();
            self.made_from = shown.revision;
            self.advance_switch();
            self.compose();
        } else if self.arrived != Arrived::of(&self.shot) {
            self.compose();
        }
        if !self.is_draft() {
            let budget = if self.slow_gl { SLOW_BUDGET } else { FAST_BUDGET };
            self.detail.prepare(&self.shot.world, budget, waker);
            let mut small_budget = detail::weight(&self.shot.world);
            if self.slow_gl && self.has_observer() {
                small_budget = small_budget.min(budget) / SMALL_DIVISOR;
            }
            self.small_detail.prepare(&self.shot.world, small_budget, waker);
        }
    }

    fn has_observer(&self) -> bool {
        self.sheet.panes.iter().any(|pane| matches!(pane.kind, PaneKind::Observer { .. }))
    }

    fn advance_switch(&mut self) {
        let Some(switch) = &mut self.switch else { return };
        let step = switch.last_step.elapsed().as_secs_f64() / SWITCH_SECONDS;
        switch.progress += step.min(LONGEST_SWITCH_STEP);
        switch.last_step = Instant::now();
        if switch.progress >= 1.0 {
            return self.stop_switching();
        }
        let eased = crate::number::ease(switch.progress);
        let (from, to, aspect) = (&switch.from, &self.shot.view, self.shot.viewport.aspect());
        if switch.is_glide {
            let mut view = to.staged_between(from, to, eased);
            view.aim_between(from, to, eased, aspect);
            // Between a scale and its mirror image, say, there is no way.
            if !from.has_world_of(to) || view.check().is_err() {
                return self.stop_switching();
            }
            // The scene is not described again, so its clock cannot glide.
            view.time = to.time;
            self.shot = self.shot.with_view(&view, &self.shot.output);
        }
        let camera = &self.shot.camera;
        if from.camera.lens.projection != camera.lens.projection {
            self.shot.clip_from_eye = from.camera.blend_projection(camera, eased, aspect);
        }
    }

    /// Drawing it takes a pass of its own, which the rest of the frame has to wait for.
    fn recent_print(&mut self, shot: &Shot) -> Arc<Offscreen> {
        self.print.take_if(|(_, made)| made.elapsed() >= PRINT_LASTS);
        self.print.get_or_insert_with(|| (near_picture(shot).into(), Instant::now())).0.clone()
    }

    fn compose(&mut self) {
        // Asked before and after: a photo may arrive meanwhile, and composing may start the copies.
        self.arrived = Arrived::of(&self.shot);
        let mut drawn =
            Shot { measured: self.measured.clone(), is_live: true, ..self.shot.clone() };
        if self.is_draft() {
            self.detail.coarsen(&mut drawn.world);
        }
        let is_slow_draft = self.is_draft() && self.slow_gl;
        if is_slow_draft {
            drawn.output.antialias = 1;
            detail::light_fine_meshes_by_vertex(&mut drawn.world);
            self.small_detail.coarsen(drawn.coarse.insert(self.shot.world.clone()));
            drawn.print = self.has_observer().then(|| self.recent_print(&drawn));
        }
        self.sheet = Sheet::of(&drawn);
        if is_slow_draft {
            detail::round_observers_lines(&mut self.sheet);
        }
        self.arrived.is_awaiting_copies |= Arrived::of(&self.shot).is_awaiting_copies;
        self.revision += 1;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::catalog::Catalog;
    use crate::options::ViewOptions;
    use crate::scene::{Item, Layout, Texels};

    /// The house in the split layout, in the middle of a drag on software GL.
    fn dragged() -> Preview {
        let mut catalog = Catalog::new(vec![crate::scenes::house()]);
        let (mut state, _) = ViewOptions::default().resolve(&mut catalog).unwrap();
        state.view.display.layout = Layout::Split;
        let shot = catalog.shot(&state.view, &state.output).unwrap();
        let shown =
            Shown { shot, problem: None, specs: Vec::new(), opening: state.view, revision: 0 };
        Preview { slow_gl: true, disturbed: Some(Instant::now()), ..Preview::new(&shown) }
    }

    fn composed(preview: &mut Preview, pane: usize, name: &str) -> Item {
        preview.compose();
        let mut items = preview.sheet.panes[pane].layers().flat_map(|layer| &layer.drawing.items);
        items.find(|item| item.name == name).unwrap().clone()
    }

    #[test]
    fn the_near_planes_print_is_kept_for_a_moment_and_only_in_a_slow_drag() {
        let keeps_it = |mut preview: Preview, made: Instant| {
            let old = Arc::new(near_picture(&preview.shot));
            preview.print = Some((old.clone(), made));
            let texture = composed(&mut preview, 1, "picture on the near plane").material.texture;
            matches!(texture.unwrap().texels, Texels::Rendered(pass) if Arc::ptr_eq(&pass, &old))
        };
        // However slowly the test runs, this has not aged.
        let fresh = Instant::now() + Duration::from_secs(3600);
        assert!(keeps_it(dragged(), fresh));
        assert!(!keeps_it(dragged(), Instant::now() - PRINT_LASTS));
        assert!(!keeps_it(Preview { disturbed: None, ..dragged() }, fresh));
        assert!(!keeps_it(Preview { slow_gl: false, ..dragged() }, fresh));
    }

    #[test]
    fn a_slow_drag_rounds_only_the_observers_thin_lines() {
        let width = |mut preview, pane, name| composed(&mut preview, pane, name).material.width;
        assert_eq!(width(dragged(), 1, "house edges"), 1.0);
        assert_eq!(width(dragged(), 1, "x axis"), 2.0);
        assert_eq!(width(dragged(), 0, "house edges"), 1.25);
        assert_eq!(width(Preview { disturbed: None, ..dragged() }, 1, "house edges"), 1.25);
    }
}
