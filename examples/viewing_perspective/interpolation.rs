use viewlab::prelude::*;

const TILT: Param<f64> =
    Param::number("tilt", 65.0, 0.0, 80.0, "How far the boards lean back.").unit("°");

const VERTEX: &str = "
attribute vec4 a_position;
attribute vec2 a_uv;
uniform mat4 u_clip_from_object;
uniform bool u_is_correct;
varying vec3 v_uv;
void main() {
    gl_Position = u_clip_from_object * a_position;
    // GL divides each varying by w before it blends them.
    // Multiplying by w first undoes that.
    v_uv = vec3(a_uv, 1.0) * (u_is_correct ? 1.0 : gl_Position.w);
}";

const FRAGMENT: &str = "
uniform sampler2D u_texture;
varying vec3 v_uv;
void main() {
    gl_FragColor = texture2D(u_texture, v_uv.xy / v_uv.z);
}";

pub fn scene() -> Scene {
    Scene::new("interpolation", "perspective-correct interpolation", describe)
        .about("Half way across a triangle on the screen is not half way across it in space, as its far half is drawn smaller. Blending texture coordinates evenly over the pixels, as on the left, bends the picture along the diagonal. GL blends uv/w and 1/w instead, and divides the two at each pixel.")
        .try_this("When do the two boards agree?")
        .answer("Whenever w is the same at all corners, for then dividing by it changes nothing: when the boards face the camera squarely, and in any parallel projection.")
        .task(task())
        .teaches(&[Control::Projection])
        .camera(Camera::at([0.0, 0.0, 4.0], Lens::perspective(55.0, 1.0, 8.0)))
        .layout(Layout::Camera)
        .param(TILT)
}

fn describe(input: &Input) -> Result<Drawing> {
    let squares = input.cached((), || Image::chequered(6, Color::WHITE, Color::hex(0x4a78e8)));
    let mut drawing = Drawing::of([]).on(Color::BLACK);
    for (name, x, is_correct) in
        [("evenly on the screen", -0.85, false), ("evenly on the board", 0.85, true)]
    {
        let shader = Shader::new(VERTEX, FRAGMENT).with("u_is_correct", is_correct);
        let material =
            Material::custom(shader).textured(Texture::new(squares.clone()).filter(Filter::Linear));
        let board = Item::quad("boards", material)
            .scaled([0.7, 1.2, 1.0])
            .turned(DVec3::X, -input.get(TILT));
        drawing =
            drawing.item(board.at([x, 0.0, 0.0])).label(Label::at(dvec3(x, -1.45, 0.0), name));
    }
    Ok(drawing)
}

fn task() -> Task {
    let text = "Make the left board as true as the right one.";
    Task::new(text, "--set tilt=0", |attempt| {
        let w_of = |vertex: DVec3| (attempt.clip_from_world * vertex.extend(1.0)).w;
        let all: Vec<f64> = attempt.vertices().into_iter().map(w_of).collect();
        all.iter().all(|w| (w / all[0] - 1.0).abs() < 0.02)
    })
}
