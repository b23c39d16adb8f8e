use viewlab::prelude::*;

const GROWTH: Param<f64> =
    Param::number("growth", 16.0, 0.0, 20.0, "How much larger each point is than the last.")
        .unit("px");

const VERTEX: &str = "
attribute vec4 a_position, a_color;
attribute float a_size;
varying vec4 v_color;
void main() {
    gl_Position = a_position;
    gl_PointSize = a_size;
    v_color = a_color;
}";
const FRAGMENT: &str = "
varying vec4 v_color;
void main() {
    gl_FragColor = v_color;
}";

pub fn scene() -> Scene {
    Scene::new("interleaved", "interleaved attributes", describe)
        .about("Each vertex here has a position, a colour and a size, and they lie side by side in one buffer. GL finds each attribute from two numbers: its offset within a vertex, and the stride from one vertex to the next.")
        .try_this("From the rows in the panel: at which byte of the buffer does the third vertex's size begin?")
        .answer("At byte 92: two whole vertices of 32 bytes, and then the size's offset of 28. Those are the last two numbers of its vertexAttribPointer.")
        .task(task())
        .teaches(&[Control::Code])
        .param(GROWTH)
        .canvas()
}

fn describe(input: &Input) -> Result<Drawing> {
    let positions = [[0.0, 0.5, 0.0], [-0.5, -0.5, 0.0], [0.5, -0.5, 0.0]];
    let colors = [Color::RED, Color::GREEN, Color::BLUE];
    let sizes = [0.0, 1.0, 2.0].map(|n| [(16.0 + n * input.get(GROWTH)).round() as f32]);
    // viewlab uploads a mesh this way unless it is told otherwise: all of one vertex, then all of the next.
    let mesh =
        Mesh::new(Primitive::Points, positions).with_colors(colors).with_attribute("a_size", sizes);
    let drawing =
        Drawing::of([Item::new("points", mesh, Material::custom(Shader::new(VERTEX, FRAGMENT)))]);
    let rows =
        (0..3).map(|n| format!("{:?} {:?} {:?}", positions[n], colors[n].to_array(), sizes[n]));
    Ok(rows.fold(
        drawing.on(Color::BLACK).note("Stride 32 bytes; offsets 0, 12 and 28."),
        Drawing::note,
    ))
}

fn task() -> Task {
    let text = "Make the blue point exactly twice as wide as the red one.";
    Task::new(text, "--set growth=8", |attempt| (2.0 * attempt.get(GROWTH)).round() == 16.0)
}
