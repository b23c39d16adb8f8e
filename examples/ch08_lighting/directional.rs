use viewlab::prelude::*;

const TOWARD: Param<DVec3> =
    Param::vector("light", [0.5, 3.0, 4.0], "The direction toward the light.");

pub fn scene() -> Scene {
    Scene::new("directional", "directional light", describe)
        .about("A distant light arrives from the same direction l everywhere. A surface with normal n catches a share n·l of it: all when it faces the light, and none when edge on. So each flat face gets one even shade.")
        .try_this("Find a direction that gives the three visible faces the same shade. What happens to the cube's shape?")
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
    let ray = Item::line(
        "toward the light",
        DVec3::ZERO,
        input.get(TOWARD).normalize_or_zero() * 2.2,
        Color::YELLOW,
        2.0,
    );
    Ok(Drawing::of([cube, ray]).lit_by(lighting).on(Color::BLACK))
}
