//! A lesson that is two editable shaders on a square.

use viewlab::prelude::*;

use super::uniforms;

/// What a sampler reads.
const PICTURE: &[u8] = include_bytes!("../../assets/house.png");

const FRAGMENT: Param<String> =
    Param::code("fragment", "", "Runs for each pixel, and sets gl_FragColor.");
const VERTEX: Param<String> = Param::code(
    "vertex",
    include_str!("editor.vert"),
    "Runs for each vertex, and sets gl_Position.",
);
const FRAGMENT_FILE: Param<String> = Param::file(
    "fragment-file",
    FRAGMENT,
    "A file to take the fragment shader from, again whenever it is saved.",
);
const VERTEX_FILE: Param<String> = Param::file(
    "vertex-file",
    VERTEX,
    "A file to take the vertex shader from, again whenever it is saved.",
);

/// `bands` name the rows of the picture from the top, for as long as the shader is the lesson's.
pub fn lesson(name: &str, title: &str, fragment: &'static str, bands: &'static [&str]) -> Scene {
    let item = name.to_owned();
    Scene::new(name, title, move |input| {
        describe(input, &item, if input.get(FRAGMENT) == fragment { bands } else { &[] })
    })
    .param(FRAGMENT)
    .starting_with(FRAGMENT.key(), fragment)
    .param(VERTEX)
    .param(FRAGMENT_FILE)
    .param(VERTEX_FILE)
    .more_params(|input| {
        uniforms::declared(&both(input)).iter().map(uniforms::Declared::spec).collect()
    })
    .flat()
    // Its view matrix is the identity, so a shader may leave that or the projection out.
    .camera(Camera {
        pose: Pose::between(DVec3::ZERO, DVec3::NEG_Z),
        lens: Lens::ortho(1.0, -1.0, 1.0),
    })
}

fn both(input: &Input) -> String {
    format!("{}\n{}", input.get(FRAGMENT), input.get(VERTEX))
}

fn describe(input: &Input, item: &str, bands: &[&str]) -> Result<Drawing> {
    let (source, mut shader) = (both(input), Shader::new(&input.get(VERTEX), &input.get(FRAGMENT)));
    for uniform in uniforms::declared(&source) {
        shader = shader.with(uniform.name, uniform.value(input));
    }
    if source
        .lines()
        .any(|line| line.split("//").next().is_some_and(|code| code.contains("u_time")))
    {
        shader = shader.with("u_time", input.time());
    }
    let sheet = input.cached((), sheet);
    let picture = input
        .cached((), || Image::decode(PICTURE).expect("the image that comes with viewlab is valid"));
    let mut material = Material::custom(shader).textured(Texture::new(picture));
    material.color = Color::hex(0xff8040);
    let size = 0.95 * (input.viewport().x / input.viewport().y).min(1.0);
    let mut drawing = Drawing::of([Item::new(item, sheet, material).scaled([size; 3])]);
    for (row, text) in bands.iter().enumerate() {
        let top = 1.0 - 2.0 * row as f64 / bands.len() as f64;
        drawing = drawing.label(Label::at(dvec3(-1.0, top, 0.0) * size, *text).side(1.0, -1.0));
    }
    Ok(drawing.on(Color::grey(0.12)))
}

/// Many vertices, so that a vertex shader has something to bend, and each with a colour.
fn sheet() -> Mesh {
    let sheet = shapes::surface(48, 48, |uv| ((uv * 2.0 - 1.0).extend(0.0), Vec3::Z));
    let colors: Vec<Color> =
        sheet.uvs().iter().map(|uv| Color::rgb(uv.x, uv.y, 1.0 - uv.x)).collect();
    sheet.with_colors(colors)
}
