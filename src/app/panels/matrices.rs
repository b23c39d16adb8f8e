//! The strip under the picture: the three matrices, live, and the normalization slider.

use std::time::Instant;

use egui::{RichText, Ui};

use crate::analysis::{WhichMatrix, formula};
use crate::app::command::Outbox;
use crate::app::session::Session;
use crate::app::widgets::{self, Named, Number};
use crate::camera::{Convention, matrix};
use crate::compose::morph::Morph;
use crate::edit::{CameraEdit, DisplayEdit};
use crate::scene::Layout;
use crate::state::View;

pub const HEIGHT: f32 = 116.0;
const NARROWEST_CELL: f32 = 49.0;
const TITLE_HEIGHT: f32 = 20.0;
const GAP: f32 = 12.0;
/// How many seconds a changed entry stays lit.
const GLOW: f32 = 1.0;
const MORPH_HELP: &str = "Carries the scene from world space into normalized device space, one factor at a time, in the observer's pane.";

/// An entry's last value, and when that changed.
type Cell = (Option<f64>, Option<Instant>);

/// The entries, by matrix, row and column.
#[derive(Default)]
pub struct Matrices {
    entries: [[[Cell; 4]; 4]; 3],
}

impl Matrices {
    pub fn show(&mut self, ui: &mut Ui, session: &Session, out: &mut Outbox) {
        // A narrow window does without the slider, which the side panel has too, and then the model.
        let columns = ((ui.available_width() + GAP) / (4.0 * NARROWEST_CELL + 12.0 + GAP))
            .clamp(2.0, 4.0)
            .floor();
        let cell = (((ui.available_width() + GAP) / columns - GAP - 12.0) / 4.0)
            .clamp(NARROWEST_CELL, 64.0);
        ui.horizontal_top(|ui| {
            ui.spacing_mut().item_spacing = egui::vec2(GAP, 3.0);
            let is_about_model = session.shot().object.featured != glam::DMat4::IDENTITY;
            let skipped = usize::from(columns < 3.0 && !is_about_model);
            for which in WhichMatrix::ALL.into_iter().skip(skipped).take(columns as usize) {
                ui.vertical(|ui| self.matrix(ui, session, which, cell, out));
            }
            if columns == 4.0 {
                ui.vertical(|ui| normalization(ui, session, out, cell));
            }
        });
    }

    pub fn matrix(
        &mut self,
        ui: &mut Ui,
        session: &Session,
        which: WhichMatrix,
        cell: f32,
        out: &mut Outbox,
    ) {
        let spaces = ["object to world", "world to eye", "eye to clip"][which as usize];
        ui.horizontal(|ui| {
            ui.set_min_height(TITLE_HEIGHT);
            ui.label(which.name()).on_hover_text(spaces);
            ui.spacing_mut().item_spacing.x = 6.0;
            if which == WhichMatrix::Projection && !session.preferences.is_presenting {
                convention_chooser(ui, session.view().convention, out);
            } else {
                ui.label(RichText::new(spaces).small().color(ui.visuals().weak_text_color()));
            }
        });
        let values = which.matrix(session.shot());
        let (rows, held) = (matrix::rows(values), ui.input(|input| input.pointer.any_down()));
        widgets::matrix_table(ui, values, cell, |ui, row, column, response| {
            let (value, (last, changed)) =
                (rows[row][column], &mut self.entries[which as usize][row][column]);
            let moved = last
                .replace(value)
                .is_some_and(|last| (last - value).abs() > 1e-9 * (1.0 + value.abs()));
            // The way from one slide to the next would light up entries that its caption is not about.
            let moved = moved && (held || !session.preferences.is_presenting);
            // What a drag has changed stays lit until the button is let go.
            if (moved && session.preview.revision > 2) || (held && changed.is_some()) {
                *changed = Some(Instant::now());
            }
            changed.take_if(|since| since.elapsed().as_secs_f32() > GLOW);
            if let Some(since) = changed {
                let strength = (2.0 - 2.0 * since.elapsed().as_secs_f32() / GLOW).clamp(0.0, 1.0);
                let amber = egui::Color32::from_rgb(255, 196, 40)
                    .gamma_multiply(strength * if ui.visuals().dark_mode { 0.35 } else { 0.6 });
                ui.painter().rect_filled(response.rect.shrink(0.5), 3, amber);
                if !held {
                    ui.ctx().request_repaint_after_secs(0.05);
                }
            }
            if response.hovered() {
                out.measured = session
                    .shot()
                    .dials_behind(|shot| matrix::rows(which.matrix(shot))[row][column]);
            }
            let tip = |ui: &mut Ui| {
                drop(ui.monospace(formula(session.shot(), which, row, column)).named("formula"))
            };
            response.named(&format!("{} {row} {column}", which.name())).on_hover_ui(tip);
        });
    }
}

fn convention_chooser(ui: &mut Ui, current: Convention, out: &mut Outbox) {
    ui.spacing_mut().button_padding.y = 0.0;
    ui.spacing_mut().interact_size.y = TITLE_HEIGHT;
    let chooser = egui::ComboBox::from_id_salt("convention").selected_text(current.title());
    let shown = chooser.height(400.0).show_ui(ui, |ui| {
        for &convention in Convention::ALL {
            let entry = ui.selectable_label(convention == current, convention.title());
            if entry.named(&format!("convention={convention}")).clicked() {
                out.edit(CameraEdit::Convention(convention));
                out.edit(DisplayEdit::ObserverBesideCamera);
            }
        }
    });
    let help = "The system whose world the positions are in, and whose matrices these are.";
    shown.response.named("convention").on_hover_text(help);
}

fn normalization(ui: &mut Ui, session: &Session, out: &mut Outbox, cell: f32) {
    let morph = Morph::at(session.shot(), session.shot().view.display.morph);
    let mut amount = session.view().display.morph;
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 6.0;
        let title = if morph.is_at_start() {
            "normalize".into()
        } else {
            format!("step {}", morph.step().symbol)
        };
        widgets::row_label(ui, &title, MORPH_HELP, 66.0);
        ui.spacing_mut().slider_width = 4.0 * cell - 60.0;
        if ui
            .add(egui::Slider::new(&mut amount, 0.0..=1.0).show_value(false))
            .on_hover_text(MORPH_HELP)
            .named("morph")
            .changed()
        {
            morph_to(amount, out);
        }
    });
    ui.set_max_width(4.0 * cell + 12.0);
    match (morph.is_at_start(), morph.step().factor) {
        (false, Some(factor)) => widgets::matrix_table(ui, factor, cell, |_, _, _, _| {}),
        (false, None) => widgets::hint(
            ui,
            "(x, y, z, w) becomes (x/w, y/w, z/w). This is the one step that no matrix can do.",
        ),
        (true, _) => {
            let symbols: Vec<&str> = morph.steps.iter().map(|step| step.symbol).collect();
            widgets::hint(
                ui,
                format!(
                    "Drag to squeeze the view volume into {}, one factor at a time: {}.",
                    session.view().convention.device_box(),
                    symbols.join(", ")
                ),
            );
        }
    }
}

/// The same slider with a typed entry, for the side panel.
pub fn morph_slider(ui: &mut Ui, view: &View, out: &mut Outbox) {
    let mut amount = view.display.morph;
    if Number::new("normalize", "", 0.0..=1.0, MORPH_HELP).edit(ui, &mut amount, 0.0) {
        morph_to(amount, out);
    }
}

fn morph_to(amount: f64, out: &mut Outbox) {
    out.edit(DisplayEdit::Morph(amount));
    out.edit(DisplayEdit::Layout(Layout::Split));
}
