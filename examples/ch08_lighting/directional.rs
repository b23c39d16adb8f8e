use viewlab::prelude::*;

const TOWARD: Param<DVec3> =
    Param::vector("light", [0.5, 3.0, 4.0], "The direction toward the light.");

pub fn scene() -> Scene {
    Scene::new("directional", "directional light", describe)
        .about("A distant light lies in the same direction l from everywhere. A surface with normal n catches a share n·l of it: all when it faces the light, and none when edge on. So each flat face gets one even shade. Here 0.2 of ambient light is added, so that no face is quite black.")
        .try_this("Find a direction that gives the three visible faces the same shade. What happens to the cube's shape?")
        .answer("Along (1, 1, 1), which makes the same angle with all three normals. The edges between the faces vanish, and the cube is a flat hexagon: it is the differences in shade that show a shape.")
        .task(task())
        .camera(Camera::at([3.0, 3.0, 7.0], Lens::perspective(30.0, 1.0, 100.0)))
        .layout(Layout::Camera)
        .param(TOWARD)
}

fn describe(input: &Input) -> Result<Drawing> {
    let lighting =
        Lighting::new(Color::grey(0.2), [Light::directional(input.get(TOWARD), Color::WHITE)]);
    let cube = Item::new(
        "cube",
        input.cached((), || shapes::cube(2.0)),
        Material::lit(Color::RED).shading(Shading::PerVertex),
    );
    let toward = input.get(TOWARD).normalize_or(DVec3::Y);
    let mut drawing = Drawing::of([cube]).lit_by(lighting).on(Color::BLACK);
    for (name, normal) in ["right", "top", "front"].into_iter().zip(DVec3::AXES) {
        // A face's middle lies at its own normal.
        for (letter, direction, color) in
            [("n", normal, Color::WHITE), ("l", toward, Color::YELLOW)]
        {
            let tip = normal + direction * 0.8;
            drawing = drawing
                .item(Item::line(letter, normal, tip, color, 2.5))
                .item(Item::dot(letter, tip, color, 7.0));
            if direction.dot(normal) > 0.0 {
                drawing = drawing.label(Label::at(tip, letter).color(color).side(1.2, 0.6));
            }
        }
        drawing = drawing.note(format!("{name}: n·l = {:.2}", toward.dot(normal)));
    }
    Ok(drawing)
}

fn task() -> Task {
    let text = "Light the top, the front and the right equally.";
    Task::new(text, "--set light=1,1,1", |attempt| {
        let shares = attempt.get(TOWARD).normalize_or_zero();
        shares.min_element() > 0.0 && shares.max_element() - shares.min_element() < 0.04
    })
}
