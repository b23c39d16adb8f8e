use viewlab::prelude::*;

use super::cube;

pub fn scene() -> Scene {
    cube::framed(Scene::new("lost-context", "losing the context", describe))
        .about("When a driver resets or a laptop wakes, every buffer, texture and program can vanish at once. A program survives if it keeps the truth in its own memory, and treats what is on the GPU as a copy that it can make again.")
        .try_this("Press the button, which really destroys the context. What would be lost if the angle were kept only in a uniform?")
        .answer("The angle: the cube would start again from wherever a new program's uniform starts, at 0. Here the time is kept outside GL, so the cube turns on as if nothing had happened.")
        .button("Lose the context", |controls| controls.lose_context())
}

fn describe(input: &Input) -> Result<Drawing> {
    let mut cube = cube::item(input).turned(DVec3::Y, input.time() * 30.0);
    cube.material = cube.material.textured(Texture::new(
        input.cached((), || Image::chequered(4, Color::WHITE, Color::grey(0.5))),
    ));
    Ok(Drawing::of([cube]).on(Color::BLACK))
}
