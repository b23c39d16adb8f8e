use viewlab::prelude::*;

use super::cube;

#[derive(Clone, Copy, PartialEq)]
enum Method {
    DepthTest,
    NoDepthTest,
    BackThenFront,
}

const METHOD: Param<Method> = Param::choice(
    "method",
    "depth-test",
    &[
        ("depth-test", Method::DepthTest),
        ("no-depth-test", Method::NoDepthTest),
        ("back-then-front", Method::BackThenFront),
    ],
    "How the cube's own faces are kept in order.",
);
const ALPHA: Param<f64> = Param::number("alpha", 0.6, 0.0, 1.0, "The faces' opacity.");

pub fn scene() -> Scene {
    cube::framed(Scene::new("blended-cube", "a blended cube", describe))
        .about("One draw call paints the six faces in the order of its buffer, wherever the eye is. With the depth test, a back face that comes late is rejected. Without it all six show, but a back face may be painted over a front one. For a convex solid there is an exact cure: cull the front faces and draw, then cull the back ones and draw again.")
        .try_this("Orbit with each method. Then raise alpha to 1: which of them still give a solid cube?")
        .answer("The first and the last. With no depth test, whichever face comes last in the buffer wins, and the cube looks inside out. A low alpha only hides that fault.")
        .task(task())
        .param(METHOD)
        .param(ALPHA)
}

fn describe(input: &Input) -> Result<Drawing> {
    let mut glass = cube::item(input).blended(Blend::ALPHA);
    glass.material.color.a = input.get(ALPHA) as f32;
    let without = |side: Cull| {
        let mut half = glass.clone();
        half.state.cull = side;
        half
    };
    let items = match input.get(METHOD) {
        Method::BackThenFront => vec![without(Cull::Front), without(Cull::Back)],
        Method::NoDepthTest => vec![glass.depth_test(false)],
        Method::DepthTest => {
            glass.state.depth_write = true;
            vec![glass]
        }
    };
    Ok(Drawing::of(items).on(Color::BLACK))
}

fn task() -> Task {
    let text = "Draw see-through glass that is right from every side.";
    Task::new(text, "--set method=back-then-front", |attempt| {
        attempt.get(METHOD) == Method::BackThenFront && (0.05..=0.95).contains(&attempt.get(ALPHA))
    })
}
