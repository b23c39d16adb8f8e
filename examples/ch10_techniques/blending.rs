use viewlab::prelude::*;

const FACTORS: &[(&str, BlendFactor)] = &[
    ("zero", BlendFactor::Zero),
    ("one", BlendFactor::One),
    ("src-alpha", BlendFactor::SrcAlpha),
    ("1-src-alpha", BlendFactor::OneMinusSrcAlpha),
    ("src-color", BlendFactor::SrcColor),
    ("1-src-color", BlendFactor::OneMinusSrcColor),
    ("dst-color", BlendFactor::DstColor),
    ("1-dst-color", BlendFactor::OneMinusDstColor),
];
const SOURCE: Param<BlendFactor> =
    Param::choice("source", "src-alpha", FACTORS, "The factor on the colour being drawn.");
const DESTINATION: Param<BlendFactor> =
    Param::choice("destination", "1-src-alpha", FACTORS, "The factor on the colour already there.");
const ALPHA: Param<f64> = Param::number("alpha", 0.5, 0.0, 1.0, "The squares' opacity.");
const IS_REVERSED: Param<bool> = Param::choice(
    "order",
    "red-first",
    &[("red-first", false), ("blue-first", true)],
    "Which square is drawn first.",
);

const BACKGROUND: Color = Color::grey(0.2);
const SQUARES: [(Color, [f64; 2]); 3] =
    [(Color::RED, [-0.3, 0.15]), (Color::GREEN, [0.3, 0.3]), (Color::BLUE, [0.0, -0.3])];

pub fn scene() -> Scene {
    Scene::new("blending", "blending", describe)
        .about("With blending on, a fragment does not replace its pixel. The result is the new colour times one factor, plus the old colour times another. Alpha means nothing until a factor mentions it.")
        .try_this("Find factors that add the squares like coloured lamps. With which factors does their order not matter?")
        .answer("With one as the destination's factor, and one or src-alpha as the source's, the colours are added, and a sum is the same in any order. So is a product: dst-color and zero. The usual pair is not, which is why glass has to be sorted.")
        .task(task())
        .param(SOURCE)
        .param(DESTINATION)
        .param(ALPHA)
        .param(IS_REVERSED)
        .canvas()
}

fn describe(input: &Input) -> Result<Drawing> {
    let blend = Blend { source: input.get(SOURCE), destination: input.get(DESTINATION) };
    let square = |(color, [x, y]): (Color, [f64; 2])| {
        let material = Material::unlit(color.with_alpha(input.get(ALPHA) as f32));
        Item::quad("squares", material).scaled([0.45; 3]).at([x, y, 0.0]).blended(blend)
    };
    let mut squares = SQUARES.map(square);
    if input.get(IS_REVERSED) {
        squares.reverse();
    }
    Ok(Drawing::of(squares).on(BACKGROUND))
}

/// What blending makes of one channel, as GL works it out.
fn blended(blend: Blend, new: f32, alpha: f32, old: f32) -> f32 {
    let factor = |factor: BlendFactor| match factor {
        BlendFactor::One => 1.0,
        BlendFactor::SrcAlpha => alpha,
        BlendFactor::OneMinusSrcAlpha => 1.0 - alpha,
        BlendFactor::SrcColor => new,
        BlendFactor::OneMinusSrcColor => 1.0 - new,
        BlendFactor::DstColor => old,
        BlendFactor::OneMinusDstColor => 1.0 - old,
        _ => 0.0,
    };
    (new * factor(blend.source) + old * factor(blend.destination)).clamp(0.0, 1.0)
}

fn task() -> Task {
    let text = "Make the middle, where all three overlap, white.";
    Task::new(text, "--set source=one --set destination=one", |attempt| {
        let blend = Blend { source: attempt.get(SOURCE), destination: attempt.get(DESTINATION) };
        let is_full = |channel: usize| {
            let colors = attempt.drawing.items.iter().map(|square| square.material.color);
            colors
                .fold(BACKGROUND.r, |old, new| blended(blend, new.to_array()[channel], new.a, old))
                > 0.95
        };
        (0..3).all(is_full)
    })
}
