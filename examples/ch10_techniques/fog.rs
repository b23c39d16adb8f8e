use viewlab::prelude::*;

use super::cube;

const START: Param<f64> =
    Param::number("start", 55.0, 30.0, 90.0, "The distance at which the fog begins.");
const END: Param<f64> =
    Param::number("end", 80.0, 60.0, 140.0, "The distance at which it hides everything.");
const MEASURE: Param<FogMeasure> = Param::choice(
    "measure",
    "distance",
    &[("distance", FogMeasure::Distance), ("w", FogMeasure::W)],
    "Straight from the eye, or along the line of sight.",
);
const COLOR: Color = Color::rgb(0.137, 0.231, 0.423);

pub fn scene() -> Scene {
    Scene::new("fog", "fog", describe)
        .about("Fog mixes each colour with the background's, more with distance. The true distance costs a square root for each vertex. A perspective has already put the depth along the line of sight into w, and that comes free.")
        .try_this("Widen fov, and pan the cube to the edge of the picture by dragging with Shift. With which measure does it sink deeper into the fog?")
        .answer("With distance. Panning moves the cube sideways, which takes it farther from the eye but leaves w as it was. So fog by w is thinner toward the edges, and shifts when the camera turns.")
        .task(task())
        .teaches(&[Control::Fov])
        .camera(Camera { pose: Pose::between([25.0, 65.0, 35.0], [0.0, 2.0, 0.0]), lens: Lens::perspective(30.0, 1.0, 1000.0) })
        .layout(Layout::Camera)
        .param(START)
        .param(END)
        .param(MEASURE)
}

fn describe(input: &Input) -> Result<Drawing> {
    let fog = Fog {
        color: COLOR,
        start: input.get(START),
        end: input.get(END),
        measure: input.get(MEASURE),
    };
    Ok(Drawing::of([cube::item(input).scaled([10.0; 3])]).fog(fog).on(COLOR))
}

fn task() -> Task {
    let text = "Hide the cube in the fog altogether.";
    Task::new(text, "--set end=60", |attempt| {
        let pose = attempt.camera.pose;
        let away = |corner: &DVec3| match attempt.get(MEASURE) {
            FogMeasure::Distance => corner.distance(pose.eye()),
            FogMeasure::W => (pose.eye() - *corner).dot(pose.basis().w),
        };
        attempt
            .vertices()
            .iter()
            .all(|corner| away(corner) >= attempt.get(END).max(attempt.get(START)))
    })
}
