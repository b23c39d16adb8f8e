use viewlab::prelude::*;

use super::joint::{limb, stage};

#[derive(Clone, Copy)]
enum Step {
    Push,
    Pop,
    /// Along x and y, and then by so many degrees about z.
    Move(f64, f64, f64),
    /// A block's name, size and colour.
    Draw(&'static str, [f64; 3], u32),
}
use Step::*;

const ARM: Step = Draw("arm", [0.2, 0.6, 0.2], 0xffb030);
const PROGRAM: [Step; 15] = [
    Draw("body", [0.8, 1.3, 0.4], 0x4a78e8),
    Push,
    Move(-0.4, 1.15, 100.0),
    ARM,
    Push,
    Move(0.0, 0.6, -80.0),
    Draw("forearm", [0.16, 0.55, 0.16], 0xf0524a),
    Pop,
    Pop,
    Push,
    Move(0.4, 1.15, -130.0),
    ARM,
    Pop,
    Move(0.0, 1.35, 0.0),
    Draw("head", [0.45, 0.45, 0.4], 0x4cc26a),
];

const STEPS: Param<u32> = Param::count("steps", 15, 1, 15, "How much of the program has run.");
const POPS: Param<bool> = Param::toggle("pop", true, "Without it, every pop is skipped.");

pub fn scene() -> Scene {
    Scene::new("stack", "the matrix stack", describe)
        .about("A program can walk a tree with one matrix and a stack. Push saves a copy before a branch, moves multiply the matrix, and pop brings the copy back. Old OpenGL had this built in; today it is a list of your own. This figure has one arm of two parts and one of one. The axes show the present frame, and the arrow keys step.")
        .try_this("Switch pop off. Where do the second arm and the head go, and why?")
        .answer("They hang from the first arm's forearm, and then from each other. With nothing to bring the body's matrix back, every move is added to all those before it.")
        .task(task())
        .camera(Camera { pose: Pose::between([1.0, 1.8, 5.0], [0.0, 0.9, 0.0]), lens: Lens::perspective(40.0, 1.0, 11.0) })
        .layout(Layout::Camera)
        .param(STEPS)
        .param(POPS)
        .key(Key::Right, "the next step", |controls| controls.set(STEPS, (controls.get(STEPS) + 1).min(15)))
        .key(Key::Left, "the one before", |controls| controls.set(STEPS, (controls.get(STEPS) - 1).max(1)))
}

/// Runs the first steps. Gives the present matrix, and the stack.
fn run(steps: u32, pops: bool, mut draw: impl FnMut(DMat4, [f64; 3], u32)) -> (DMat4, Vec<DMat4>) {
    let (mut matrix, mut stack) = (DMat4::IDENTITY, Vec::new());
    for step in &PROGRAM[..steps as usize] {
        match *step {
            Push => stack.push(matrix),
            Pop if pops => matrix = stack.pop().unwrap_or(matrix),
            Pop => {}
            Move(x, y, degrees) => {
                matrix *= DMat4::from_translation(dvec3(x, y, 0.0))
                    * DMat4::from_rotation_z(degrees.to_radians())
            }
            Draw(_, size, color) => draw(matrix, size, color),
        }
    }
    (matrix, stack)
}

fn describe(input: &Input) -> Result<Drawing> {
    let (steps, mut limbs) = (input.get(STEPS), Vec::new());
    let (matrix, stack) = run(steps, input.get(POPS), |frame, size, color| {
        limbs.push(limb(input, frame, size, color))
    });
    let mut drawing = stage(limbs).featuring(matrix);
    drawing.axes = false;
    for (axis, color) in DVec3::AXES.into_iter().zip(Color::AXES) {
        let [from, to] = [DVec3::ZERO, axis * 0.7].map(|point| matrix.transform_point3(point));
        drawing = drawing.item(Item::line("present frame", from, to, color, 3.0).depth_test(false));
    }
    let latest = match PROGRAM[steps as usize - 1] {
        Push => "push".into(),
        Pop => "pop".into(),
        Move(x, y, degrees) => format!("move by ({x}, {y}), and turn by {degrees}°"),
        Draw(name, ..) => format!("draw the {name}"),
    };
    Ok(drawing
        .note(format!("Step {steps}: {latest}."))
        .note(format!("Matrices on the stack: {}", stack.len()))
        .matrix("the present matrix", matrix))
}

fn task() -> Task {
    let text = "With pop on, stop where the stack is at its deepest.";
    Task::new(text, "--set steps=6", |attempt| {
        let (_, stack) = run(attempt.get(STEPS), true, |_, _, _| {});
        attempt.get(POPS) && stack.len() == 2
    })
}
