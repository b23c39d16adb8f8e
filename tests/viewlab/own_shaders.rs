//! Shaders written with the textbooks' names, and names that nothing feeds.

use viewlab::prelude::*;

use crate::support::*;

fn cube_with(vertex: &str, fragment: &str) -> App {
    let material = Material::custom(Shader::new(vertex, fragment))
        .textured(Texture::new(Image::chequered(2, Color::RED, Color::BLUE)));
    cube_of(material)
}

fn cube_of(material: Material) -> App {
    let light = Light::directional(dvec3(1.0, 2.0, 3.0), Color::grey(0.7));
    let faces = [0xffcf3f, 0xd85cc6, 0x4fd3e0, 0x4cc26a, 0xf0524a, 0x4a78e8].map(Color::hex);
    let cube = Item::new("cube", shapes::colored_cube(1.0, faces), material).turned(DVec3::Y, 20.0);
    let drawing = Drawing::of([cube]).lit_by(Lighting::new(Color::grey(0.2), [light]));
    App::of(vec![Scene::new("cube", "cube", move |_| Ok(drawing.clone()))])
}

const VIEW: &str = "--plain --size 80x60";

#[test]
fn each_books_names_draw_what_viewlabs_own_shader_does() {
    let colored = cube_of(Material::vertex_colors()).render(VIEW);
    for (position, color, matrices) in [
        ("a_Position", "a_Color", "u_MvpMatrix"),
        ("a_Position", "a_Color", "u_ProjMatrix, u_ViewMatrix, u_ModelMatrix"),
        ("a_Position", "a_Color", "u_ViewProjMatrix, u_xformMatrix"),
        ("vPosition", "vColor", "projectionMatrix, modelViewMatrix"),
        ("aVertexPosition", "aVertexColor", "uProjectionMatrix, uModelViewMatrix"),
    ] {
        let product = matrices.replace(',', " *");
        let vertex = format!(
            "attribute vec4 {color}; attribute vec4 {position}; uniform mat4 {matrices}; varying vec4 c;
             void main() {{ gl_Position = {product} * {position}; c = {color}; }}"
        );
        let fragment = "#ifdef GL_ES\nprecision mediump float;\n#endif\nvarying vec4 c; void main() { gl_FragColor = c; }";
        assert!(
            cube_with(&vertex, fragment).render(VIEW).difference(&colored, 1) < 0.002,
            "{matrices}"
        );
    }

    let lit = cube_of(Material::lit(Color::WHITE)).render(VIEW);
    let vertex = "attribute vec4 a_Position, a_Color, a_Normal; uniform mat4 u_MvpMatrix, u_NormalMatrix;
        uniform vec3 u_LightColor, u_LightDirection, u_AmbientLight; varying vec3 c;
        void main() {
            gl_Position = u_MvpMatrix * a_Position;
            float share = max(dot(normalize(vec3(u_NormalMatrix * a_Normal)), u_LightDirection), 0.0);
            c = a_Color.rgb * (u_LightColor * share + u_AmbientLight);
        }";
    let fragment = "varying vec3 c; void main() { gl_FragColor = vec4(c, 1.0); }";
    assert!(cube_with(vertex, fragment).render(VIEW).difference(&lit, 2) < 0.002);

    let vertex = "attribute vec4 a_Position; attribute vec2 a_TexCoord; uniform mat4 u_MvpMatrix; varying vec2 t;
        void main() { gl_Position = u_MvpMatrix * a_Position; t = a_TexCoord; }";
    let fragment = "uniform sampler2D u_Sampler; varying vec2 t; void main() { gl_FragColor = texture2D(u_Sampler, t); }";
    let textured = cube_with(vertex, fragment).render(VIEW);
    assert!(textured.count(RED) > 50 && textured.count([0, 0, 255, 255]) > 50);
}

#[test]
fn a_name_that_nothing_feeds_is_named() {
    let folder = Folder::new();
    folder.write(
        "own.vert",
        "attribute vec4 a_Position; attribute float a_Weight; uniform mat4 u_Bone; varying vec2 v_uv;
         void main() { gl_Position = u_Bone * a_Position; v_uv = a_Position.xy + a_Weight; }",
    );
    folder.write("own.frag", "uniform sampler2D u_Bumps; varying vec2 v_uv; void main() { gl_FragColor = texture2D(u_Bumps, v_uv); }");
    for api in ["es2", "core", "legacy"] {
        let output = folder.run(&format!(
            "render --gl {api} --lesson 6.1 --set vertex-file=own.vert --set fragment-file=own.frag --size 64x64 -o a.png"
        ));
        let warnings = String::from_utf8(output.stderr).unwrap();
        for named in [
            "attribute a_Weight",
            "uniform u_Bone, so it is the identity",
            "uniform u_Bumps, so it is a chequerboard",
        ] {
            assert!(warnings.contains(named), "{api}: {warnings}");
        }
        assert!(warnings.lines().count() == 3 && read_png(folder.path("a.png")).count(WHITE) > 100);
    }
}
