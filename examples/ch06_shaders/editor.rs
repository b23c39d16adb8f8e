//! A lesson that is two editable shaders on a square.

use viewlab::prelude::*;

use crate::uniforms;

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

pub fn lesson(name: &str, title: &str, fragment: &str) -> Scene {
    let item = name.to_owned();
    Scene::new(name, title, move |input| describe(input, &item))
        .param(FRAGMENT)
        .starting_with(FRAGMENT.key(), fragment)
        .param(VERTEX)
        .param(FRAGMENT_FILE)
        .param(VERTEX_FILE)
        .more_params(|input| {
            uniforms::declared(&both(input)).iter().map(uniforms::Declared::spec).collect()
        })
        .flat()
}

fn both(input: &Input) -> String {
    format!("{}\n{}", input.get(FRAGMENT), input.get(VERTEX))
}

fn describe(input: &Input, item: &str) -> Result<Drawing> {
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
    // Many vertices, so that a vertex shader has something to bend.
    let sheet =
        input.cached((), || shapes::surface(48, 48, |uv| ((uv * 2.0 - 1.0).extend(0.0), Vec3::Z)));
    let size = 0.95 * (input.viewport().x / input.viewport().y).min(1.0);
    Ok(Drawing::of([Item::new(item, sheet, Material::custom(shader)).scaled([size; 3])])
        .on(Color::grey(0.12)))
}
