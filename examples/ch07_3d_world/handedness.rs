use viewlab::prelude::*;

use crate::look_at::{BLUE, RED};

const PROJECTED: Param<bool> = Param::toggle(
    "projection",
    true,
    "Multiplies by the camera's matrices; without them, positions are clip coordinates.",
);

const VERTEX: &str = "
attribute vec4 a_position, a_color;
uniform mat4 u_clip_from_object;
uniform bool u_projected;
varying vec4 v_color;
void main() {
    gl_Position = u_projected ? u_clip_from_object * a_position : a_position;
    v_color = a_color;
}";
const FRAGMENT: &str = "varying vec4 v_color; void main() { gl_FragColor = v_color; }";

pub fn scene() -> Scene {
    Scene::new("handedness", "the hand of clip space", describe)
        .about("The blue triangle is at z = 0.5 and the red one at z = -0.5. Our world is right-handed, so +z is toward us. But the depth test keeps the smaller z: clip space is left-handed, and every projection matrix turns z round.")
        .try_this("Switch the projection off. Which triangle wins now, and which entry of the matrix in the panel had been deciding it?")
        .param(PROJECTED)
        .flat()
}

fn describe(input: &Input) -> Result<Drawing> {
    let corners = [
        [0.0, 0.7, 0.5],
        [-0.6, -0.5, 0.5],
        [0.6, -0.5, 0.5],
        [0.0, -0.7, -0.5],
        [0.6, 0.5, -0.5],
        [-0.6, 0.5, -0.5],
    ];
    let mesh = Mesh::new(Primitive::Triangles, corners).with_colors([[BLUE; 3], [RED; 3]].concat());
    let shader = Shader::new(VERTEX, FRAGMENT).with("u_projected", input.get(PROJECTED));
    let in_use = if input.get(PROJECTED) {
        input.camera().clip_from_world(input.viewport().x / input.viewport().y)
    } else {
        DMat4::IDENTITY
    };
    let triangles = Item::new("pair of triangles", mesh, Material::custom(shader));
    Ok(Drawing::of([triangles]).on(Color::BLACK).matrix("what the shader multiplies by", in_use))
}
