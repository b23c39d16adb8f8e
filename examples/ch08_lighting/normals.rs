use viewlab::prelude::*;

const SQUASH: Param<f64> = Param::number("height", 0.35, 0.2, 1.5, "The scale along y.").unit("×");
const ANGLE: Param<f64> =
    Param::number("angle", 0.0, -90.0, 90.0, "A turn about z, after the scale.").unit("°");

pub fn scene() -> Scene {
    Scene::new("normals", "the inverse transpose", describe)
        .about("Both balls are squashed, turned and moved by a matrix M. The left one's normals go through M too, and end up squashed along with it. The right one's go through the inverse transpose of M, and stay at right angles to the surface.")
        .try_this("At what height do the two agree for every angle? What does that say about a rotation's inverse transpose?")
        .answer("At 1, where M only turns. A rotation's inverse is its transpose, so its inverse transpose is itself; only an uneven scale or a shear needs the extra work.")
        .task(task())
        .camera(Camera::at([0.0, 1.5, 6.0], Lens::perspective(35.0, 2.0, 10.0)))
        .layout(Layout::Camera)
        .param(SQUASH)
        .param(ANGLE)
}

fn describe(input: &Input) -> Result<Drawing> {
    let ball = input.cached((), || shapes::sphere(1.0, 64));
    let shape = DMat4::from_rotation_z(input.get(ANGLE).to_radians())
        * DMat4::from_scale(dvec3(1.0, input.get(SQUASH), 1.0));
    let mut drawing = Drawing::of([])
        .lit_by(Lighting::new(Color::grey(0.1), [Light::directional(DVec3::Y, Color::WHITE)]));
    for (name, x, correct) in [("M", -1.3, false), ("inverse transpose of M", 1.3, true)] {
        let (matrix, mut material) =
            (DMat4::from_translation(DVec3::X * x) * shape, Material::lit(Color::hex(0x60b0ff)));
        material.inverse_transpose = correct;
        drawing = drawing
            .item(Item::new("balls", ball.clone(), material).transform(matrix))
            .label(Label::at(dvec3(x, -1.2, 0.0), name));

        let for_normals = if correct { shape.inverse().transpose() } else { shape };
        for step in 0..16 {
            let normal =
                DVec2::from_angle(f64::from(step) * std::f64::consts::TAU / 16.0).extend(0.0);
            let (foot, direction) = (
                matrix.transform_point3(normal),
                for_normals.transform_vector3(normal).normalize_or_zero(),
            );
            drawing = drawing.item(Item::line(
                "normals",
                foot,
                foot + direction * 0.25,
                Color::YELLOW,
                1.5,
            ));
        }
    }
    Ok(drawing.on(Color::BLACK).matrix("M, without the move", shape))
}

fn task() -> Task {
    let text = "Make the two balls look alike.";
    Task::new(text, "--set height=1", |attempt| (attempt.get(SQUASH) - 1.0).abs() < 0.04)
}
