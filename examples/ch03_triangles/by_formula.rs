use viewlab::prelude::*;

pub const SHIFT_X: Param<f64> = Param::number("shift-x", 0.3, -0.7, 0.7, "Added to x.");
pub const SHIFT_Y: Param<f64> = Param::number("shift-y", 0.0, -0.7, 0.7, "Added to y.");
pub const ANGLE: Param<f64> =
    Param::number("angle", 30.0, -180.0, 180.0, "The turn about the origin.").unit("°");
pub const SIZE: Param<f64> = Param::number("size", 1.0, 0.2, 2.0, "Multiplies x and y.").unit("×");

const VERTEX: &str = "
attribute vec4 a_position;
uniform vec2 u_shift;
uniform float u_angle, u_size;
void main() {
    vec2 p = a_position.xy * u_size;
    float c = cos(u_angle), s = sin(u_angle);
    p = vec2(p.x * c - p.y * s, p.x * s + p.y * c);
    gl_Position = vec4(p + u_shift, 0.0, 1.0);
}";
pub const FRAGMENT: &str = "
void main() {
    gl_FragColor = vec4(1.0, 0.0, 0.0, 1.0);
}";

pub fn scene() -> Scene {
    with_controls(Scene::new("by-formula", "move by formula", describe))
        .about("The buffer never changes: the vertex shader moves each vertex as it passes. It multiplies to scale, mixes x and y by a sine and a cosine to turn, and adds to shift.")
        .try_this("Set the angle to 90°. Where does the formula send (x, y), and does the triangle's tip agree?")
        .answer("To (-y, x), before the shift: the cosine is 0 and the sine 1. The tip starts at (0, 0.5), so it ends 0.5 to the left of the triangle's pivot.")
        .task(task())
        .teaches(&[Control::Code])
}

pub fn with_controls(scene: Scene) -> Scene {
    scene.param(SHIFT_X).param(SHIFT_Y).param(ANGLE).param(SIZE).canvas()
}

pub fn triangle() -> Mesh {
    Mesh::new(Primitive::Triangles, [[0.0, 0.5, 0.0], [-0.3, -0.3, 0.0], [0.3, -0.3, 0.0]])
}

/// `moved`, over the outline of where it started.
pub fn with_outline(moved: Item) -> Drawing {
    let outline =
        Item::new("start", triangle().wireframe(), Material::unlit(Color::grey(0.6)).width(1.5));
    Drawing::of([moved, outline.role(Role::Guide)]).on(Color::BLACK)
}

fn describe(input: &Input) -> Result<Drawing> {
    let shader = Shader::new(VERTEX, FRAGMENT)
        .with("u_shift", dvec2(input.get(SHIFT_X), input.get(SHIFT_Y)))
        .with("u_angle", input.get(ANGLE).to_radians())
        .with("u_size", input.get(SIZE));
    // The shader has no matrix. The transform only tells viewlab where the triangle ends up.
    let moved = Item::new("triangle", triangle(), Material::custom(shader))
        .scaled([input.get(SIZE), input.get(SIZE), 1.0])
        .turned(DVec3::Z, input.get(ANGLE))
        .at([input.get(SHIFT_X), input.get(SHIFT_Y), 0.0]);
    Ok(with_outline(moved))
}

fn task() -> Task {
    Task::ghost(
        "Fit the triangle into the pink outline.",
        "--set shift-x=-0.3 --set shift-y=0.4 --set angle=90",
    )
}
