use viewlab::prelude::*;

const AMBIENT: Param<f64> =
    Param::number("ambient", 0.2, 0.0, 1.0, "The light that reaches every surface alike.");
const DIRECT: Param<f64> =
    Param::number("direct", 0.8, 0.0, 1.0, "The strength of the lamp to the right.");
const SPECULAR: Param<f64> =
    Param::number("specular", 0.4, 0.0, 1.0, "The strength of the highlight.");

pub fn scene() -> Scene {
    Scene::new("ambient", "ambient light", describe)
        .about("In a real room light bounces, and the side away from the lamp is dim but not black. Ambient light is the cheapest imitation: one constant, added everywhere. The highlight is a third term, and the only one that depends on the eye.")
        .try_this("Turn the direct light off and the ambient up. Why does the ball become a disc?")
        .answer("Ambient light takes no notice of the normal, so every pixel gets the same colour, and only the outline is left.")
        .task(task())
        .layout(Layout::Camera)
        .camera(Camera::at([0.0, 0.0, 5.0], Lens::perspective(40.0, 2.0, 8.0)))
        .param(AMBIENT)
        .param(DIRECT)
        .param(SPECULAR)
}

fn describe(input: &Input) -> Result<Drawing> {
    let lamp = Light::directional(dvec3(1.0, 0.5, 0.4), Color::grey(input.get(DIRECT) as f32));
    let material = Material::lit(Color::hex(0xff8040)).shiny(input.get(SPECULAR) as f32, 40.0);
    let ball = Item::new("ball", input.cached((), || shapes::sphere(1.0, 64)), material);
    Ok(Drawing::of([ball])
        .lit_by(Lighting::new(Color::grey(input.get(AMBIENT) as f32), [lamp]))
        .on(Color::BLACK))
}

fn task() -> Task {
    let text = "Make the ball a flat disc that can still be seen.";
    Task::new(text, "--set direct=0 --set ambient=0.7", |attempt| {
        attempt.get(DIRECT) < 0.02 && attempt.get(AMBIENT) >= 0.15
    })
}
