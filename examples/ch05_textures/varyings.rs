use viewlab::prelude::*;

const FROM_PIXEL: Param<bool> = Param::choice(
    "color",
    "varying",
    &[("varying", false), ("frag-coord", true)],
    "Where the fragment shader takes its colour from.",
);
const ANGLE: Param<f64> =
    Param::number("angle", 0.0, -180.0, 180.0, "Turns the triangle.").unit("°");

const VERTEX: &str = "
attribute vec4 a_position, a_color;
uniform mat4 u_clip_from_object;
varying vec4 v_color;
void main() {
    gl_Position = u_clip_from_object * a_position;
    v_color = a_color;
}";
const FRAGMENT: &str = "
uniform bool u_from_pixel;
uniform vec2 u_viewport;
varying vec4 v_color;
void main() {
    gl_FragColor = u_from_pixel ? vec4(gl_FragCoord.xy / u_viewport, 0.3, 1.0) : v_color;
}";

pub fn scene() -> Scene {
    Scene::new("varyings", "varyings and gl_FragCoord", describe)
        .about("The vertex shader runs three times, and the fragment shader thousands. Between them the rasterizer blends each varying from the three corners. It also tells each fragment which pixel it is, in gl_FragCoord.")
        .try_this("Turn the triangle with each source of colour. Why do the colours turn with it in one case, and stay on the screen in the other?")
        .answer("A varying belongs to the vertices, and goes where they go. gl_FragCoord belongs to the pixel, so the triangle is only a window onto a pattern that is fixed to the screen.")
        .task(task())
        .param(FROM_PIXEL)
        .param(ANGLE)
        .canvas()
}

fn describe(input: &Input) -> Result<Drawing> {
    let corners = [[0.0, 0.9, 0.0], [-0.78, -0.45, 0.0], [0.78, -0.45, 0.0]];
    let mesh = Mesh::new(Primitive::Triangles, corners).with_colors([
        Color::RED,
        Color::GREEN,
        Color::BLUE,
    ]);
    let shader = Shader::new(VERTEX, FRAGMENT).with("u_from_pixel", input.get(FROM_PIXEL));
    Ok(Drawing::of([
        Item::new("triangle", mesh, Material::custom(shader)).turned(DVec3::Z, input.get(ANGLE))
    ])
    .on(Color::BLACK))
}

fn task() -> Task {
    let text = "Turn the triangle so that a red corner points straight down.";
    Task::new(text, "--set angle=180", |attempt| {
        !attempt.get(FROM_PIXEL) && attempt.get(ANGLE).to_radians().cos() < -0.99
    })
}
