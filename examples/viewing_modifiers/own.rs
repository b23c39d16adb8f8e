use viewlab::prelude::*;

const AMOUNT: Param<f64> = Param::number("amount", 0.5, -1.0, 1.0, "The uniform u_amount.");
const MODIFIER: Param<String> = Param::code("modifier", BULGE, "The start of the vertex shader.");

const BULGE: &str = "\
uniform float u_amount;

// p is a point of the cylinder, whose y runs from -1 to 1.
vec3 modify(vec3 p) {
    float bulge = 1.0 - p.y * p.y;
    p.xz *= 1.0 + u_amount * bulge;
    return p;
}
";

pub fn scene() -> Scene {
    Scene::new("own", "your own modifier", describe)
        .about("A modifier is only a function from a point to a point, and this one is yours to write. The rest of the vertex shader calls it three times: for the vertex, and for two points close by, whose cross product is the new normal. So the light follows with no Jacobian to work out.")
        .try_this("Make the cylinder sway from side to side like a snake. Then try a sharp step: why does it come out slanted?")
        .answer("p.x += 0.3 * u_amount * sin(6.0 * p.y); makes the snake. A modifier moves only the vertices that there are, and here they lie in rings 1/32 apart. Between two rings the surface is always straight.")
        .camera(Camera::at([0.8, 1.6, 5.5], Lens::perspective(40.0, 1.0, 10.0)))
        .layout(Layout::Camera)
        .param(AMOUNT)
        .param(MODIFIER)
}

fn describe(input: &Input) -> Result<Drawing> {
    let cylinder = input.cached((), || shapes::cylinder(0.45, 2.0, 64, 64));
    let squares =
        input.cached((), || Image::chequered(8, Color::hex(0xfff0d8), Color::hex(0x4a78e8)));
    let vertex = input.get(MODIFIER) + include_str!("own.vert");
    let shader = Shader::new(&vertex, include_str!("deform.frag"))
        .with("u_amount", input.get(AMOUNT))
        .with("u_show_normals", false);
    Ok(Drawing::of([Item::new(
        "cylinder",
        cylinder,
        Material::custom(shader).textured(Texture::new(squares)),
    )]))
}
