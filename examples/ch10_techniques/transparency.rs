use viewlab::prelude::*;

use super::cube;

const SORTED: Param<bool> = Param::toggle("back-to-front", true, "Draws the farthest glass first.");
const WRITES: Param<bool> =
    Param::toggle("depth-write", false, "Lets the glass write to the depth buffer.");

pub fn scene() -> Scene {
    cube::framed(Scene::new("transparency", "glass and solids", describe))
        .about("The recipe has three parts. Draw the solid things first. Then draw the glass from back to front, because blending depends on order. Keep testing depth so that solids hide glass, but stop writing it, so that glass hides nothing.")
        .try_this("Untick back to front, and tick depth write. Where has the red pane gone behind the blue one?")
        .answer("It failed the depth test. The blue pane was drawn first and left its depth behind, and the depth buffer knows nothing of what can be seen through.")
        .task(task())
        .param(SORTED)
        .param(WRITES)
}

fn describe(input: &Input) -> Result<Drawing> {
    let mut panes = [(Color::BLUE, 1.4), (Color::RED, 0.2), (Color::GREEN, -1.0)];
    if input.get(SORTED) {
        let view = input.camera().eye_from_world();
        let depth = |z: f64| view.transform_point3(DVec3::Z * z).z;
        panes.sort_by(|a, b| depth(a.1).total_cmp(&depth(b.1)));
    }
    let glass = panes.map(|(color, z)| {
        let mut pane = Item::quad("glass", Material::unlit(color.with_alpha(0.45)))
            .scaled([1.3; 3])
            .at([0.0, 0.0, z]);
        pane.state.depth_write = input.get(WRITES);
        pane
    });
    // viewlab draws opaque items first, wherever they stand in the list.
    let solid = Item::new(
        "ball",
        input.cached((), || shapes::sphere(0.7, 48)),
        Material::lit(Color::WHITE),
    );
    Ok(Drawing::of(glass).item(solid).on(Color::grey(0.1)))
}

fn task() -> Task {
    let text = "Make the blue pane hide the red one, as if it were solid.";
    Task::new(text, "--set back-to-front=false --set depth-write=true", |attempt| {
        !attempt.get(SORTED) && attempt.get(WRITES) && attempt.camera.pose.eye().z > 1.4
    })
}
