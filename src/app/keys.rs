//! The keyboard.

use egui::{Key, Modifiers};
use glam::{DVec3, dvec2};

use super::canvas::{dolly, keeping_model_in_depth, steer};
use super::panels::{Panels, Request};
use super::session::Session;
use crate::scene::{self, Layout};

/// What the keys do, for the list that F1 shows.
pub const LIST: [(&str, &str); 19] = [
    ("drag, arrows", "orbit; in the observer's pane, walk around the camera"),
    ("Shift+drag, right-drag", "pan; Shift+arrows too"),
    ("wheel, W, S", "dolly in and out; in a parallel view, zoom"),
    ("click", "trace a point of the surface"),
    ("F", "fit the scene into the picture"),
    ("R", "reset the camera and the model"),
    ("G", "fly: drag looks around, W A S D move, Q and E sink and rise"),
    ("1, 2, 3, 4", "the layouts: camera, split, stages, multiview"),
    ("Space", "pause or play"),
    ("B", "add this view as a bookmark"),
    ("Page Down, Page Up", "the next bookmark, and the one before"),
    ("Ctrl+Z, Ctrl+Shift+Z", "undo, redo"),
    ("Ctrl+O, Ctrl+S, Ctrl+E", "open, save the view, export"),
    ("Ctrl+C", "copy the picture"),
    ("Ctrl+Plus, Ctrl+Minus", "make everything larger or smaller"),
    ("Tab, Esc", "move through the controls; give the keys back to the picture"),
    ("F3", "show the frame time"),
    ("F11", "fill the screen"),
    ("F1", "this list"),
];

const ARROWS: [(Key, scene::Key, [f64; 2]); 4] = [
    (Key::ArrowLeft, scene::Key::Left, [-1.0, 0.0]),
    (Key::ArrowRight, scene::Key::Right, [1.0, 0.0]),
    (Key::ArrowUp, scene::Key::Up, [0.0, 1.0]),
    (Key::ArrowDown, scene::Key::Down, [0.0, -1.0]),
];
const FLIGHT: [(Key, DVec3); 6] = [
    (Key::W, DVec3::NEG_Z),
    (Key::S, DVec3::Z),
    (Key::A, DVec3::NEG_X),
    (Key::D, DVec3::X),
    (Key::Q, DVec3::NEG_Y),
    (Key::E, DVec3::Y),
];

pub fn respond(context: &egui::Context, session: &mut Session, panels: &mut Panels) {
    let (typing, focused) =
        (context.text_edit_focused(), context.memory(|memory| memory.focused().is_some()));
    for event in context.input(|input| input.events.clone()) {
        match event {
            egui::Event::Copy if !typing => panels.request(Request::CopyPicture, session),
            egui::Event::Key { key, pressed: true, modifiers, .. } => {
                let is_for_widget =
                    focused && (key == Key::Space || ARROWS.iter().any(|arrow| arrow.0 == key));
                if !anywhere(key, modifiers, session, panels) && !typing && !is_for_widget {
                    in_picture(key, modifiers, session);
                }
            }
            _ => {}
        }
    }
    if session.flying && !typing && session.state.view.camera.pose.check().is_ok() {
        let (heading, seconds) = context.input(|input| {
            let held = FLIGHT.iter().filter(|(key, _)| {
                !input.modifiers.command && (input.key_down(*key) || input.key_pressed(*key))
            });
            (
                held.map(|(_, direction)| *direction).sum::<DVec3>(),
                f64::from(input.stable_dt).min(0.1),
            )
        });
        if heading != DVec3::ZERO {
            let step = heading * seconds * session.opening.0.pose.radius / 2.0;
            keeping_model_in_depth(session, |session| session.state.view.camera.pose.slide(step));
            context.request_repaint();
        }
    }
}

/// The keys that work while text is being typed, too. Says whether this was one.
fn anywhere(key: Key, modifiers: Modifiers, session: &mut Session, panels: &mut Panels) -> bool {
    match (key, modifiers.command) {
        (Key::F1, _) => panels.shows_keys ^= true,
        (Key::F3, _) => panels.shows_frame_time ^= true,
        (Key::F11, _) => panels.fullscreen = true,
        (Key::Escape, _) => (panels.shows_keys, session.flying) = (false, false),
        (Key::O, true) => panels.request(Request::Open, session),
        (Key::S, true) => {
            panels.request(if modifiers.shift { Request::SaveAs } else { Request::Save }, session)
        }
        (Key::E, true) => panels.request(Request::Export(crate::export::Format::Png), session),
        (Key::Q, true) => panels.quit = true,
        _ => return false,
    }
    true
}

fn in_picture(key: Key, modifiers: Modifiers, session: &mut Session) {
    let arrow = ARROWS.iter().find(|arrow| arrow.0 == key);
    let letter =
        key.name().parse::<char>().ok().map(|letter| scene::Key::Char(letter.to_ascii_lowercase()));
    let pressed = arrow.map(|arrow| arrow.1).or(letter).filter(|_| !modifiers.command);
    let own =
        session.scene().and_then(|scene| scene.keys.iter().find(|(key, ..)| Some(*key) == pressed));
    if let Some(handler) = own.map(|(_, _, handler)| handler.clone()) {
        return session.script(|controls| handler(controls));
    }
    let view = &mut session.state.view;
    match (key, arrow.map(|arrow| dvec2(arrow.2[0], arrow.2[1]))) {
        (Key::Z, _) if modifiers.command => session.travel(!modifiers.shift),
        (Key::Y, _) if modifiers.command => session.travel(false),
        _ if modifiers.command => {}
        (_, Some(step)) if modifiers.shift && view.camera.check().is_ok() => {
            view.camera.pan(step * 0.08)
        }
        (_, Some(step)) => steer(session, step * 5.0),
        (Key::W, _) if !session.flying => dolly(session, 1.06),
        (Key::S, _) if !session.flying => dolly(session, 1.0 / 1.06),
        (Key::F, _) => session.fit(),
        (Key::R, _) => session.reset(),
        (Key::G, _) => session.flying ^= true,
        (Key::B, _) => session.add_bookmark(),
        (Key::Space, _) => view.paused ^= true,
        (Key::PageDown, _) => session.step_bookmark(true),
        (Key::PageUp, _) => session.step_bookmark(false),
        (Key::Num1, _) => view.display.layout = Layout::Camera,
        (Key::Num2, _) => view.display.layout = Layout::Split,
        (Key::Num3, _) => view.display.layout = Layout::Stages,
        (Key::Num4, _) => view.display.layout = Layout::Multiview,
        _ => {}
    }
}
