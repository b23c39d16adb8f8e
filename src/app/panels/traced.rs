//! The traced point's numbers: in each stage's own pane, or else all on one card.

use egui::{Align2, Context, RichText, Ui, vec2};

use crate::analysis::Trace;
use crate::app::canvas::Canvas;
use crate::app::command::Outbox;
use crate::app::look::paint;
use crate::app::session::Session;
use crate::app::widgets::{self, Named};
use crate::compose::Palette;
use crate::edit::SceneEdit;
use crate::scene::Layout;

/// The spaces that belong to each of the four stages.
const STAGES: [&[&str]; 4] =
    [&["object", "world"], &["eye"], &["clip", "NDC"], &["window", "pixel"]];

pub fn show(context: &Context, canvas: &Canvas, session: &Session, out: &mut Outbox) {
    let shot = session.shot();
    let Some(point) = shot.view.points.first() else { return };
    let trace = Trace::of(shot, *point).counted_in(shot.viewport);
    let color = paint(Palette::themed(shot.output.theme).trace);
    let frame = egui::Frame::new()
        .fill(context.global_style().visuals.window_fill.gamma_multiply(0.94))
        .corner_radius(6);
    if shot.view.display.layout != Layout::Stages {
        let room = canvas.rect.shrink2(vec2(10.0, 34.0));
        return widgets::floating(context, "traced point", room, Align2::LEFT_TOP, |ui| {
            frame.stroke((1.5, color)).inner_margin(8).show(ui, |ui| {
                verdict(ui, &trace, color, out);
                numbers(ui, &trace, &STAGES.concat(), ui.visuals().text_color());
            });
        });
    }
    for (pane, spaces) in session.preview.sheet.panes.iter().zip(STAGES) {
        let room = canvas.points(pane.frame).shrink(4.0);
        widgets::floating(context, spaces[0], room, Align2::LEFT_BOTTOM, |ui| {
            frame.inner_margin(4).show(ui, |ui| {
                if spaces.contains(&"window") {
                    verdict(ui, &trace, color, out);
                }
                numbers(ui, &trace, spaces, color);
            });
        });
    }
}

fn verdict(ui: &mut Ui, trace: &Trace, color: egui::Color32, out: &mut Outbox) {
    ui.spacing_mut().item_spacing.y = 1.0;
    ui.horizontal(|ui| {
        let verdict = if trace.inside || trace.behind { trace.verdict() } else { "clipped away" };
        ui.colored_label(color, format!("P is {verdict}"));
        if ui.small_button("×").on_hover_text("Stop tracing").named("Stop tracing").clicked() {
            out.edit(SceneEdit::Point(None));
        }
    });
}

fn numbers(ui: &mut Ui, trace: &Trace, spaces: &[&str], color: egui::Color32) {
    ui.spacing_mut().item_spacing.y = 1.0;
    for (space, place) in trace.lines().into_iter().filter(|(space, _)| spaces.contains(space)) {
        let text = RichText::new(format!("{space:<7}{place}")).monospace().color(color);
        ui.add(egui::Label::new(text).extend()).named(&format!("{space} {place}"));
    }
}
