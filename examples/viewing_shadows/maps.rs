use viewlab::prelude::*;

pub fn scene() -> Scene {
    still_life("maps", "shadow maps")
        .starting_with("method", "map")
        .starting_with("show-map", "false")
        .starting_with("resolution", "512")
        .starting_with("light", "-1.9,2.3,-0.3")
        .camera(Camera { pose: Pose::between([1.3, 2.1, 2.4], [0.3, 0.3, -0.1]), lens: Lens::perspective(42.0, 0.5, 9.0) })
        .about("A flattened polygon can only fall on a plane. A shadow map keeps the depth of whatever the light sees first, and so works on any surface. But it is a picture, with pixels and rounding, and the comparison needs some slack.")
        .try_this("Set the bias to 0, and then to 40. Name each fault. Then lower the resolution: does filtering cure that, or only hide it?")
        .answer("With no bias surfaces shade themselves in a fine pattern: acne. With too much, shadows come loose from their casters' feet: peter-panning. Filtering only blurs the steps of a coarse map; the detail that it lost stays lost.")
        .task(task())
        .teaches(&[Control::Param("bias"), Control::Param("resolution"), Control::Param("filter"), Control::Param("show-map")])
}

/// The app's shadow scene, with things that shade each other and a light that holds still.
pub fn still_life(name: &str, title: &str) -> Scene {
    viewlab::scenes::shadow()
        .renamed(name, title)
        .starting_with("caster", "still-life")
        .starting_with("light", "-1.1,1.7,0.7")
        .camera(Camera {
            pose: Pose::between([1.8, 2.3, 3.8], [0.0, 0.6, 0.0]),
            lens: Lens::perspective(45.0, 0.5, 9.0),
        })
        .layout(Layout::Camera)
}

fn task() -> Task {
    let text = "Give the surfaces acne.";
    Task::new(text, "--set bias=0", |attempt| {
        attempt.setting("method") == "map" && attempt.number("bias") < 0.4
    })
}
