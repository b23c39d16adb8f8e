use viewlab::prelude::*;

const LAMP: Param<DVec3> = Param::vector("light", [2.3, 4.0, 3.5], "Where the lamp is.");
const SHADING: Param<Shading> = Param::choice(
    "shading",
    "per-fragment",
    &[("per-vertex", Shading::PerVertex), ("per-fragment", Shading::PerFragment)],
    "Where the lighting sum is taken.",
);
const IS_SPHERE: Param<bool> =
    Param::choice("shape", "cube", &[("cube", false), ("sphere", true)], "What is lit.");

pub fn scene() -> Scene {
    Scene::new("point", "point light", describe)
        .about("A nearby light lies in a different direction from every point, so even a flat face shades unevenly. Lighting only the vertices and blending the colours is cheaper, but it misses whatever happens between them.")
        .try_this("Put the light at 0, 0, 2.5, close over the middle of a face. Why is that face nearly dark per vertex?")
        .answer("Its only vertices are its four corners, and from those the light lies almost edge on: n·l is 0.17 at each. The bright middle is never asked about.")
        .task(task())
        .camera(Camera::at([6.0, 6.0, 14.0], Lens::perspective(30.0, 1.0, 100.0)))
        .layout(Layout::Camera)
        .param(LAMP)
        .param(SHADING)
        .param(IS_SPHERE)
}

fn describe(input: &Input) -> Result<Drawing> {
    let (lamp, is_sphere) = (input.get(LAMP), input.get(IS_SPHERE));
    let mesh = input
        .cached(is_sphere, || if is_sphere { shapes::sphere(2.8, 14) } else { shapes::cube(4.0) });
    let solid = Item::new(
        if is_sphere { "sphere" } else { "cube" },
        mesh,
        Material::lit(Color::RED).shading(input.get(SHADING)),
    );
    let lighting = Lighting::new(Color::grey(0.2), [Light::point(lamp, Color::WHITE)]);
    Ok(Drawing::of([solid, Item::dot("lamp", lamp, Color::YELLOW, 12.0)])
        .lit_by(lighting)
        .handle(LAMP, lamp)
        .on(Color::BLACK))
}

fn task() -> Task {
    let text = "Put a bright spot on the middle of the cube's front, and leave its corners dim.";
    Task::new(text, "--set light=0,0,2.5", |attempt| {
        let share = |x: f64, y: f64| (attempt.get(LAMP) - dvec3(x, y, 2.0)).normalize_or_zero().z;
        let corners = [share(2.0, 2.0), share(-2.0, 2.0), share(2.0, -2.0), share(-2.0, -2.0)];
        let is_per_fragment = attempt.get(SHADING) == Shading::PerFragment;
        is_per_fragment
            && !attempt.get(IS_SPHERE)
            && share(0.0, 0.0) > 0.9
            && corners.iter().all(|share| *share < 0.5)
    })
}
