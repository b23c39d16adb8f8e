use viewlab::prelude::*;

const MODE: Param<Primitive> = Param::choice(
    "mode",
    "triangles",
    &[
        ("points", Primitive::Points),
        ("lines", Primitive::Lines),
        ("line-strip", Primitive::LineStrip),
        ("line-loop", Primitive::LineLoop),
        ("triangles", Primitive::Triangles),
        ("triangle-strip", Primitive::TriangleStrip),
        ("triangle-fan", Primitive::TriangleFan),
    ],
    "How the draw call joins the vertices.",
);
const COUNT: Param<u32> =
    Param::count("vertices", 6, 1, 6, "How many of the six vertices are drawn.");
/// They zigzag, for the strip, and go round the first, for the fan.
const CORNERS: [[f32; 3]; 6] = [
    [-0.75, -0.7, 0.0],
    [-0.7, 0.75, 0.0],
    [-0.3, 0.2, 0.0],
    [0.6, 0.7, 0.0],
    [0.2, -0.25, 0.0],
    [0.8, -0.65, 0.0],
];

pub fn scene() -> Scene {
    Scene::new("primitives", "seven modes", describe)
        .about("The same six vertices, joined in each of OpenGL's seven ways. Lines and triangles take fresh vertices for each shape. Strips reuse the latest ones, and a fan always goes back to the first.")
        .try_this("With five vertices, how many triangles does each of the three triangle modes draw? What happens to those left over?")
        .answer("TRIANGLES draws one, and ignores the two that are left over. A strip and a fan each draw three: one for every vertex after the second.")
        .task(task())
        .teaches(&[Control::Code])
        .param(MODE)
        .param(COUNT)
        .canvas()
}

fn describe(input: &Input) -> Result<Drawing> {
    let (mode, corners) = (input.get(MODE), &CORNERS[..input.get(COUNT) as usize]);
    let mesh = Mesh::new(mode, corners.iter().copied());
    let edges = Item::new("edges", mesh.wireframe(), Material::unlit(Color::WHITE).width(1.5));
    // GL's own lines are one pixel wide. viewlab makes wider ones of triangles.
    let width = if input.plain() { 1.0 } else { 3.0 };
    let material = match mode {
        Primitive::Points => super::vertex_buffer::squares(),
        _ => Material::unlit(Color::hex(0x4a78e8)).width(width),
    };
    let mut drawing = Drawing::of([Item::new("shape", mesh, material), edges.role(Role::Guide)]);
    for (index, corner) in corners.iter().enumerate() {
        let corner = Vec3::from(*corner).as_dvec3();
        let label = Label::at(corner, format!("v{index}"));
        drawing = drawing.label(label.side(0.0, 1.4 * corner.y.signum()));
    }
    Ok(drawing.on(Color::BLACK))
}

fn task() -> Task {
    let text = "Draw exactly three triangles that all share v0.";
    Task::new(text, "--set mode=triangle-fan --set vertices=5", |attempt| {
        let triangles: Vec<[u32; 3]> = attempt
            .drawing
            .subjects()
            .flat_map(|item| item.mesh.triangles().into_owned())
            .collect();
        triangles.len() == 3 && triangles.iter().all(|corners| corners.contains(&0))
    })
}
