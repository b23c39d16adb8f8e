use viewlab::prelude::*;

const STEP: f64 = 1.2;

pub fn scene() -> Scene {
    let narrowed = |fov: f64| 2.0 * ((fov / 2.0).to_radians().tan() / STEP).atan().to_degrees();
    viewlab::scenes::colonnade()
        .renamed("zoom", "four kinds of zoom")
        .about("The first three buttons make the ball larger by the same amount. A narrower lens enlarges everything alike. A dolly enlarges near things more than far ones, and scaling the model looks just the same. The vertigo shot backs away while it narrows the lens.")
        .try_this("Press vertigo several times. The ball keeps its size; what do the columns do, and which projection is this heading for? R starts again.")
        .layout(Layout::Camera)
        .button("dolly", |controls| controls.camera.pose.radius /= STEP)
        .button("narrow the lens", move |controls| controls.camera.lens.fov = narrowed(controls.camera.lens.fov))
        .button("scale the model", |controls| {
            controls.model.scale *= STEP;
            controls.camera.lens.far *= STEP;
        })
        .button("vertigo", |controls| controls.camera.vertigo_to_radius(controls.camera.pose.radius * STEP))
}
