use viewlab::prelude::*;

#[derive(Clone, Copy, PartialEq)]
enum Mistake {
    None,
    Semicolon,
    Varying,
}

const MISTAKE: Param<Mistake> = Param::choice(
    "mistake",
    "none",
    &[
        ("none", Mistake::None),
        ("no-semicolon", Mistake::Semicolon),
        ("mismatched-varying", Mistake::Varying),
    ],
    "What is wrong with the fragment shader.",
);

const VERTEX: &str = "
attribute vec4 a_position;
varying vec3 v_color;
void main() {
    gl_Position = a_position;
    gl_PointSize = 48.0;
    v_color = vec3(0.3, 0.8, 1.0);
}";

const FRAGMENT: &str = "
varying vec3 v_color;
void main() {
    gl_FragColor = vec4(v_color, 1.0);
}";

pub fn scene() -> Scene {
    Scene::new("compiling", "compiling and linking", describe)
        .about("Shaders reach GL as text, and are compiled while your program runs. Each takes three calls: createShader, shaderSource and compileShader. Then both are attached to a program, and linkProgram joins what the one hands on to what the other takes in. GL reports no failure unless you ask.")
        .try_this("Make each mistake. Which does the compiler find, and which only the linker? Then untick attachShader in the list of calls.")
        .answer("The compiler sees one shader at a time, so it finds the missing semicolon. With the mismatched varying each shader is sound by itself, and only the linker sees that one writes a vec3 and the other reads a vec2. Without attachShader linking fails too, and every call that needs the program is refused.")
        .teaches(&[Control::Code])
        .param(MISTAKE)
        .canvas()
}

fn describe(input: &Input) -> Result<Drawing> {
    let fragment = match input.get(MISTAKE) {
        Mistake::None => FRAGMENT.into(),
        Mistake::Semicolon => FRAGMENT.replace("1.0);", "1.0)"),
        Mistake::Varying => FRAGMENT.replace("vec3", "vec2").replace("1.0)", "1.0, 1.0)"),
    };
    let mesh = Mesh::new(Primitive::Points, [Vec3::ZERO]);
    let point = Item::new("point", mesh, Material::custom(Shader::new(VERTEX, &fragment)));
    Ok(Drawing::of([point]).on(Color::BLACK))
}
