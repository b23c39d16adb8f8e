use viewlab::prelude::*;

const FIRST: Param<u32> = Param::count("first", 0, 0, 8, "The vertex that the draw starts at.");
const COUNT: Param<u32> = Param::count("count", 9, 0, 9, "How many vertices it reads.");

pub fn scene() -> Scene {
    Scene::new("first-count", "first and count", describe)
        .about("A draw need not use the whole buffer. drawArrays takes the vertex to start at, and how many to read; both count vertices, not triangles or bytes. So one buffer can hold many shapes, each drawn by a call of its own.")
        .try_this("Set count to 6, and first to 1. Why do you get triangles that nobody meant?")
        .answer("The buffer holds only vertices, and knows nothing of triangles. The draw takes them in threes from wherever it starts: 1, 2, 3 and then 4, 5, 6.")
        .task(task())
        .teaches(&[Control::Code])
        .param(FIRST)
        .param(COUNT)
        .canvas()
}

fn describe(input: &Input) -> Result<Drawing> {
    let (first, count) = (input.get(FIRST), input.get(COUNT));
    let triangle =
        |x: f32| [vec3(x - 0.22, -0.4, 0.0), vec3(x, 0.4, 0.0), vec3(x + 0.22, -0.25, 0.0)];
    let corners = [-0.62, 0.0, 0.62].map(triangle).concat();
    let mesh = Mesh::new(Primitive::Triangles, corners.clone()).with_range(first, count);
    let triangles = Item::new("triangles", mesh, Material::unlit(Color::hex(0x4cc26a)));
    let mut drawing = Drawing::of([triangles]).on(Color::BLACK);
    for (index, corner) in corners.iter().map(|corner| corner.as_dvec3()).enumerate() {
        let label = Label::at(corner, index.to_string()).side(0.0, 1.3 * corner.y.signum());
        drawing = drawing.item(Item::dot("vertices", corner, Color::WHITE, 6.0)).label(label);
    }
    if (first + count) as usize > corners.len() {
        drawing = drawing.note("first + count is more than 9, which WebGL would refuse. Here the draw stops at the last vertex.");
    }
    Ok(drawing)
}

fn task() -> Task {
    Task::ghost(
        "Draw the middle triangle, which is outlined in pink, and no other.",
        "--set first=3 --set count=3",
    )
}
