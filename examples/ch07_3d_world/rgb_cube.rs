use viewlab::prelude::*;

const TRIANGLES: Param<u32> =
    Param::count("triangles", 12, 1, 12, "How many of the triangles are drawn.");
/// Bits 0, 1 and 2 of a corner's number say whether its x, y and z are positive.
const FACES: [[u32; 4]; 6] =
    [[4, 5, 7, 6], [1, 3, 7, 5], [2, 6, 7, 3], [0, 2, 3, 1], [0, 4, 6, 2], [0, 1, 5, 4]];

pub fn scene() -> Scene {
    Scene::new("rgb-cube", "indexed cube", describe)
        .about("Twelve triangles have 36 corners, but a cube has only 8. So the vertices are stored once, and a second buffer of indices says which three make each triangle. A shared corner has one colour, which runs into every face that uses it.")
        .try_this("Add the triangles one at a time. How many of them use the white corner?")
        .answer("Six: both triangles of each of the three faces that meet there. Its number, 7, stands six times in the index buffer, and its position and colour once in the other.")
        .task(task())
        .camera(Camera::at([3.0, 3.0, 7.0], Lens::perspective(30.0, 1.0, 100.0)))
        .layout(Layout::Camera)
        .param(TRIANGLES)
}

fn describe(input: &Input) -> Result<Drawing> {
    let corners = Aabb::UNIT.corners().map(|corner| corner.as_vec3());
    let colors =
        corners.map(|corner| (corner + 1.0) / 2.0).map(|unit| Color::rgb(unit.z, unit.x, unit.y));
    let indices = FACES
        .iter()
        .flat_map(|&[a, b, c, d]| [a, b, c, a, c, d])
        .take(3 * input.get(TRIANGLES) as usize);
    let mesh = Mesh::new(Primitive::Triangles, corners).with_colors(colors).with_indices(indices);
    Ok(Drawing::of([Item::new("cube", mesh, Material::vertex_colors())]).on(Color::BLACK))
}

fn task() -> Task {
    let text = "Draw the fewest triangles with which the cube still looks whole from here.";
    Task::new(text, "--set triangles=6", |attempt| {
        attempt.get(TRIANGLES) == 6 && attempt.camera.pose.eye().min_element() > 1.0
    })
}
