//! The bar along the top.

use egui::{Button, Ui};

use super::{Panels, Request};
use crate::app::session::Session;
use crate::app::widgets::{self, Named};
use crate::export::Format;
use crate::scene::Layout;
use crate::state::Theme;

pub fn show(ui: &mut Ui, session: &mut Session, panels: &mut Panels) {
    egui::MenuBar::new().ui(ui, |ui| {
        ui.spacing_mut().button_padding.x = 8.0;
        let mut requests = |ui: &mut Ui, entries: &[(&str, &str, Request)]| {
            for &(_, _, request) in
                entries.iter().filter(|(text, keys, _)| entry(ui, text, keys, true))
            {
                panels.request(request, session);
            }
        };
        let mut quit = false;
        menu(ui, "File", |ui| {
            requests(
                ui,
                &[
                    ("Open…", "Ctrl+O", Request::Open),
                    ("Save view", "Ctrl+S", Request::Save),
                    ("Save view as…", "Ctrl+Shift+S", Request::SaveAs),
                ],
            );
            quit = entry(ui, "Quit", "Ctrl+Q", true);
        });
        menu(ui, "Export", |ui| {
            let figures = [
                ("Picture (PNG)…", "Ctrl+E", Format::Png),
                ("Vector drawing (SVG)…", "", Format::Svg),
                ("Animation (GIF)…", "", Format::Gif),
            ];
            requests(
                ui,
                &figures.map(|(text, keys, format)| (text, keys, Request::Export(format))),
            );
            requests(ui, &[("Copy picture", "Ctrl+C", Request::CopyPicture)]);
        });
        panels.quit |= quit;
        menu(ui, "Edit", |ui| {
            for (text, keys, back) in [("Undo", "Ctrl+Z", true), ("Redo", "Ctrl+Shift+Z", false)] {
                if entry(ui, text, keys, session.can_travel(back)) {
                    session.travel(back);
                }
            }
        });
        menu(ui, "View", |ui| view_menu(ui, session, panels));
        panels.shows_keys ^= widgets::button(ui, "Keys", "What the mouse and the keys do (F1)");

        ui.add_space((super::SIDE_WIDTH + 4.0 - ui.cursor().left()).max(0.0));
        let helps = [
            "The camera's picture alone (1)",
            "The picture beside a view of the camera from outside (2)",
            "World, eye, normalized device and screen space at once (3)",
            "Front, top and side at one scale, and the isometric (4)",
        ];
        for (&layout, help) in Layout::ALL.iter().zip(helps) {
            let display = &mut session.state.view.display;
            if widgets::tab(ui, display.layout == layout, layout.name())
                .on_hover_text(help)
                .clicked()
            {
                display.layout = layout;
            }
        }
        ui.separator();
        if widgets::button(ui, "Fit", "Bring the whole scene into the picture (F)") {
            session.fit();
        }
        if widgets::button(
            ui,
            "Reset",
            "Put the camera and the model back where the scene opens (R)",
        ) {
            session.reset();
        }
        ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
            let text = match (panels.shows_frame_time, session.flying) {
                (true, _) => format!(
                    "{:.1} ms a frame, {}",
                    panels.frame_time.as_secs_f64() * 1e3,
                    panels.driver
                ),
                (_, true) => "flying: W A S D move, Esc lands".into(),
                _ if session.shot.view.display.layout == Layout::Multiview => {
                    format!("{} angle", session.shot.view.display.angle)
                }
                _ => session.shot.classify().name.into(),
            };
            ui.add(
                egui::Label::new(egui::RichText::new(text).color(ui.visuals().weak_text_color()))
                    .truncate(),
            );
        });
    });
}

fn view_menu(ui: &mut Ui, session: &mut Session, panels: &mut Panels) {
    let display = &mut session.state.view.display;
    widgets::toggle(
        ui,
        &mut display.guides,
        "Floor and axes",
        "Draws a grid under the scene, and the world's axes.",
    );
    widgets::toggle(ui, &mut display.plain, "Plain", "The scene alone, in its textbook colours.");
    widgets::toggle(
        ui,
        &mut panels.shows_frame_time,
        "Frame time",
        "Shows how long the last frame took (F3).",
    );
    ui.separator();
    for (text, theme) in
        [("Follow the system", None), ("Light", Some(Theme::Light)), ("Dark", Some(Theme::Dark))]
    {
        ui.radio_value(&mut session.theme, theme, text).named(text);
    }
    ui.separator();
    panels.fullscreen |= entry(ui, "Full screen", "F11", true);
}

fn menu(ui: &mut Ui, title: &str, contents: impl FnOnce(&mut Ui)) {
    ui.menu_button(title, contents).response.named(title);
}

fn entry(ui: &mut Ui, text: &str, keys: &str, enabled: bool) -> bool {
    let clicked =
        ui.add_enabled(enabled, Button::new(text).shortcut_text(keys)).named(text).clicked();
    if clicked {
        ui.close();
    }
    clicked
}
