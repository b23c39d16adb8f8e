use viewlab::prelude::*;

const X: Param<f64> = Param::number("x", 0.0, -1.0, 1.0, "The attribute's x.");
const Y: Param<f64> = Param::number("y", 0.0, -1.0, 1.0, "The attribute's y.");
const SIZE: Param<f64> =
    Param::number("size", 24.0, 1.0, 60.0, "The attribute that becomes gl_PointSize.").unit("px");

const VERTEX: &str = "
attribute vec4 a_position;
attribute float a_size;
void main() {
    gl_Position = a_position;
    gl_PointSize = a_size;
}";
const FRAGMENT: &str = "
void main() {
    gl_FragColor = vec4(1.0, 0.3, 0.2, 1.0);
}";

pub fn scene() -> Scene {
    Scene::new("point", "a point from an attribute", describe)
        .about("Two small programs draw this point. The vertex shader runs once, and copies its place from an attribute into gl_Position. The fragment shader runs once for each pixel that the point covers. There is no camera: the canvas runs from -1 to 1 each way.")
        .try_this("Where is (0.5, -0.5)? If you make the window larger, does the point grow with the canvas?")
        .answer("Half way from the middle to the bottom right corner. The point keeps its size: its place is given in the canvas's own coordinates, but gl_PointSize counts pixels.")
        .task(task())
        .teaches(&[Control::Code])
        .param(X)
        .param(Y)
        .param(SIZE)
        .canvas()
}

fn describe(input: &Input) -> Result<Drawing> {
    let position = dvec3(input.get(X), input.get(Y), 0.0).as_vec3();
    let mesh = Mesh::new(Primitive::Points, [position])
        .with_attribute("a_size", [[input.get(SIZE) as f32]]);
    Ok(Drawing::of([Item::new("point", mesh, Material::custom(Shader::new(VERTEX, FRAGMENT)))])
        .on(Color::BLACK))
}

fn task() -> Task {
    Task::ghost("Move the point onto the pink dot.", "--set x=-0.5 --set y=0.7")
}
