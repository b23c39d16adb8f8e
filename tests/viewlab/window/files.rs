use serde_json::json;
use viewlab::prelude::*;

use super::camera;
use crate::support::desktop::Desktop;
use crate::support::*;

impl Desktop {
    /// Answers the box that `keys` bring up.
    pub(super) fn give_path(&self, keys: &str, path: &str) -> serde_json::Value {
        self.keys(keys);
        self.enter("path", path)
    }
}

#[test]
fn a_file_opens_fitted_reloads_when_it_changes_and_survives_a_broken_one() {
    let window = Desktop::with("viewlab", "");
    let pyramid = std::fs::read_to_string(sample("pyramid.ply")).unwrap();
    window.folder.write("shape.ply", &pyramid);
    let opened = window.give_path("ctrl+o", "shape.ply");
    assert_eq!(
        (camera(&opened).pose.at, &opened["view"]["display"]["layout"]),
        (dvec3(1.0, 0.75, -0.5), &json!("camera"))
    );

    let before = window.picture();
    window.folder.write("shape.ply", pyramid.replace("1 1.5 -0.5", "1 0.25 -0.5"));
    window.until("the reload", |frame| {
        frame["counters"]["geometry_bytes"] != opened["counters"]["geometry_bytes"]
    });
    assert!(
        window.picture().difference(&before, 8) > 0.01 && camera(&window.now()) == camera(&opened)
    );

    window.folder.write("broken.obj", "v 0 0 0\nv 1 one 0");
    let refused = window.give_path("ctrl+o", "broken.obj");
    assert!(
        refused["notice"].as_str().unwrap().contains("broken.obj: line 2")
            && refused["view"] == opened["view"]
    );

    window.give_path("ctrl+o", sample("flag.glb").to_str().unwrap());
    let through_its_camera = camera(&window.click("View from front"));
    assert!(
        through_its_camera.pose.eye().abs_diff_eq(dvec3(5.0, 0.0, 6.0), 1e-9)
            && through_its_camera.lens.far == 20.0
    );
    assert_eq!(window.keys("ctrl+z ctrl+z")["view"]["file"], opened["view"]["file"]);
}

#[test]
fn a_large_file_loads_behind_the_window_and_is_simplified_during_a_drag() {
    let mut window = Desktop::new("1280x800");
    let row = |z: u32| {
        (0..900)
            .map(|x| {
                format!("{:.3}", 40.0 * (f64::from(x) / 70.0).sin() * (f64::from(z) / 50.0).cos())
            })
            .collect::<Vec<_>>()
            .join(",")
            + "\n"
    };
    window.folder.write("large.csv", (0..750).map(row).collect::<String>());
    window.launch("viewlab", "large.csv", &[]);
    assert!(window.frames().any(|frame| frame["view"]["scene"] == "cube" && !frame["controls"]["Cancel"].is_null()));
    assert_eq!(window.now()["view"]["scene"], "model");
    let (middle, first) =
        (window.in_canvas(0.0, 0.0), window.now()["frame"].as_u64().unwrap() as usize);
    window.drag(middle, middle + 40.0);
    // The whole mesh takes eleven pieces of 65,535 vertices, and its stand-in one.
    let totals: Vec<u64> = window
        .frames()
        .skip(first - 1)
        .map(|frame| frame["counters"]["draw_calls"].as_u64().unwrap())
        .collect();
    let painted: Vec<u64> =
        totals.windows(2).map(|pair| pair[1] - pair[0]).filter(|calls| *calls > 1).collect();
    assert!(painted.last().unwrap() >= &(painted[0] + 9), "{painted:?}");
}

#[test]
fn a_saved_view_renders_as_the_window_shows_it_and_keeps_its_bookmarks() {
    let mut window = Desktop::with("viewlab", "--scene house --theme dark");
    window.keys("b Left Left Up b");
    window.click("scene=sombrero");
    window.click("style=hidden-line");
    window.give_path("ctrl+s", "lecture");
    window.until("the notice to go", |frame| frame["notice"].is_null() && frame["idle"] == true);
    assert!(
        window.folder.render("viewlab", "lecture.toml", &[]).difference(&window.picture(), 1)
            < 0.003
    );

    window.launch("viewlab", "lecture.toml", &[]);
    assert!(window.now()["controls"]["Restore"].is_null(), "saved work is not offered again");
    let [first, second, first_again] = ["Next", "Next", "Prior"].map(|key| window.keys(key));
    assert_eq!((&first["view"]["scene"], camera(&first)), (&json!("house"), camera(&first_again)));
    assert_ne!(camera(&first), camera(&second));
}

#[test]
fn unsaved_bookmarks_and_shader_edits_survive_a_crash() {
    let mut window = Desktop::with("ch06_shaders", "");
    window.keys("b");
    window.fill("editor", "void main() { gl_FragColor = vec4(1.0, 0.0, 0.0, 1.0); }");
    window.launch("ch06_shaders", "", &[]);
    assert_eq!(window.now()["bookmarks"], json!([]));
    assert_eq!(window.click("Restore")["bookmarks"], json!(["the editor 1"]));
    assert_eq!(window.picture().at_ndc(DVec2::ZERO), RED);
}

#[test]
fn the_export_menu_writes_each_format_and_copies_the_picture() {
    let window = Desktop::with("viewlab", "--layout camera");
    for (entry, name) in [
        ("Picture (PNG)…", "a.png"),
        ("Vector drawing (SVG)…", "a.svg"),
        ("Animation (GIF)…", "a.gif"),
    ] {
        window.click("Export");
        window.click(entry);
        window.enter("export width", "200");
        window.enter("export height", "120");
        if name == "a.gif" {
            window.enter("frames entry", "3");
        }
        window.fill("export path", name);
        window.click("Write the file");
        window.until(name, |_| window.folder.path(name).exists());
    }
    assert!(
        read_png(window.folder.path("a.png"))
            == window.folder.render("viewlab", "--size 200x120", &[])
    );
    assert!(
        std::fs::read_to_string(window.folder.path("a.svg")).unwrap().contains("width=\"200\"")
    );

    window.keys("ctrl+e");
    window.fill("export path", "nowhere/a.png");
    assert!(window.click("Write the file")["notice"].as_str().unwrap().contains("no such folder"));
    window.click("format=gif");
    window.enter("frames entry", "50000");
    window.fill("export path", "long.gif");
    window.move_to(window.place("Write the file", 0.5));
    window.xdotool("click 1");
    window.until("progress", |frame| !frame["controls"]["Cancel"].is_null());
    window.keys("Escape");
    assert!(
        window
            .folder
            .names()
            .iter()
            .all(|name| name != "long.gif" && !name.starts_with(".viewlab"))
    );

    let size = window.keys("Escape ctrl+c")["output"]["size"].clone();
    let copied = image::load_from_memory(&window.clipboard("image/png")).unwrap();
    assert_eq!(json!([copied.width(), copied.height()]), size);
}
