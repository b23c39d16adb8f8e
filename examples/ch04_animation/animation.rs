use viewlab::prelude::*;

use super::order::arrow;

const RATE: Param<u32> =
    Param::count("frame-rate", 30, 2, 120, "The frames a second of the machine that is imitated.")
        .unit("/s");
const DEGREES_PER_SECOND: f64 = 90.0;

pub fn scene() -> Scene {
    Scene::new("animation", "time, not frames", describe)
        .about("Both arrows were tuned to turn 90° a second on a machine that draws 60 frames a second. The left one adds a fixed step on each frame. The right one multiplies its speed by the time that has really passed.")
        .try_this("Lower the frame rate. Both arrows get jerky, but which one is also late?")
        .answer("The left one. At 30 frames a second it takes half as many steps, and so turns at half the speed. The right one takes longer steps, and keeps time.")
        .task(task())
        .param(RATE)
        .canvas()
}

fn describe(input: &Input) -> Result<Drawing> {
    let rate = f64::from(input.get(RATE));
    let frames = (input.time() * rate).floor();
    let by_frames = frames * DEGREES_PER_SECOND / 60.0;
    let by_time = frames / rate * DEGREES_PER_SECOND;
    let mut drawing = Drawing::of([]).on(Color::BLACK);
    for (name, x, angle, color) in [
        ("a step for each frame", -0.5, by_frames, 0xff5040),
        ("speed × time", 0.5, by_time, 0x50d070),
    ] {
        let item = arrow(name, Color::hex(color))
            .scaled([1.8; 3])
            .turned(DVec3::Z, angle)
            .at([x, 0.0, 0.0]);
        drawing = drawing.item(item).label(Label::at(dvec3(x, -0.6, 0.0), name));
    }
    Ok(drawing)
}

fn task() -> Task {
    let text = "Make the left arrow turn at a third of the right one's speed.";
    Task::new(text, "--set frame-rate=20", |attempt| attempt.get(RATE) == 20)
}
