use viewlab::prelude::*;

const FLIP_ROWS: Param<bool> = Param::toggle(
    "flip-rows",
    false,
    "Has GL turn the image over as it copies it: UNPACK_FLIP_Y_WEBGL.",
);
const FLIP_T: Param<bool> =
    Param::toggle("flip-t", false, "Gives the vertices 1 - t in place of t.");

const FILE: &[u8] = include_bytes!("../../assets/house.png");

const VERTEX: &str = "
attribute vec4 a_position;
attribute vec2 a_uv;
varying vec2 v_uv;
void main() {
    gl_Position = a_position;
    v_uv = a_uv;
}";

const FRAGMENT: &str = "
uniform sampler2D u_texture;
varying vec2 v_uv;
void main() {
    gl_FragColor = texture2D(u_texture, v_uv);
}";

pub fn scene() -> Scene {
    Scene::new("loading", "loading an image", describe)
        .about("GL reads no files. Your program, or the browser, decodes the PNG, and texImage2D copies its pixels to the GPU. A file starts with its top row; but GL puts the first row at t = 0, which this quad has at the bottom. So nearly everyone's first texture is upside down.")
        .try_this("There are two cures. What happens with both? And why does the picture go black if you untick the call that sets TEXTURE_MIN_FILTER?")
        .answer("They cancel, and it is upside down again. A new texture's filter expects mipmaps; this one has none, so it counts as incomplete, and reads as black.")
        .task(task())
        .teaches(&[Control::Code])
        .param(FLIP_ROWS)
        .param(FLIP_T)
        .canvas()
}

fn describe(input: &Input) -> Result<Drawing> {
    let image = input
        .cached((), || Image::decode(FILE).expect("the image that comes with viewlab is valid"));
    let texture = Texture::new(image).filter(Filter::Linear).flipped(input.get(FLIP_ROWS));
    let quad = shapes::quad(0.8);
    let turned = |uv: &Vec2| if input.get(FLIP_T) { vec2(uv.x, 1.0 - uv.y) } else { *uv };
    let uvs: Vec<Vec2> = quad.uvs().iter().map(turned).collect();
    let material = Material::custom(Shader::new(VERTEX, FRAGMENT)).textured(texture);
    Ok(Drawing::of([Item::new("quad", quad.with_uvs(uvs), material)]).on(Color::BLACK))
}

fn task() -> Task {
    let text = "Stand the house upright.";
    Task::new(text, "--set flip-rows=true", |attempt| attempt.get(FLIP_ROWS) != attempt.get(FLIP_T))
}
