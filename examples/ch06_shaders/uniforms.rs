//! Finds a shader's uniforms, and gives each a control.

use viewlab::prelude::*;
use viewlab::scene::{Spec, Uniform};

const HELP: &str = "A uniform of the shader.";
/// Those that viewlab and the lesson fill in.
const PROVIDED: [&str; 10] = [
    "u_time",
    "u_viewport",
    "u_color",
    "u_Width",
    "u_Height",
    "u_LightColor",
    "u_DiffuseLight",
    "u_LightDirection",
    "u_LightPosition",
    "u_AmbientLight",
];

pub struct Declared<'a> {
    pub name: &'a str,
    control: Control,
}

enum Control {
    Number(Param<f64>),
    Count(Param<u32>),
    Toggle(Param<bool>),
    Vector(Param<DVec3>),
}

/// Reads lines such as `uniform float u_speed; // 1 0 5`.
pub fn declared(source: &str) -> Vec<Declared<'_>> {
    let mut found: Vec<Declared> = Vec::new();
    for line in source.lines() {
        let (code, comment) = line.split_once("//").unwrap_or((line, ""));
        let hints: Vec<f64> = comment
            .split_whitespace()
            .map_while(|word| word.parse().ok())
            .filter(|n: &f64| n.abs() < 1e6)
            .collect();
        for statement in code.split(';') {
            let mut words = statement
                .split([' ', '\t', ','])
                .filter(|word| !["", "lowp", "mediump", "highp"].contains(word));
            let (Some("uniform"), Some(kind)) = (words.next(), words.next()) else { continue };
            for name in words.filter(|name| !PROVIDED.contains(name) && !name.contains('[')) {
                if !found.iter().any(|known| known.name == name) {
                    found.extend(control(kind, &hints).map(|control| Declared { name, control }));
                }
            }
        }
    }
    found
}

fn control(kind: &str, hints: &[f64]) -> Option<Control> {
    let hint = |index: usize, otherwise: f64| hints.get(index).copied().unwrap_or(otherwise);
    let (start, least) = (hint(0, 0.5), hint(1, hint(0, 0.0).min(0.0)));
    let greatest =
        hint(2, (2.0 * start).max(if kind == "int" { 10.0 } else { 1.0 })).max(least + 1e-3);
    Some(match kind {
        "float" => Control::Number(Param::number("", start, least, greatest, HELP)),
        "int" => Control::Count(Param::count(
            "",
            start.clamp(least, greatest) as u32,
            least as u32,
            greatest as u32,
            HELP,
        )),
        "bool" => Control::Toggle(Param::toggle("", hint(0, 0.0) != 0.0, HELP)),
        "vec2" | "vec3" | "vec4" => {
            Control::Vector(Param::vector("", [0, 1, 2].map(|index| hint(index, 0.5)), HELP))
        }
        _ => return None,
    })
}

impl Declared<'_> {
    pub fn spec(&self) -> Spec {
        let spec: Spec = match self.control {
            Control::Number(param) => param.into(),
            Control::Count(param) => param.into(),
            Control::Toggle(param) => param.into(),
            Control::Vector(param) => param.into(),
        };
        spec.keyed(self.name)
    }

    pub fn value(&self, input: &Input) -> Uniform {
        match self.control {
            Control::Number(param) => input.get_keyed(param, self.name).into(),
            Control::Count(param) => input.get_keyed(param, self.name).into(),
            Control::Toggle(param) => input.get_keyed(param, self.name).into(),
            Control::Vector(param) => input.get_keyed(param, self.name).into(),
        }
    }
}
