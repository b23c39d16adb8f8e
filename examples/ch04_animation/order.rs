use viewlab::prelude::*;

const SHIFT: Param<f64> = Param::number("shift", 0.6, 0.0, 0.8, "The translation along x.");
const ANGLE: Param<f64> =
    Param::number("angle", 90.0, -180.0, 180.0, "The rotation about the origin.").unit("°");

pub fn scene() -> Scene {
    Scene::new("order", "order matters", describe)
        .about("Both arrows get the same rotation R and the same translation T. The matrix nearest the vertex acts first: T R turns the red one on the spot and then moves it, while R T moves the blue one out and then swings it round the origin.")
        .try_this("For which angles, and which shifts, do the two orders agree?")
        .param(SHIFT)
        .param(ANGLE)
        .flat()
}

/// An arrow at the origin that points along +x.
pub fn arrow(name: &str, color: Color) -> Item {
    let corners = [[0.22, 0.0, 0.0], [-0.14, 0.14, 0.0], [-0.06, 0.0, 0.0], [-0.14, -0.14, 0.0]];
    Item::new(name, Mesh::new(Primitive::TriangleFan, corners), Material::unlit(color))
}

fn describe(input: &Input) -> Result<Drawing> {
    let t = DMat4::from_translation(DVec3::X * input.get(SHIFT));
    let r = DMat4::from_rotation_z(input.get(ANGLE).to_radians());
    let mut drawing =
        Drawing::of([arrow("start", Color::grey(0.3)).role(Role::Guide).at([0.0, 0.0, -0.01])])
            .on(Color::BLACK);
    for (name, matrix, color) in
        [("T R", t * r, Color::hex(0xff5040)), ("R T", r * t, Color::hex(0x5090ff))]
    {
        let label = Label::at(matrix.w_axis.truncate() + dvec3(0.28, 0.0, 0.0), name).color(color);
        drawing =
            drawing.item(arrow(name, color).transform(matrix)).label(label).matrix(name, matrix);
    }
    Ok(drawing)
}
