use viewlab::prelude::*;

const X: Param<f64> = Param::number("x", 0.0, -1.2, 1.2, "The attribute's x.");
const Y: Param<f64> = Param::number("y", 0.0, -1.2, 1.2, "The attribute's y.");
const SIZE: Param<f64> =
    Param::number("size", 24.0, 1.0, 60.0, "The attribute that becomes gl_PointSize.").unit("px");

const VERTEX: &str = "
attribute vec4 a_position;
attribute float a_size;
uniform mat4 u_clip_from_object;
void main() {
    gl_Position = u_clip_from_object * a_position;
    gl_PointSize = a_size;
}";
const FRAGMENT: &str = "
void main() {
    gl_FragColor = vec4(1.0, 0.3, 0.2, 1.0);
}";

pub fn scene() -> Scene {
    Scene::new("point", "a point from an attribute", describe)
        .about("Two small programs draw this point. The vertex shader runs once, and reads its place and size from attributes. The fragment shader runs once for each pixel that the point covers.")
        .try_this("Slide y past 1. Does the point leave the picture gradually, and where is its middle when it has gone?")
        .param(X)
        .param(Y)
        .param(SIZE)
        .flat()
}

fn describe(input: &Input) -> Result<Drawing> {
    let position = dvec3(input.get(X), input.get(Y), 0.0).as_vec3();
    let mesh = Mesh::new(Primitive::Points, [position])
        .with_attribute("a_size", [[input.get(SIZE) as f32]]);
    Ok(Drawing::of([Item::new("point", mesh, Material::custom(Shader::new(VERTEX, FRAGMENT)))])
        .on(Color::BLACK))
}
