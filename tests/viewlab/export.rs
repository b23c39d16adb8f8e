//! Large pictures, animations, and exports that fail.

use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

use viewlab::prelude::*;

use crate::support::*;

#[test]
fn tiles_leave_no_seams() {
    let mut app = App::new();
    // With 4 samples a tile is 512 pixels a side, and with 1 it holds the whole picture.
    for options in [
        "--layout stages --point 0.5,0.5,0.5",
        "--scene sombrero --set style=points --radius 3 --line-scale 5",
        "--scene shadow --set method=volume",
    ] {
        let tiled = app.render(&format!("{options} --size 1100x700 --antialias 4 --line-scale 2"));
        let large = app.render(&format!("{options} --size 1100x700 --antialias 3 --line-scale 2"));
        assert!(tiled.difference(&large, 90) < 1e-4, "{options}: {}", tiled.difference(&large, 90));
    }
}

#[test]
fn the_widest_picture_has_its_edges_where_they_belong() {
    let picture = Folder::new().render(
        "viewlab",
        "--plain --projection ortho --eye 0,0,3 --bounds -1,1,-0.4,0.4 --size 16384x8",
        &[],
    );
    assert!(
        (0..16_384)
            .all(|x| picture.pixel(x, 4) == if (4096..12_288).contains(&x) { RED } else { WHITE })
    );
}

#[test]
fn a_transparent_picture_over_white_is_the_ordinary_one() {
    let folder = Folder::new();
    let [clear, ordinary] = ["--transparent", ""]
        .map(|more| folder.render("viewlab", &format!("--scene house --size 300x200 {more}"), &[]));
    let over_white = |&[r, g, b, a]: &[u8; 4]| {
        Color::WHITE
            .mix([r, g, b, 255].map(|part| f32::from(part) / 255.0).into(), f32::from(a) / 255.0)
            .to_bytes()
    };
    let composed =
        Image::new(300, 200, clear.pixels().iter().flat_map(over_white).collect()).unwrap();
    assert!(clear.pixel(0, 0)[3] == 0 && composed.difference(&ordinary, 3) < 0.004);
}

#[test]
fn a_sweep_gives_the_pictures_of_its_values() {
    let (folder, mut app) = (Folder::new(), App::new());
    for (sweep, fixed, values) in [
        ("theta=0..360", "", ["--theta 0", "--theta 120", "--theta 240"]),
        ("far=5..3.5", "", ["--far 5", "--far 4.25", "--far 3.5"]),
        ("radius=4..10", "", ["--radius 4", "--radius 7", "--radius 10"]),
        ("morph=0..1", "", ["--morph 0", "--morph 0.5", "--morph 1"]),
        ("translate=0,0,0..-1,0.5,0", "", ["", "--translate -0.5,0.25,0", "--translate -1,0.5,0"]),
        ("rows=4..9", "--scene sombrero", ["--set rows=4", "--set rows=7", "--set rows=9"]),
    ] {
        folder.stdout(&format!(
            "render {fixed} --plain --size 90x60 --sweep {sweep} --frames 3 -o f.png"
        ));
        for (index, value) in values.iter().enumerate() {
            assert!(
                read_png(folder.path(&format!("f-000{}.png", index + 1)))
                    == app.render(&format!("{fixed} --plain --size 90x60 {value}")),
                "{sweep} at {value}"
            );
        }
    }
    assert_eq!(folder.names().len(), 3);
    assert!(folder.failure("render --sweep far=5..1 --near 2 -o f.gif", 2).contains("frame 48"));
    folder.write("hill.png", std::fs::read(sample("hill.png")).unwrap());
    assert!(folder.failure("render hill.png -o hill.png", 2).contains("would be lost"));
    assert!(folder.failure("render --sweep colour=0..1 -o f.gif", 2).contains("cannot be swept"));
}

#[test]
fn under_the_vertigo_lock_the_subject_keeps_its_size() {
    let folder = Folder::new();
    folder.stdout("render --scene colonnade --plain --size 200x200 --vertigo --sweep radius=4..12 --frames 2 -o v.png");
    let [near, far] = ["v-0001.png", "v-0002.png"].map(|name| read_png(folder.path(name)));
    let ball =
        |picture: &Image| picture.pixels().iter().filter(|[r, g, ..]| *g < r / 2).count() as f64;
    assert_near(ball(&far) / ball(&near), 1.0, 0.04);
    assert!(near.difference(&far, 20) > 0.15);
}

#[test]
fn a_gif_loops_at_its_speed_through_the_bookmarks() {
    let (folder, view) = (Folder::new(), quoted(&sample("version-1.toml")));
    folder.stdout(&format!("render {view} --frames 6 --fps 30 --size 160x100 -o tour.gif"));
    let mut options = gif::DecodeOptions::new();
    options.set_color_output(gif::ColorOutput::RGBA);
    let decoder = options.read_info(std::fs::File::open(folder.path("tour.gif")).unwrap()).unwrap();
    assert_eq!(decoder.repeat(), gif::Repeat::Infinite);
    let frames: Vec<gif::Frame> = decoder.into_iter().map(Result::unwrap).collect();
    assert_eq!((frames.len(), frames.iter().map(|frame| frame.delay).sum::<u16>()), (6, 20));
    let pictures: Vec<Image> =
        frames.iter().map(|frame| Image::new(160, 100, frame.buffer.to_vec()).unwrap()).collect();
    let second =
        App::new().render(&format!("{view} --size 160x100 --bookmark 'the house from above'"));
    let solid = second.places().into_iter().filter(|&(x, y)| second.pixel(x, y)[3] == 255);
    assert!(
        solid
            .clone()
            .filter(|&(x, y)| alike(second.pixel(x, y), pictures[3].pixel(x, y), 24))
            .count()
            * 100
            > solid.count() * 95
    );
    assert!(
        pictures[2].difference(&pictures[0], 24) > 0.05
            && pictures[2].difference(&pictures[3], 24) > 0.02
    );
}

#[cfg(unix)]
#[test]
fn a_failed_or_cancelled_export_leaves_the_old_file_whole() {
    let folder = Folder::new();
    assert!(folder.failure("render -o nowhere/a.png", 1).contains("no such folder"));
    for name in ["a.png", "a.svg", "a.gif"] {
        folder.write(name, "the old file");
        // A limit on file size makes writes fail part of the way, as a full disk does.
        let script =
            format!("trap '' XFSZ; ulimit -f 4; exec \"$0\" render --scene sombrero -o {name}");
        let mut command = Command::new("sh");
        let output = command
            .args(["-c", &script])
            .arg(program("viewlab"))
            .env("MESA_SHADER_CACHE_DISABLE", "true")
            .current_dir(folder.path(""))
            .output()
            .unwrap();
        let message = String::from_utf8(output.stderr).unwrap();
        assert!(
            output.status.code() == Some(1) && message.contains("cannot write"),
            "{name}: {message}"
        );
    }
    let mut child = folder
        .command("viewlab", "render --size 32x32 --sweep theta=0..360 --frames 3000 -o a.gif")
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let mut progress = BufReader::new(child.stderr.take().unwrap()).lines().map(Result::unwrap);
    assert_eq!(progress.next().unwrap(), "10% of 3000 frames");
    Command::new("kill").args(["-INT", &child.id().to_string()]).status().unwrap();
    assert!(progress.last().unwrap().contains("cancelled") && !child.wait().unwrap().success());
    assert_eq!(folder.names(), ["a.gif", "a.png", "a.svg"]);
    assert!(
        folder
            .names()
            .iter()
            .all(|name| std::fs::read(folder.path(name)).unwrap() == b"the old file")
    );
}
