use viewlab::prelude::*;

const POINTS: Param<Vec<DVec2>> =
    Param::points("points", &[0.5, 0.5, -0.5, -0.5], "The places that have been clicked.");

const VERTEX: &str = "
attribute vec4 a_position;
uniform vec2 u_place;
void main() {
    gl_Position = a_position + vec4(u_place, 0.0, 0.0);
    gl_PointSize = 16.0;
}";
const FRAGMENT: &str = "
uniform vec4 u_tint;
void main() {
    gl_FragColor = u_tint;
}";

pub fn scene() -> Scene {
    Scene::new("click-points", "click to add points", describe)
        .about("Click to add a point. Each is a draw call of its own, and uniforms are set before it: values that are the same for every vertex and pixel of that call. Here they are a place, and a colour that is chosen by the quadrant.")
        .try_this("The window counts pixels down from its top, yet these points have y upward. What must have happened to each click on its way here?")
        .answer("It was measured from the canvas's middle, divided by half the canvas's size, and its y was turned round: x = 2 px / width - 1, and y = 1 - 2 py / height.")
        .task(task())
        .teaches(&[Control::Code])
        .param(POINTS)
        .canvas()
        .on_click(|click, controls| {
            let mut points = controls.get(POINTS);
            points.push(click.ndc);
            controls.set(POINTS, points);
        })
}

fn describe(input: &Input) -> Result<Drawing> {
    let vertex = input.cached((), || Mesh::new(Primitive::Points, [Vec3::ZERO]));
    let item = |place: DVec2| {
        let tint = match (place.x >= 0.0, place.y >= 0.0) {
            (true, true) => Color::RED,
            (false, false) => Color::GREEN,
            _ => Color::WHITE,
        };
        let shader = Shader::new(VERTEX, FRAGMENT).with("u_place", place).with("u_tint", tint);
        // The shader has no matrix. The transform only tells viewlab where the point ends up.
        Item::new("points", vertex.clone(), Material::custom(shader)).at(place.extend(0.0))
    };
    Ok(Drawing::of(input.get(POINTS).into_iter().map(item)).on(Color::BLACK))
}

fn task() -> Task {
    let text = "Put a point in each of the four quadrants.";
    Task::new(text, "--set points=0.5,0.5,-0.5,-0.5,-0.5,0.5,0.5,-0.5", |attempt| {
        let points = attempt.get(POINTS);
        let has_one_toward =
            |[x, y]: [f64; 2]| points.iter().any(|point| point.x * x > 0.0 && point.y * y > 0.0);
        [[1.0, 1.0], [1.0, -1.0], [-1.0, 1.0], [-1.0, -1.0]].into_iter().all(has_one_toward)
    })
}
