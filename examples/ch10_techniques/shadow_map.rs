use viewlab::prelude::*;

use super::cube;

const HEIGHT: Param<f64> = Param::number("lamp-height", 5.0, 2.5, 12.0, "How high the lamp hangs.");
const PACKED: Param<bool> = Param::toggle(
    "packed",
    true,
    "Spreads each depth over all four bytes of a pixel, instead of rounding it to one.",
);

pub fn scene() -> Scene {
    cube::framed(Scene::new("shadow-map", "shadow map", describe))
        .about("What the lamp cannot see is in shadow. So a first pass draws from the lamp and keeps only depth, shown in the corner. It draws just the ring, as the ground shades nothing. The second pass asks of each fragment whether the lamp saw something nearer in that direction.")
        .try_this("Switch packing off. Where do the stripes come from, and why does the ground have none?")
        .answer("One byte holds only 256 depths. Rounded toward the lamp, a surface's own depth in the map can be nearer than it is, and it shades itself in bands. The ground is not in the map, so it cannot shade itself.")
        .task(task())
        .param(HEIGHT)
        .param(PACKED)
}

fn describe(input: &Input) -> Result<Drawing> {
    let lamp = dvec3(-1.5, input.get(HEIGHT), 1.5);
    let ring = Item::new(
        "ring",
        input.cached((), || shapes::torus(0.9, 0.3, 64)),
        Material::lit(Color::hex(0xffa030)),
    );
    let ground = Item::new(
        "ground",
        input.cached((), || shapes::floor(2.6)),
        Material::lit(Color::grey(0.9)),
    );
    let shape = input.viewport().y / input.viewport().x;
    let map = Item::quad("map", Material::vertex_colors().textured(Texture::shadow_map(0)))
        .scaled([0.22 * shape, 0.22, 1.0]);
    let items = [
        ring.turned(DVec3::X, 25.0).at([0.0, 0.4, 0.0]),
        ground.at([0.0, -1.0, 0.0]).role(Role::Scenery).receiver(Receiver::Plane),
        map.at([1.0 - 0.27 * shape, 0.73, 0.0]).role(Role::Overlay),
    ];
    let method = ShadowMethod::Map(MapSettings {
        resolution: 2048,
        bias: 1.0,
        filtered: false,
        packed: input.get(PACKED),
    });
    let lighting = Lighting::new(Color::grey(0.3), [Light::point(lamp, Color::grey(0.8))]);
    Ok(Drawing::of(items)
        .lit_by(lighting)
        .shadows(Shadows { method, darkness: 0.6 })
        .on(Color::BLACK))
}

fn task() -> Task {
    let text = "Make the shadow at least one and a half times as wide as the ring.";
    Task::new(text, "--set lamp-height=3", |attempt| {
        // By similar triangles, from the ring's middle at 0.4 to the ground at -1.
        let height = attempt.get(HEIGHT);
        (height + 1.0) / (height - 0.4) >= 1.5
    })
}
