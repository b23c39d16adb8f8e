use viewlab::glam::UVec2;
use viewlab::prelude::*;

use super::cube;

const RESOLUTION: Param<u32> =
    Param::count("resolution", 256, 8, 1024, "The width and height of the texture.").unit("px");

pub fn scene() -> Scene {
    cube::framed(Scene::new("render-to-texture", "render to texture", describe))
        .about("This frame is drawn in two passes. The first draws a turning cube into a texture, through a framebuffer object with a camera and a depth buffer of its own. The second hangs that texture on a flat screen.")
        .try_this("Orbit to the side. Why does the cube not show you another face?")
        .answer("The screen holds only a flat picture, taken by the first pass's own camera. Yours sees that picture from another side, as you would a painting.")
        .task(task())
        .param(RESOLUTION)
}

fn describe(input: &Input) -> Result<Drawing> {
    let pass = Offscreen {
        drawing: Drawing::of([cube::item(input).turned(DVec3::Y, input.time() * 40.0)])
            .on(Color::hex(0x203060)),
        camera: Camera::at([3.0, 3.0, 7.0], Lens::perspective(30.0, 1.0, 20.0)),
        size: UVec2::splat(input.get(RESOLUTION)),
    };
    let screen =
        Material::vertex_colors().textured(Texture::rendered(pass).filter(Filter::Nearest));
    Ok(Drawing::of([Item::quad("screen", screen).scaled([1.7; 3])]).on(Color::BLACK))
}

fn task() -> Task {
    let text = "Give the texture exactly 1,024 pixels in all.";
    Task::new(text, "--set resolution=32", |attempt| attempt.get(RESOLUTION).pow(2) == 1024)
}
