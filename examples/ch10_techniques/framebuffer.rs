use viewlab::glam::UVec2;
use viewlab::prelude::*;

use super::cube;

const HAS_DEPTH: Param<bool> = Param::toggle(
    "depth-buffer",
    false,
    "Attaches a renderbuffer for depth, and switches the test on.",
);

pub fn scene() -> Scene {
    Scene::new("framebuffer", "setting up a framebuffer", describe)
        .about("A framebuffer holds no pixels itself: it is a list of places to put them. Colour goes into a texture, made by texImage2D with no image. Depth needs a place too, and gets none unless you attach one. Step through the calls, and the picture shows whichever framebuffer is bound.")
        .try_this("With the depth buffer attached, untick renderbufferStorage, and then the viewport call in the first pass. What breaks each time?")
        .answer("A renderbuffer with no storage makes the framebuffer incomplete, and nothing at all is drawn into it. The viewport does not follow the framebuffer: left at the canvas's size, it no longer fits the texture, and the cube lands off centre.")
        .task(task())
        .teaches(&[Control::Code])
        .param(HAS_DEPTH)
        .canvas()
}

fn describe(input: &Input) -> Result<Drawing> {
    let pass = Offscreen {
        drawing: Drawing::of([cube::item(input).depth_test(input.get(HAS_DEPTH))])
            .on(Color::hex(0x203060)),
        camera: Camera::at([3.0, 3.0, 7.0], Lens::perspective(30.0, 1.0, 20.0)),
        size: UVec2::splat(256),
    };
    let screen = Item::quad("screen", Material::vertex_colors().textured(Texture::rendered(pass)));
    Ok(Drawing::of([screen.scaled([0.8; 3])]).on(Color::BLACK))
}

fn task() -> Task {
    let text = "The cube is inside out. Mend it.";
    Task::new(text, "--set depth-buffer=true", |attempt| attempt.get(HAS_DEPTH))
}
