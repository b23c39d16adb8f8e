use viewlab::prelude::*;

const COLOR: Param<Color> = Param::color(
    "color",
    Color::rgb(0.1, 0.2, 0.4),
    "The red, green and blue that every pixel starts with.",
);

pub fn scene() -> Scene {
    Scene::new("clear-color", "clear colour", |input| Ok(Drawing::of([]).on(input.get(COLOR))))
        .about("Every frame starts by setting all pixels to one colour. Nothing else is drawn here, so that colour is the whole picture. Each channel runs from 0 to 1.")
        .try_this("Which three numbers give yellow? Clear to anything but black in your own programs, and a black screen tells you something.")
        .param(COLOR)
        .flat()
}
