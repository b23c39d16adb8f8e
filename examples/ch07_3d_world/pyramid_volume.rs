use viewlab::prelude::*;

use super::depth_buffer::two_rows;

pub fn scene() -> Scene {
    Scene::new("pyramid-volume", "the pyramid", |_| Ok(Drawing::of(two_rows([2, 1, 0])).on(Color::BLACK)))
        .about("A perspective camera sees a pyramid with its tip cut off. The six triangles are the same size, but a far one fills less of the pyramid's width, so it is drawn smaller and nearer the middle.")
        .try_this("Drag the normalize slider to its end. When the pyramid has become a cube, what has become of the triangles?")
        .answer("The far ones have really become smaller, and have moved toward the middle. The projection does the shrinking; what follows it is only a parallel view of that cube.")
        .task(task())
        .teaches(&[Control::Near, Control::Far, Control::Fov, Control::Normalize, Control::Matrices])
        .camera(Camera::at([0.0, 0.0, 5.0], Lens::perspective(45.0, 1.0, 10.0)))
        .button("wide lens", |controls| controls.camera.lens.fov = 80.0)
        .button("long lens", |controls| controls.camera.lens.fov = 35.0)
}

fn task() -> Task {
    let text = "Leave only the two blue triangles in the pyramid.";
    Task::new(text, "--far 6", |attempt| {
        let row_is_seen = |z: f64| [-0.75, 0.75].map(|x| attempt.sees(dvec3(x, 0.0, z)));
        [0.0, -2.0, -4.0].map(row_is_seen) == [[true; 2], [false; 2], [false; 2]]
    })
}
