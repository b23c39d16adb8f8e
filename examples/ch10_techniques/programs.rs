use viewlab::prelude::*;

use super::cube;

const SWAP: Param<bool> = Param::toggle("swap", false, "Gives each cube the other's program.");

const VERTEX: &str = "
attribute vec4 a_position;
attribute vec3 a_normal;
attribute vec2 a_uv;
uniform mat4 u_clip_from_object;
varying vec3 v_normal;
varying vec2 v_uv;
void main() {
    gl_Position = u_clip_from_object * a_position;
    v_normal = a_normal;
    v_uv = a_uv;
}";
const NORMALS: &str = "
varying vec3 v_normal;
void main() {
    gl_FragColor = vec4(v_normal * 0.5 + 0.5, 1.0);
}";
const RINGS: &str = "
varying vec2 v_uv;
void main() {
    float ring = step(0.5, fract(distance(v_uv, vec2(0.5)) * 6.0));
    gl_FragColor = vec4(1.0, ring, 0.0, 1.0);
}";

pub fn scene() -> Scene {
    cube::framed(Scene::new("programs", "several programs", describe))
        .about("One frame can use many programs: choose one, set its uniforms, draw, and choose the next. These cubes share one vertex buffer and one depth buffer, and differ only in their fragment shader.")
        .try_this("The cubes pass through each other. Why do they hide each other correctly, when neither program knows of the other?")
        .answer("They share the depth buffer. It belongs to the framebuffer and not to a program, so each fragment is tested against whatever was drawn before, by whatever means.")
        .teaches(&[Control::Code])
        .param(SWAP)
}

fn describe(input: &Input) -> Result<Drawing> {
    let mesh = input.cached((), || shapes::cube(1.7));
    let side = if input.get(SWAP) { -1.0 } else { 1.0 };
    let cube = |name: &str, fragment: &str| {
        Item::new(name, mesh.clone(), Material::custom(Shader::new(VERTEX, fragment)))
    };
    let cubes = [
        cube("normals", NORMALS).at([-0.9 * side, 0.0, 0.0]),
        cube("rings", RINGS).turned(DVec3::ONE, 35.0).at([0.9 * side, 0.0, 0.0]),
    ];
    Ok(Drawing::of(cubes).on(Color::BLACK))
}
