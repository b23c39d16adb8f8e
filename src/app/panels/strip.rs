//! Where the matrices and the timeline lie. In a small window they share one row, which runs
//! under the side panel too, so that the picture keeps most of the room.

use egui::{Frame, Panel, Rect, Ui, UiBuilder, Vec2, vec2};

use super::code;
use super::matrices::{self, Matrices};
use super::timeline::{self, Timeline};
use crate::app::command::Outbox;
use crate::app::session::Session;
use crate::app::settings::USUAL_PANEL_WIDTH;
use crate::scene::Layout;

/// With less room than this many points, the picture does without the matrices.
const LEAST_ROOM: Vec2 = vec2(240.0, 3.0 * matrices::HEIGHT);
/// With a smaller share of the window than this left to the picture, the two rows become one.
const LEAST_SHARE: f32 = 0.48;
/// What the timeline needs to name its stops in words.
const TIMELINE_WIDTH: f32 = 362.0;
/// A shared row holds the timeline and at least one matrix.
const NARROWEST_SHARED_ROW: f32 = TIMELINE_WIDTH + LEAST_ROOM.x;

/// The room that has been set aside. It is filled later, once the frame's edits are made.
#[derive(Clone, Copy, Default)]
pub struct Strip {
    pub matrices: Option<Rect>,
    pub timeline: Option<Rect>,
    pub is_shared: bool,
}

impl Strip {
    /// One row across the window, if the window is small.
    /// Call this before the side panel takes its room.
    pub fn across_window(ui: &mut Ui, session: &Session) -> Option<Self> {
        let (window, room) = (ui.ctx().content_rect().size(), ui.available_size());
        // Not the panel's own width, or the rows would jump while its edge is dragged.
        let left = room - vec2(USUAL_PANEL_WIDTH, matrices::HEIGHT + timeline::HEIGHT);
        let is_small = left.x * left.y < window.x * window.y * LEAST_SHARE;
        // A lesson's text and the code need the window's whole height.
        let is_lesson = session.scene().is_some_and(|scene| scene.is_lesson());
        let can_share = room.x >= NARROWEST_SHARED_ROW && !is_lesson && !code::is_wanted(session);
        if !(is_small && can_share && has_matrices(ui, session)) {
            return None;
        }
        let row = set_aside(ui, "shared row", matrices::HEIGHT);
        if !has_timeline(session) {
            return Some(Self { matrices: Some(row), timeline: None, is_shared: true });
        }
        let (timeline, matrices) = row.split_left_right_at_x(row.left() + TIMELINE_WIDTH);
        Some(Self { matrices: Some(matrices), timeline: Some(timeline), is_shared: true })
    }

    pub fn under_picture(ui: &mut Ui, session: &Session) -> Self {
        if !has_matrices(ui, session) {
            return Self::default();
        }
        let matrices = Some(set_aside(ui, "matrices", matrices::HEIGHT));
        let timeline = has_timeline(session).then(|| set_aside(ui, "timeline", timeline::HEIGHT));
        Self { matrices, timeline, is_shared: false }
    }

    pub fn fill(
        self,
        ui: &mut Ui,
        session: &Session,
        matrices: &mut Matrices,
        timeline: &mut Timeline,
        out: &mut Outbox,
    ) {
        let mut inside = |name: &str, rect: Rect, margin: Vec2| {
            let mut ui =
                ui.new_child(UiBuilder::new().id_salt(name).max_rect(rect.shrink2(margin)));
            ui.set_clip_rect(rect);
            ui
        };
        if let Some(rect) = self.matrices {
            matrices.show(&mut inside("matrices", rect, vec2(10.0, 6.0)), session, out);
        }
        match self.timeline {
            Some(rect) if self.is_shared => timeline.show_in_two_rows(
                &mut inside("timeline", rect, vec2(10.0, 8.0)),
                session,
                out,
            ),
            Some(rect) => {
                timeline.show(&mut inside("timeline", rect, vec2(10.0, 4.0)), session, out)
            }
            None => {}
        }
    }
}

fn has_matrices(ui: &Ui, session: &Session) -> bool {
    let room = ui.available_size();
    session.shows_matrices() && room.x > LEAST_ROOM.x && room.y > LEAST_ROOM.y
}

fn has_timeline(session: &Session) -> bool {
    session.view().display.layout == Layout::Split
}

fn set_aside(ui: &mut Ui, name: &'static str, height: f32) -> Rect {
    let row = Panel::bottom(name).frame(Frame::new()).resizable(false).exact_size(height);
    row.show(ui, |ui| ui.max_rect()).inner
}
