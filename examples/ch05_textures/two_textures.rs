use viewlab::prelude::*;

const STRENGTH: Param<f64> =
    Param::number("strength", 1.0, 0.0, 1.0, "How much the second texture counts.");

const VERTEX: &str = "
attribute vec4 a_position;
attribute vec2 a_uv;
uniform mat4 u_clip_from_object;
varying vec2 v_uv;
void main() {
    gl_Position = u_clip_from_object * a_position;
    v_uv = a_uv;
}";
const FRAGMENT: &str = "
uniform sampler2D u_picture, u_mask;
uniform float u_strength;
varying vec2 v_uv;
void main() {
    gl_FragColor = texture2D(u_picture, v_uv) * mix(vec4(1.0), texture2D(u_mask, v_uv), u_strength);
}";

pub fn scene() -> Scene {
    Scene::new("two-textures", "two textures", describe)
        .about("A shader can read several images at once, each through a texture unit of its own. This one multiplies a picture by a mask that is white in the middle and black at the rim.")
        .try_this("Multiplying can only darken. What would the rim look like if the two were added instead?")
        .answer("Just like the picture, since black adds nothing; it is the middle that would wash out to white. Open Code, and change the * in the fragment shader to a +.")
        .task(task())
        .param(STRENGTH)
        .canvas()
}

fn describe(input: &Input) -> Result<Drawing> {
    let picture = input.cached((), || super::textured_quad::landscape(512));
    let mask = input.cached((), || {
        Image::paint(128, 128, |uv| {
            Color::grey((3.5 - 7.0 * uv.distance(DVec2::splat(0.5))).clamp(0.0, 1.0) as f32)
        })
    });
    let shader = Shader::new(VERTEX, FRAGMENT)
        .with("u_picture", Texture::new(picture).wrap(Wrap::Clamp, Wrap::Clamp))
        .with("u_mask", Texture::new(mask))
        .with("u_strength", input.get(STRENGTH));
    Ok(Drawing::of([Item::quad("quad", Material::custom(shader)).scaled([0.85; 3])])
        .on(Color::grey(0.2)))
}

fn task() -> Task {
    let text = "Make the corners half as bright as the picture itself.";
    Task::new(text, "--set strength=0.5", |attempt| (attempt.get(STRENGTH) - 0.5).abs() < 0.04)
}
