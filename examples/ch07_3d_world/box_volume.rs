use viewlab::prelude::*;

use crate::look_at::three_triangles;

pub fn scene() -> Scene {
    Scene::new("box-volume", "the box", |_| Ok(Drawing::of([three_triangles()]).on(Color::BLACK)))
        .about("An orthographic camera sees a box. What is inside keeps its size however far away it is, and what is outside is not drawn at all. The triangles stand 1, 1.2 and 1.4 from the eye.")
        .try_this("Set near and far so that only the yellow triangle is left. Then narrow left and right: why does it grow wider?")
        .camera(Camera::at([0.0, 0.0, 1.0], Lens::ortho(0.8, 0.5, 2.0)))
        .button("near 1.1", |controls| controls.camera.lens.near = 1.1)
        .button("far 1.3", |controls| controls.camera.lens.far = 1.3)
}
