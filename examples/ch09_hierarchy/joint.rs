use viewlab::prelude::*;

pub const SHOULDER: Param<f64> = Param::number(
    "shoulder",
    0.0,
    -180.0,
    180.0,
    "Turns the upper arm, and all that hangs from it.",
)
.unit("°");
pub const ELBOW: Param<f64> =
    Param::number("elbow", 45.0, -135.0, 135.0, "Bends the forearm.").unit("°");

pub fn scene() -> Scene {
    with_two_joints(Scene::new("joint", "one joint", describe))
        .about("The forearm's matrix is the upper arm's, times a move to the elbow, times the elbow's own turn. So it follows the shoulder without being told, while the upper arm knows nothing of the elbow. The arrow keys move both.")
        .try_this("Turn each joint, and watch the model matrix, which here is the forearm's. Why does neither change its last column? Which other column does the elbow leave alone?")
        .answer("The last column is where the forearm's own origin is: the elbow, at (0, 1.3, 0). That lies on the shoulder's axis, so neither turn moves it. The elbow turns about the forearm's own z, so it leaves the third column alone as well.")
        .task(task())
        .teaches(&[Control::Matrices])
}

/// The camera, sliders and keys that both lessons have.
pub fn with_two_joints(scene: Scene) -> Scene {
    scene
        .camera(Camera {
            pose: Pose::between([2.0, 3.0, 6.5], [0.0, 1.4, 0.0]),
            lens: Lens::perspective(40.0, 2.0, 11.0),
        })
        .layout(Layout::Camera)
        .param(SHOULDER)
        .param(ELBOW)
        .key(Key::Left, "turn the shoulder", |controls| controls.step(SHOULDER, -5.0))
        .key(Key::Right, "turn it back", |controls| controls.step(SHOULDER, 5.0))
        .key(Key::Up, "straighten the elbow", |controls| controls.step(ELBOW, -5.0))
        .key(Key::Down, "bend it", |controls| controls.step(ELBOW, 5.0))
}

/// A frame `height` up the parent's y, turned by `degrees` about `axis`.
pub fn joint(parent: DMat4, height: f64, axis: DVec3, degrees: f64) -> DMat4 {
    parent
        * DMat4::from_translation(DVec3::Y * height)
        * DMat4::from_axis_angle(axis, degrees.to_radians())
}

/// A block of the given size that stands on its frame's origin. The scale is the block's own, and
/// is not handed down to its children.
pub fn limb(input: &Input, frame: DMat4, size: [f64; 3], color: u32) -> Item {
    let block = input.cached((), || shapes::cuboid([-0.5, 0.0, -0.5], [0.5, 1.0, 0.5]));
    Item::new("arm", block, Material::lit(Color::hex(color))).scaled(size).transform(frame)
}

/// The limbs, with room to swing in.
pub fn stage(limbs: impl IntoIterator<Item = Item>) -> Drawing {
    let mut drawing = Drawing::of(limbs);
    drawing.extent = Some(Aabb { min: dvec3(-1.2, 0.0, -1.2), max: dvec3(1.2, 2.2, 1.2) });
    drawing
}

fn describe(input: &Input) -> Result<Drawing> {
    let upper = joint(DMat4::IDENTITY, 0.0, DVec3::Y, input.get(SHOULDER));
    let fore = joint(upper, 1.3, DVec3::NEG_Z, input.get(ELBOW));
    let limbs = [
        limb(input, upper, [0.4, 1.3, 0.4], 0x4a78e8),
        limb(input, fore, [0.3, 1.3, 0.5], 0xffb030),
    ];
    Ok(stage(limbs).featuring(fore).matrix("the upper arm's matrix", upper))
}

fn task() -> Task {
    Task::ghost("Move the arm into the pink outline.", "--set shoulder=180 --set elbow=90")
}
