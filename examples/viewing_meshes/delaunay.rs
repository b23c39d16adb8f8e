use viewlab::geometry::delaunay;
use viewlab::prelude::*;

use super::line_strips::{framed, sombrero};

const COUNT: Param<u32> =
    Param::count("points", 150, 4, 2000, "How many scattered samples there are.");

pub fn scene() -> Scene {
    framed(Scene::new("delaunay", "Delaunay", describe))
        .about("Surveyors measure where they can, not on a grid. To join such points, Delaunay's rule picks the triangles whose circumscribed circles hold no other point, as seen from above. That avoids slivers as far as any choice can.")
        .try_this("Look from the top, and add points one at a time. How far from a new point do the triangles change?")
        .answer("Only those whose circles hold the new point change, and they are its close neighbours. Each point inside adds exactly two triangles, so there are nearly twice as many triangles as points.")
        .task(task())
        .param(COUNT)
        .button("from the top", |controls| controls.show(Preset::Top))
        .button("one more", |controls| controls.set(COUNT, (controls.get(COUNT) + 1).min(2000)))
        .button("one fewer", |controls| controls.set(COUNT, (controls.get(COUNT) - 1).max(4)))
}

fn describe(input: &Input) -> Result<Drawing> {
    // Multiples of two irrational numbers scatter evenly, and never repeat.
    let place =
        |n: u32| (dvec2(0.754_877_666, 0.569_840_291) * f64::from(n + 1)).fract() * 2.0 - 1.0;
    let points: Vec<Vec3> = (0..input.get(COUNT))
        .map(place)
        .map(|p| dvec3(p.x, sombrero(p.x, p.y), p.y).as_vec3())
        .collect();
    let surface = delaunay(points.clone())?;
    let count = surface.triangles().len();
    let items = [
        Item::new("surface edges", surface.wireframe(), Material::unlit(Color::hex(0x232833))),
        Item::new("surface", surface.with_crease_normals(0.0), Material::lit(Color::hex(0x8cc8a0)))
            .polygon_offset(1.0, 2.0),
        Item::new(
            "surface samples",
            Mesh::new(Primitive::Points, points),
            Material::unlit(Color::hex(0xe03c3c)).width(5.0),
        )
        .at([0.0, 0.01, 0.0]),
    ];
    Ok(Drawing::of(items).without_guides().note(format!("{count} triangles")))
}

fn task() -> Task {
    let text = "Get between 95 and 105 triangles. Guess first how many points that takes.";
    Task::new(text, "--set points=57", |attempt| {
        let surface = attempt.drawing.subjects().find(|item| item.name == "surface");
        surface.is_some_and(|surface| (95..=105).contains(&surface.mesh.triangles().len()))
    })
}
