use viewlab::prelude::*;

const WRAPS: &[(&str, Wrap)] =
    &[("repeat", Wrap::Repeat), ("mirror", Wrap::Mirror), ("clamp", Wrap::Clamp)];
const WRAP_S: Param<Wrap> =
    Param::choice("wrap-s", "repeat", WRAPS, "What lies to the left and right of the image.");
const WRAP_T: Param<Wrap> =
    Param::choice("wrap-t", "repeat", WRAPS, "What lies above and below it.");
const FILTER: Param<Filter> = Param::choice(
    "filter",
    "nearest",
    &[("nearest", Filter::Nearest), ("linear", Filter::Linear), ("mipmap", Filter::Mipmap)],
    "How the image is read between its pixels.",
);
const SPAN: Param<f64> =
    Param::number("span", 3.0, 0.5, 100.0, "How many image widths the quad's coordinates cover.")
        .logarithmic();

pub fn scene() -> Scene {
    Scene::new("textured-quad", "wrap and filter", describe)
        .about("Texture coordinates run from 0 to 1 across an image, here one of just 16 by 16 pixels. The wrap mode says what lies outside that range. The filter says what lies between the pixels' centres. So with repeat, a smooth filter mixes each edge with the opposite one.")
        .try_this("Raise the span until many image pixels fall on each screen pixel. Which filter does not break into patterns?")
        .answer("Only mipmap. The other two read one place, or the four pixels round it, and skip all the rest. A mipmap is a smaller copy in which those have been averaged already.")
        .task(task())
        .param(WRAP_S)
        .param(WRAP_T)
        .param(FILTER)
        .param(SPAN)
        .canvas()
}

/// A sun over a hill: no two sides alike, so that a mirror shows.
pub fn landscape(side: u32) -> Image {
    Image::paint(side, side, |uv| match () {
        () if uv.y < 0.15 + 0.3 * uv.x * uv.x => Color::hex(0x3c9a4c),
        () if uv.distance(dvec2(0.33, 0.67)) < 0.2 => Color::hex(0xffd23c),
        () => Color::hex(0x5aa9f0),
    })
}

fn describe(input: &Input) -> Result<Drawing> {
    let quad = shapes::quad(0.85);
    let uvs: Vec<Vec2> =
        quad.uvs().iter().map(|uv| (*uv - 0.5) * input.get(SPAN) as f32 + 0.5).collect();
    let texture = Texture::new(input.cached((), || landscape(16)))
        .wrap(input.get(WRAP_S), input.get(WRAP_T))
        .filter(input.get(FILTER));
    Ok(Drawing::of([Item::new(
        "quad",
        quad.with_uvs(uvs),
        Material::vertex_colors().textured(texture),
    )])
    .on(Color::BLACK))
}

fn task() -> Task {
    let text = "Fill the quad with the image exactly once, and with no hard-edged blocks.";
    Task::new(text, "--set span=1 --set filter=linear", |attempt| {
        (attempt.get(SPAN) - 1.0).abs() < 0.06 && attempt.get(FILTER) != Filter::Nearest
    })
}
