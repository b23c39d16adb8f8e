use viewlab::prelude::*;

use crate::depth_buffer::two_rows;

pub fn scene() -> Scene {
    Scene::new("pyramid-volume", "the pyramid", |_| Ok(Drawing::of(two_rows([2, 1, 0])).on(Color::BLACK)))
        .about("A perspective camera sees a pyramid with its tip cut off. The six triangles are the same size, but a far one fills less of the pyramid's width, so it is drawn smaller and nearer the middle.")
        .try_this("Drag the normalize slider to its end. When the pyramid has become a cube, what has become of the triangles?")
        .camera(Camera::at([0.0, 0.0, 5.0], Lens::perspective(45.0, 1.0, 10.0)))
        .button("wide lens", |controls| controls.camera.lens.fov = 80.0)
        .button("long lens", |controls| controls.camera.lens.fov = 35.0)
}
