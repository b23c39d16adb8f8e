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
const ZIGZAG: [[f32; 3]; 6] = [
    [-0.8, 0.4, 0.0],
    [-0.6, -0.5, 0.0],
    [-0.1, 0.6, 0.0],
    [0.1, -0.6, 0.0],
    [0.6, 0.5, 0.0],
    [0.8, -0.4, 0.0],
];

pub fn scene() -> Scene {
    Scene::new("primitives", "seven modes", describe)
        .about("The same six vertices, joined in each of OpenGL's seven ways. Lines and triangles take fresh vertices for each shape. Strips reuse the latest ones, and a fan always goes back to the first.")
        .try_this("With five vertices, how many triangles does each of the three triangle modes draw? What happens to those left over?")
        .param(MODE)
        .param(COUNT)
        .flat()
}

fn describe(input: &Input) -> Result<Drawing> {
    let (mode, corners) = (input.get(MODE), &ZIGZAG[..input.get(COUNT) as usize]);
    let mesh = Mesh::new(mode, corners.iter().copied());
    let (edges, width) = (mesh.wireframe(), if mode == Primitive::Points { 14.0 } else { 3.0 });
    let mut drawing = Drawing::of([
        Item::new("shape", mesh, Material::unlit(Color::hex(0x4a78e8)).width(width))
            .polygon_offset(1.0, 2.0),
        Item::new("edges", edges, Material::unlit(Color::WHITE).width(1.5)).role(Role::Guide),
    ]);
    for (index, corner) in corners.iter().enumerate() {
        let corner = Vec3::from(*corner).as_dvec3();
        drawing = drawing
            .label(Label::at(corner, format!("v{index}")).side(0.0, 1.3 * corner.y.signum()));
    }
    Ok(drawing.on(Color::BLACK))
}
