use viewlab::prelude::*;

const STEP: f64 = 1.2;

pub fn scene() -> Scene {
    let narrowed = |fov: f64| 2.0 * ((fov / 2.0).to_radians().tan() / STEP).atan().to_degrees();
    viewlab::scenes::colonnade()
        .renamed("zoom", "four kinds of zoom")
        .about("The first three buttons make the ball larger by the same amount. A narrower lens enlarges everything alike. A dolly enlarges near things more than far ones, and scaling the model looks just the same. The vertigo shot backs away while it narrows the lens.")
        .try_this("Press vertigo several times. The ball keeps its size; what do the columns do, and which projection is this heading for? R starts again.")
        .answer("Those behind the ball grow and those in front of it shrink, as near and far come to be drawn at one scale. With the eye infinitely far off and no angle left, that is a parallel projection.")
        .task(task())
        .teaches(&[Control::Radius, Control::Fov])
        .layout(Layout::Camera)
        .button("dolly", |controls| controls.camera.pose.radius /= STEP)
        .button("narrow the lens", move |controls| controls.camera.lens.fov = narrowed(controls.camera.lens.fov))
        .button("scale the model", |controls| {
            controls.model.scale *= STEP;
            controls.camera.lens.far *= STEP;
        })
        .button("vertigo", |controls| controls.camera.vertigo_to_radius(controls.camera.pose.radius * STEP))
}

fn task() -> Task {
    let text = "Narrow fov to 25° or less, and keep the ball the size that it was.";
    Task::new(text, "--fov 22 --radius 9.8", |attempt| {
        let ball = attempt
            .drawing
            .subjects()
            .next()
            .and_then(Item::bounds)
            .map_or(0.0, |ball| ball.size().y / 2.0);
        // The colonnade opens with a ball of radius 0.4, seen from 4.6 away at a fov of 45°.
        let at_first = 0.4 / (4.6 * 22.5f64.to_radians().tan());
        attempt.camera.lens.fov <= 25.0
            && (ball / attempt.camera.half_height_at_target() / at_first - 1.0).abs() < 0.05
    })
}
