//! The traced point, the viewport, and the observer.

use egui::Ui;
use glam::DVec3;

use crate::app::session::Session;
use crate::app::widgets::{self, Number};
use crate::state::{Display, Observer};

pub fn show(ui: &mut Ui, session: &mut Session) {
    let (view, speed) = (&mut session.state.view, super::lens::scale(&session.opening.0) / 100.0);
    widgets::hint(ui, "Click the scene, or type a point, to follow it through every space.");
    let mut point = view.points.first().copied().unwrap_or_default();
    if widgets::vector(
        ui,
        "point",
        "The traced point, in object coordinates.",
        &mut point,
        DVec3::ZERO,
        speed,
    ) {
        view.points = vec![point];
    }
    super::matrices::morph_slider(ui, view, "normalize");

    widgets::hint(
        ui,
        "The viewport is the part of the pane that -1 to 1 is stretched over. Drag its corners in the picture.",
    );
    let rows = [("left edge", 0.0), ("bottom edge", 0.0), ("width", 0.05), ("height", 0.05)];
    for (index, (name, least)) in rows.into_iter().enumerate() {
        let row = Number::new(name, "", least..=0.95 + least, "A fraction of the camera's pane.");
        if row.edit(ui, &mut view.display.viewport[index], Display::default().viewport[index])
            && index >= 2
        {
            // Otherwise the aspect would follow at once, and there would be no distortion to see.
            view.camera.lens.aspect.get_or_insert(session.shot.viewport.aspect());
        }
    }

    widgets::hint(ui, "The observer, who watches the camera from outside.");
    let (observer, first) = (&mut view.observer, Observer::default());
    Number::new(
        "bearing",
        "°",
        -180.0..=180.0,
        "How far to the camera's right the observer stands.",
    )
    .edit(ui, &mut observer.azimuth, first.azimuth);
    Number::new("elevation", "°", -89.0..=89.0, "The observer's angle above the horizontal.").edit(
        ui,
        &mut observer.elevation,
        first.elevation,
    );
    Number {
        logarithmic: true,
        ..Number::new("zoom", "×", 0.2..=8.0, "How closely the observer looks.")
    }
    .edit(ui, &mut observer.zoom, first.zoom);
}
