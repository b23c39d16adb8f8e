use viewlab::prelude::*;

const SIDES: Param<u32> =
    Param::count("sides", 4, 0, 4, "How many of the window's sides have cut it so far.");
const SIZE: Param<f64> =
    Param::number("size", 0.9, 0.3, 0.95, "From the triangle's middle to its corners.");
const ANGLE: Param<f64> = Param::number("angle", 0.0, -60.0, 60.0, "Turns the triangle.").unit("°");

/// The window reaches this far from the middle, so that there is room to show what is cut away.
const REACH: f64 = 0.55;
/// The way out through each side, in the order of cutting.
const OUTWARD: [DVec2; 4] = [DVec2::NEG_X, DVec2::X, DVec2::NEG_Y, DVec2::Y];

pub fn scene() -> Scene {
    Scene::new("clipping", "clipping one triangle", describe)
        .about("A triangle that sticks out of the view is cut, one side of the window at a time: left, right, bottom, top. Walk round its edges, keep each corner that is inside, and add one wherever an edge crosses. GL does the same against six planes, before the divide by w.")
        .try_this("Add the sides one at a time. How many corners can one side add, and so how many can a triangle end up with here?")
        .answer("One: a convex shape crosses a line twice at most, and loses at least one corner for those two. So four sides can leave seven corners, and GL's six planes nine.")
        .task(task())
        .param(SIDES)
        .param(SIZE)
        .param(ANGLE)
        .canvas()
}

/// One pass of Sutherland and Hodgman's algorithm.
fn cut(polygon: Vec<DVec2>, outward: DVec2) -> Vec<DVec2> {
    let mut kept = Vec::new();
    for (index, &from) in polygon.iter().enumerate() {
        let to = polygon[(index + 1) % polygon.len()];
        let [from_beyond, to_beyond] = [from, to].map(|corner| corner.dot(outward) - REACH);
        if from_beyond <= 0.0 {
            kept.push(from);
        }
        if from_beyond * to_beyond < 0.0 {
            kept.push(from.lerp(to, from_beyond / (from_beyond - to_beyond)));
        }
    }
    kept
}

fn describe(input: &Input) -> Result<Drawing> {
    let corner = |degrees: f64| {
        DVec2::from_angle((degrees + input.get(ANGLE)).to_radians()) * input.get(SIZE)
    };
    let triangle = [90.0, 210.0, 330.0].map(corner);
    let left = OUTWARD.into_iter().take(input.get(SIDES) as usize).fold(triangle.to_vec(), cut);

    let mesh = |primitive, corners: &[DVec2]| {
        Mesh::new(primitive, corners.iter().map(|corner| corner.as_vec2().extend(0.0)))
    };
    let guide = |name, mesh: Mesh, color| {
        Item::new(name, mesh, Material::unlit(color).width(1.5)).role(Role::Guide)
    };
    let window = [(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)]
        .map(|corner| DVec2::from(corner) * REACH);
    let fan = mesh(Primitive::TriangleFan, &left);
    let mut drawing = Drawing::of([
        Item::new("what is left", fan.clone(), Material::unlit(Color::hex(0x4a78e8))),
        guide("triangle", mesh(Primitive::LineLoop, &triangle), Color::grey(0.45)),
        guide("window", mesh(Primitive::LineLoop, &window), Color::hex(0xffa64d)),
        guide("fan", fan.wireframe(), Color::WHITE),
    ]);
    drawing.items.extend(
        left.iter().map(|corner| Item::dot("corners", corner.extend(0.0), Color::WHITE, 9.0)),
    );
    Ok(drawing.on(Color::BLACK).note(format!(
        "{} corners, drawn as a fan of {}",
        left.len(),
        left.len().saturating_sub(2)
    )))
}

fn task() -> Task {
    let text = "With all four sides cutting, leave exactly four corners.";
    Task::new(text, "--set size=0.6", |attempt| {
        attempt.get(SIDES) == 4 && attempt.vertices().len() == 4
    })
}
