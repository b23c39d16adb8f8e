use viewlab::camera::matrix::from_rows;
use viewlab::prelude::*;

const LIGHT: Param<DVec3> =
    Param::vector("light", [0.7, 2.0, 0.4], "Where the light is; drag it in the observer's pane.");
const FACTORS: Param<usize> = Param::choice(
    "apply",
    "all",
    &[("none", 0), ("T(-L)", 1), ("M T(-L)", 2), ("all", 3)],
    "The factors that the dark copy has gone through.",
);

/// The square's, above the ground.
const HEIGHT: f64 = 0.8;

pub fn scene() -> Scene {
    Scene::new("polygon", "the shadow polygon", describe)
        .about("A shadow is a perspective picture with the light as its eye. So draw the square twice, the second time dark and through three matrices: T(-L) moves the light to the origin, M projects onto the moved ground, and T(L) moves everything back.")
        .try_this("Lower the light toward the square, and then just below it. What does w do, and why is there no shadow left?")
        .answer("w is 1 - 0.8 / y, for a light at height y. It falls toward 0 as the light comes down, so the divide makes the shadow huge. Between the square and the ground it is negative, like that of a point behind a camera, and GL clips it all away.")
        .task(task())
        .camera(Camera::at([3.2, 3.0, 4.6], Lens::perspective(45.0, 2.0, 10.0)))
        .param(LIGHT)
        .param(FACTORS)
}

fn describe(input: &Input) -> Result<Drawing> {
    let light = input.get(LIGHT);
    if light.y == 0.0 {
        return Err(Error::invalid(
            "the light's y is 0, and M divides by it; lift the light off the ground",
        ));
    }
    let m = from_rows([
        [1.0, 0.0, 0.0, 0.0],
        [0.0, 1.0, 0.0, 0.0],
        [0.0, 0.0, 1.0, 0.0],
        [0.0, -1.0 / light.y, 0.0, 0.0],
    ]);
    let factors = [DMat4::from_translation(-light), m, DMat4::from_translation(light)];
    let applied = factors[..input.get(FACTORS)]
        .iter()
        .fold(DMat4::IDENTITY, |product, factor| *factor * product);

    let square = |name: &str, color: Color| {
        Item::new(name, input.cached((), || shapes::floor(0.5)), Material::unlit(color))
            .at([0.0, HEIGHT, 0.0])
    };
    let shadow =
        square("shadow", Color::grey(0.2)).transform(applied * input.model()).role(Role::Scenery);
    let mut drawing = Drawing::of([
        shadow,
        square("square", Color::RED),
        Item::dot("light", light, Color::hex(0xf2a900), 16.0),
    ]);
    drawing.extent = Some(Aabb { min: dvec3(-1.0, 0.0, -1.0), max: DVec3::ONE });
    let w = (applied * input.model() * dvec4(0.0, HEIGHT, 0.0, 1.0)).w;
    Ok(drawing
        .handle(LIGHT, light)
        .note(format!("The dark copy's middle has w = {w:.3}."))
        .matrix("M", m)
        .matrix("applied so far", applied))
}

fn task() -> Task {
    let text = "Make the shadow on the ground twice as wide as the square.";
    Task::new(text, "--set light=0.7,1.6,0.4", |attempt| {
        let height = attempt.get(LIGHT).y;
        attempt.get(FACTORS) == 3 && (height / (height - HEIGHT) - 2.0).abs() < 0.08
    })
}
