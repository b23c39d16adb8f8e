use viewlab::prelude::*;

const IS_CONSTANT: Param<bool> = Param::choice(
    "color-from",
    "array",
    &[("array", false), ("constant", true)],
    "Where the attribute a_color gets its values.",
);
const CONSTANT: Param<Color> =
    Param::color("constant", Color::rgb(1.0, 0.6, 0.1), "The value that vertexAttrib gives it.");

const VERTEX: &str = "
attribute vec4 a_position;
attribute vec4 a_color;
varying vec4 v_color;
void main() {
    gl_Position = a_position;
    gl_PointSize = 40.0;
    v_color = a_color;
}";

const FRAGMENT: &str = "
varying vec4 v_color;
void main() {
    gl_FragColor = v_color;
}";

pub fn scene() -> Scene {
    Scene::new("locations", "locations and constant attributes", describe)
        .about("GL knows an attribute by a number, its location, which getAttribLocation looks up from its name. Each location is fed in one of two ways: from an array, with a value for each vertex, or by vertexAttrib, with one value for all. enableVertexAttribArray chooses between them.")
        .try_this("With the colour from its array, untick enableVertexAttribArray(a_color). Where have the points gone?")
        .answer("They are still drawn, in black. An attribute whose array is not enabled is a constant, and that is (0, 0, 0, 1) until vertexAttrib sets it.")
        .task(task())
        .teaches(&[Control::Code])
        .param(IS_CONSTANT)
        .param(CONSTANT)
        .canvas()
}

fn describe(input: &Input) -> Result<Drawing> {
    let mesh = Mesh::new(Primitive::Points, [[-0.5, 0.0, 0.0], [0.0; 3], [0.5, 0.0, 0.0]])
        .with_colors([Color::RED, Color::GREEN, Color::BLUE]);
    let mut shader = Shader::new(VERTEX, FRAGMENT);
    if input.get(IS_CONSTANT) {
        shader = shader.constant("a_color", input.get(CONSTANT).to_array());
    }
    Ok(Drawing::of([Item::new("points", mesh, Material::custom(shader))]).on(Color::BLACK))
}

fn task() -> Task {
    let text = "Make all three points white.";
    Task::new(text, "--set color-from=constant --set constant=1,1,1", |attempt| {
        let color = attempt.get(CONSTANT);
        attempt.get(IS_CONSTANT) && color.r.min(color.g).min(color.b) > 0.9
    })
}
