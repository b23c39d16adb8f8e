use viewlab::prelude::*;

use super::look_at::{GREEN, RED};

const OFFSET: Param<bool> =
    Param::toggle("polygon-offset", false, "Pushes the green triangle's depth back a little.");

pub fn scene() -> Scene {
    Scene::new("z-fighting", "z-fighting", describe)
        .about("A red disc and a green triangle lie in one plane. Their depths should tie, but each is rounded in its own way, so the winner changes from pixel to pixel. A polygon offset settles it by adding a little to one of them, more where it slopes away.")
        .try_this("Orbit with the offset off, and then on. Does the offset move the triangle in the observer's picture?")
        .answer("No. The offset is added to each fragment's depth, after the triangle has been placed, so it covers the very same pixels from every side.")
        .task(task())
        .observer(-80.0, 20.0, 1.0)
        .camera(Camera::at([3.0, 1.5, 4.5], Lens::perspective(40.0, 1.0, 8.0)))
        .param(OFFSET)
}

fn describe(input: &Input) -> Result<Drawing> {
    let corners = [[0.0, 1.2, 0.0], [-1.2, -1.0, 0.0], [1.2, -1.0, 0.0]];
    let triangle =
        Item::new("shapes", Mesh::new(Primitive::Triangles, corners), Material::unlit(GREEN));
    let triangle = if input.get(OFFSET) { triangle.polygon_offset(1.0, 4.0) } else { triangle };
    // Each slice of the disc is a triangle of its own, and is rounded in its own way.
    let rim = (0..=24)
        .map(|n| Vec2::from_angle(n as f32 * std::f32::consts::TAU / 24.0).extend(0.0) * 0.6);
    let disc = Mesh::new(Primitive::TriangleFan, std::iter::once(Vec3::ZERO).chain(rim));
    Ok(Drawing::of([
        Item::new("shapes", disc, Material::unlit(RED)).at([0.0, -0.3, 0.0]),
        triangle,
    ])
    .on(Color::BLACK))
}

fn task() -> Task {
    let text = "Make the whole disc show.";
    Task::new(text, "--set polygon-offset=true", |attempt| attempt.get(OFFSET))
}
