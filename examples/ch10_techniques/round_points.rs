use viewlab::prelude::*;

const RADIUS: Param<f64> = Param::number(
    "cut-at",
    0.5,
    0.1,
    1.0,
    "Fragments farther than this from the point's middle are discarded.",
);

const VERTEX: &str = "
attribute vec4 a_position;
void main() {
    gl_Position = a_position;
    gl_PointSize = 60.0;
}";
const FRAGMENT: &str = "
uniform float u_radius;
void main() {
    if (distance(gl_PointCoord, vec2(0.5)) > u_radius) discard;
    gl_FragColor = vec4(1.0, gl_PointCoord, 1.0);
}";

pub fn scene() -> Scene {
    Scene::new("round-points", "round points", describe)
        .about("GL draws every point as a square. Inside it, gl_PointCoord runs from 0 to 1 each way, shown here as green and blue. Discarding the fragments far from its middle leaves a disc.")
        .try_this("At what distance do the squares come back whole? Work it out before you slide.")
        .answer("At √0.5, about 0.71: the corners lie 0.5 across and 0.5 up from the middle.")
        .task(task())
        .param(RADIUS)
        .canvas()
}

fn describe(input: &Input) -> Result<Drawing> {
    let mesh = Mesh::new(Primitive::Points, [[0.0, 0.5, 0.0], [-0.5, -0.5, 0.0], [0.5, -0.5, 0.0]]);
    let shader = Shader::new(VERTEX, FRAGMENT).with("u_radius", input.get(RADIUS));
    Ok(Drawing::of([Item::new("points", mesh, Material::custom(shader))]).on(Color::BLACK))
}

fn task() -> Task {
    let text = "Find the least distance at which the squares are whole.";
    Task::new(text, "--set cut-at=0.71", |attempt| (0.705..0.735).contains(&attempt.get(RADIUS)))
}
