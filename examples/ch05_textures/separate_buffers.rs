use viewlab::prelude::*;

const IS_SEPARATE: Param<bool> = Param::choice(
    "buffers",
    "separate",
    &[("separate", true), ("interleaved", false)],
    "A buffer for each attribute, or one for both.",
);

const VERTEX: &str = "
attribute vec4 a_position;
attribute vec4 a_color;
varying vec4 v_color;
void main() {
    gl_Position = a_position;
    v_color = a_color;
}";

const FRAGMENT: &str = "
varying vec4 v_color;
void main() {
    gl_FragColor = v_color;
}";

pub fn scene() -> Scene {
    Scene::new("separate-buffers", "separate buffers", describe)
        .about("Each attribute may have a buffer of its own, so that colours can be replaced without touching positions. vertexAttribPointer names no buffer: it takes whichever is bound at that moment, and the attribute remembers it.")
        .try_this("Untick the last bindBuffer, just before a_color's pointer. Why does WebGL then refuse the draw?")
        .answer("The positions' buffer is still bound, so a_color points into that. It wants four floats for each of three vertices, and the buffer has only nine.")
        .task(task())
        .teaches(&[Control::Code])
        .param(IS_SEPARATE)
        .canvas()
}

fn describe(input: &Input) -> Result<Drawing> {
    let mut mesh =
        Mesh::new(Primitive::Triangles, [[0.0, 0.7, 0.0], [-0.7, -0.6, 0.0], [0.7, -0.6, 0.0]])
            .with_colors([Color::YELLOW, Color::CYAN, Color::MAGENTA]);
    if input.get(IS_SEPARATE) {
        mesh = mesh.in_separate_buffers();
    }
    let triangle = Item::new("triangle", mesh, Material::custom(Shader::new(VERTEX, FRAGMENT)));
    Ok(Drawing::of([triangle]).on(Color::BLACK))
}

fn task() -> Task {
    let text = "Draw the same triangle with a single bufferData call.";
    Task::new(text, "--set buffers=interleaved", |attempt| !attempt.get(IS_SEPARATE))
}
