//! The cube that most of these lessons share.

use viewlab::prelude::*;

/// In the order of `shapes::cube`.
pub const FACE_NAMES: [&str; 6] = ["+x", "-x", "+y", "-y", "+z", "-z"];
pub const FACES: [Color; 6] = [
    Color::rgb(0.4, 1.0, 0.4),
    Color::rgb(1.0, 1.0, 0.4),
    Color::rgb(1.0, 0.4, 0.4),
    Color::WHITE,
    Color::rgb(0.4, 0.4, 1.0),
    Color::rgb(0.4, 1.0, 1.0),
];

/// A cube from -1 to 1, with a colour for each face.
pub fn item(input: &Input) -> Item {
    Item::new(
        "cube",
        input.cached((), || shapes::colored_cube(2.0, FACES)),
        Material::vertex_colors(),
    )
}

/// `scene`, with a camera that suits that cube.
pub fn framed(scene: Scene) -> Scene {
    scene
        .camera(Camera::at([3.0, 3.0, 7.0], Lens::perspective(35.0, 2.0, 14.0)))
        .layout(Layout::Camera)
}
