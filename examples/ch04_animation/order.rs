use viewlab::prelude::*;

const SHIFT: Param<f64> = Param::number("shift", 0.6, 0.0, 0.8, "The translation along x.");
const ANGLE: Param<f64> =
    Param::number("angle", 90.0, -180.0, 180.0, "The rotation about the origin.").unit("°");

pub fn scene() -> Scene {
    Scene::new("order", "order matters", describe)
        .about("Both arrows get the same rotation R and the same translation T. The matrix nearest the vertex acts first: T R turns the red one on the spot and then moves it, while R T moves the blue one out and then swings it round the origin.")
        .try_this("For which angles, and which shifts, do the two orders agree?")
        .answer("Only if the angle is 0 or the shift is. Both arrows always point the same way, but R T turns the shift too, and a turn leaves no vector in this plane as it was, except zero.")
        .task(task())
        .param(SHIFT)
        .param(ANGLE)
        .canvas()
}

/// An arrow at the origin that points along +x.
pub fn arrow(name: &str, color: Color) -> Item {
    let corners = [[0.22, 0.0, 0.0], [-0.14, 0.14, 0.0], [-0.06, 0.0, 0.0], [-0.14, -0.14, 0.0]];
    Item::new(name, Mesh::new(Primitive::TriangleFan, corners), Material::unlit(color))
}

/// The outline of an arrow, to show where one has been.
pub fn trail(matrix: DMat4) -> Item {
    let outline = arrow("trail", Color::WHITE).mesh.outline(30.0);
    Item::new("trail", outline, Material::unlit(Color::grey(0.5)).width(1.5))
        .transform(matrix)
        .role(Role::Guide)
}

fn describe(input: &Input) -> Result<Drawing> {
    let t = DMat4::from_translation(DVec3::X * input.get(SHIFT));
    let r = DMat4::from_rotation_z(input.get(ANGLE).to_radians());
    let mut drawing = Drawing::of([trail(DMat4::IDENTITY)]).on(Color::BLACK);
    for (name, matrix, color) in
        [("T R", t * r, Color::hex(0xff5040)), ("R T", r * t, Color::hex(0x5090ff))]
    {
        let label = Label::at(matrix.w_axis.truncate() - DVec3::Y * 0.26, name).color(color);
        drawing =
            drawing.item(arrow(name, color).transform(matrix)).label(label).matrix(name, matrix);
    }
    Ok(drawing)
}

fn task() -> Task {
    let text = "Put the two arrows 1 apart, on opposite sides of the origin.";
    Task::new(text, "--set shift=0.5 --set angle=180", |attempt| {
        let shift = DVec2::X * attempt.get(SHIFT);
        let swung = DVec2::from_angle(attempt.get(ANGLE).to_radians()).rotate(shift);
        (shift + swung).length() < 0.05 && (shift.distance(swung) - 1.0).abs() < 0.04
    })
}
