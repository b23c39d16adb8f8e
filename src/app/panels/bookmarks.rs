//! Named views to step through in a lecture.

use egui::Ui;

use crate::app::session::Session;
use crate::app::widgets::{self, Named};

pub fn show(ui: &mut Ui, session: &mut Session) {
    widgets::hint(ui, "Page Down and Page Up step through them. They are saved with the view.");
    let mut removed = None;
    for index in 0..session.state.bookmarks.len() {
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = 3.0;
            let (number, current) = (index + 1, session.documents.bookmark == Some(index));
            if widgets::tab(ui, current, &number.to_string())
                .on_hover_text("Show it")
                .named(&format!("bookmark {number}"))
                .clicked()
            {
                session.go_to_bookmark(index);
            }
            let name = egui::TextEdit::singleline(&mut session.state.bookmarks[index].name)
                .desired_width(ui.available_width() - 124.0);
            ui.add(name).named(&format!("bookmark {number} name"));
            if widgets::button(ui, "Update", "Replace it with the present view") {
                session.state.bookmarks[index].view = session.view_to_keep();
            }
            if ui
                .add_enabled(index > 0, egui::Button::new("↑"))
                .on_hover_text("Move it earlier")
                .named("earlier")
                .clicked()
            {
                session.state.bookmarks.swap(index - 1, index);
            }
            removed = removed.or(widgets::button(ui, "×", "Remove it").then_some(index));
        });
    }
    if let Some(index) = removed {
        session.state.bookmarks.remove(index);
        session.documents.bookmark = None;
    }
    if widgets::button(
        ui,
        "Add this view",
        "Keeps the scene, the camera and the layout as they are now (B)",
    ) {
        session.add_bookmark();
    }
}
