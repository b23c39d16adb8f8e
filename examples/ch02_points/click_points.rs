use viewlab::prelude::*;

const POINTS: Param<Vec<DVec2>> =
    Param::points("points", &[0.5, 0.5, -0.5, -0.5], "The places that have been clicked.");

const VERTEX: &str = "
attribute vec4 a_position;
uniform mat4 u_clip_from_object;
void main() {
    gl_Position = u_clip_from_object * a_position;
    gl_PointSize = 16.0;
}";
const FRAGMENT: &str = "
uniform vec4 u_tint;
void main() {
    gl_FragColor = u_tint;
}";

pub fn scene() -> Scene {
    Scene::new("click-points", "click to add points", describe)
        .about("Click to add a point. Each is a draw call of its own, and before each one a uniform is set: a value that is the same for every vertex and pixel of that call. Here it is a colour, chosen by the quadrant.")
        .try_this("The window counts pixels down from its top, yet these points have y upward. What must have happened to each click on its way here?")
        .param(POINTS)
        .flat()
        .on_click(|click, controls| {
            let mut points = controls.get(POINTS);
            points.push(click.ray.origin.truncate());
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
        let shader = Shader::new(VERTEX, FRAGMENT).with("u_tint", tint);
        Item::new("points", vertex.clone(), Material::custom(shader)).at(place.extend(0.0))
    };
    Ok(Drawing::of(input.get(POINTS).into_iter().map(item)).on(Color::BLACK))
}
