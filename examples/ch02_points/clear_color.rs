use viewlab::prelude::*;

const COLOR: Param<Color> = Param::color(
    "color",
    Color::rgb(0.1, 0.2, 0.4),
    "The red, green and blue that every pixel starts with.",
);

pub fn scene() -> Scene {
    Scene::new("clear-color", "clear colour", |input| Ok(Drawing::of([]).on(input.get(COLOR))))
        .about("Every frame starts by setting all pixels to one colour: clearColor chooses it, and clear does the filling. Nothing else is drawn here, so those two calls, on the right, are the whole program. Each channel runs from 0 to 1.")
        .try_this("Which three numbers give yellow? And why is it wise to clear to anything but black in your own programs?")
        .answer("1, 1, 0: the channels are lights, and red and green light add up to yellow. If you clear to a colour and the screen is still black, your program never got as far as clear.")
        .task(task())
        .teaches(&[Control::Code])
        .param(COLOR)
        .canvas()
}

fn task() -> Task {
    let text = "Clear the canvas to yellow.";
    Task::new(text, "--set color=1,1,0", |attempt| {
        let color = attempt.get(COLOR);
        color.r > 0.85 && color.g > 0.85 && color.b < 0.2
    })
}
