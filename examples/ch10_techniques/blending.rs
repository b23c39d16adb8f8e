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

pub fn scene() -> Scene {
    Scene::new("blending", "blending", describe)
        .about("With blending on, a fragment does not replace its pixel. The result is the new colour times one factor, plus the old colour times another. Alpha means nothing until a factor mentions it.")
        .try_this("Find factors that add the squares like coloured lamps. With which factors does their order not matter?")
        .param(SOURCE)
        .param(DESTINATION)
        .param(ALPHA)
        .flat()
}

fn describe(input: &Input) -> Result<Drawing> {
    let blend = Blend { source: input.get(SOURCE), destination: input.get(DESTINATION) };
    let square = |(color, [x, y]): (Color, [f64; 2])| {
        let material = Material::unlit(color.with_alpha(input.get(ALPHA) as f32));
        Item::quad("squares", material).scaled([0.45; 3]).at([x, y, 0.0]).blended(blend)
    };
    Ok(Drawing::of(
        [(Color::RED, [-0.3, 0.15]), (Color::GREEN, [0.3, 0.3]), (Color::BLUE, [0.0, -0.3])]
            .map(square),
    )
    .on(Color::grey(0.2)))
}
