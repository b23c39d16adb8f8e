use viewlab::prelude::*;

use super::look_at::{BLUE, GREEN, YELLOW};

/// Each triangle's x, z and colour.
const TRIANGLES: [(f64, f64, Color); 3] =
    [(-0.2, 0.0, BLUE), (0.0, -0.2, YELLOW), (0.2, -0.4, GREEN)];

pub fn scene() -> Scene {
    Scene::new("box-volume", "the box", describe)
        .about("An orthographic camera sees a box. What is inside keeps its size however far away it is, and what is outside is not drawn at all. The three triangles are the same size, and stand 1, 1.2 and 1.4 from the eye.")
        .try_this("Bring left and right closer together. Why do the triangles grow wider?")
        .answer("Whatever lies between left and right is stretched over the whole width of the picture. A narrower box holds less, so each thing in it takes a larger share.")
        .task(task())
        .teaches(&[Control::Near, Control::Far, Control::Bounds])
        .camera(Camera::at([0.0, 0.0, 1.0], Lens::ortho(1.0, 0.5, 2.0)))
        .observer(62.0, 20.0, 1.15)
}

fn describe(input: &Input) -> Result<Drawing> {
    let shape = input.cached((), || {
        Mesh::new(Primitive::Triangles, [[0.0, 0.5, 0.0], [-0.32, -0.5, 0.0], [0.32, -0.5, 0.0]])
    });
    let triangle = |(x, z, color)| {
        Item::new("triangles", shape.clone(), Material::unlit(color)).at([x, 0.0, z])
    };
    Ok(Drawing::of(TRIANGLES.map(triangle)).on(Color::BLACK))
}

fn task() -> Task {
    let text = "Leave only the yellow triangle in the box.";
    Task::new(text, "--near 1.1 --far 1.3", |attempt| {
        let vertices = attempt.vertices();
        vertices.chunks(3).map(|triangle| attempt.sees_part_of(triangle)).eq([false, true, false])
    })
}
