use viewlab::prelude::*;

const SURFACE: Param<Color> = Param::color(
    "surface",
    Color::YELLOW,
    "The share of red, green and blue that the ball sends back.",
);
const LAMP: Param<Color> = Param::color("lamp", Color::WHITE, "How much of each the lamp gives.");

pub fn scene() -> Scene {
    Scene::new("colored", "coloured light", describe)
        .about("A surface's colour is the share of each channel that it sends back, so it is multiplied by the light's colour, channel by channel. A surface can only take away: what the lamp does not give, it cannot show.")
        .try_this("What colour is the yellow ball under a pure blue lamp?")
        .answer("Black. (1, 1, 0) × (0, 0, 1) is nothing in every channel: the ball sends back all but blue, and the lamp gives only blue.")
        .task(task())
        .camera(Camera::at([0.0, 0.0, 5.0], Lens::perspective(35.0, 2.0, 8.0)))
        .layout(Layout::Camera)
        .param(SURFACE)
        .param(LAMP)
}

fn describe(input: &Input) -> Result<Drawing> {
    let (surface, lamp) = (input.get(SURFACE), input.get(LAMP));
    let ball =
        Item::new("ball", input.cached((), || shapes::sphere(1.0, 64)), Material::lit(surface));
    let lighting = Lighting::new(Color::BLACK, [Light::directional(dvec3(0.5, 0.5, 1.0), lamp)]);
    let Color { r, g, b, .. } = surface * lamp;
    Ok(Drawing::of([ball])
        .lit_by(lighting)
        .on(Color::grey(0.25))
        .note(format!("surface × lamp = ({r:.2}, {g:.2}, {b:.2})")))
}

fn task() -> Task {
    let text = "Make the ball look pure green, although neither it nor the lamp is green.";
    Task::new(text, "--set lamp=0,1,1", |attempt| {
        let (surface, lamp) = (attempt.get(SURFACE), attempt.get(LAMP));
        let seen = surface * lamp;
        let has_more_than_green = |color: Color| color.r.max(color.b) > 0.4;
        seen.g > 0.4
            && seen.r.max(seen.b) < 0.1
            && has_more_than_green(surface)
            && has_more_than_green(lamp)
    })
}
