//! Chapter 6: the shading language, in an editor that compiles as you type.

mod editor;
mod uniforms;

use editor::lesson;
use viewlab::prelude::*;

const PRECISION: &str = include_str!("precision.frag");

/// Its lessons, in order.
pub fn chapter() -> Chapter {
    let lessons = vec![
        the_editor(),
        types(),
        arrays(),
        control_flow(),
        built_ins(),
        samplers(),
        precision(),
        preprocessor(),
    ];
    Chapter::new(6, "ch06_shaders", "The shading language", lessons)
}

fn main() -> std::process::ExitCode {
    viewlab::run_chapter(chapter())
}

fn the_editor() -> Scene {
    lesson("editor", "the editor", include_str!("editor.frag"), &[])
        .about("Edit either shader and it is compiled at once. An error marks its own line, and the last good program keeps running. Each number or vector that you declare as a uniform gets a control; a comment after it may give its start, least and greatest value.")
        .try_this("Add this line, and then use it in the colour:\nuniform float u_blue; // 0.5 0 1")
        .answer("A slider for u_blue appears as soon as the line is there. To see it work, write color.b = u_blue; just before gl_FragColor is set.")
}

fn types() -> Scene {
    lesson("types", "types", include_str!("types.frag"), &["u_base", "swizzles: .bgr, .grb and .ggg", "vec3(v_uv.xx, 1.0)", "a mat2, a struct and a bool"])
        .about("GLSL is strict about types and generous with vectors. Nothing converts by itself, but constructors build any vector from smaller ones, and a swizzle picks components in any order. Each band shows one idea.")
        .try_this("Change 4.0 to 4 in the first line of main. What does the compiler say, and why might a desktop driver let it pass?")
        .answer("In GLSL ES, which WebGL uses, a float cannot be multiplied by an int, and the compiler refuses the line. Desktop GLSL has turned an int into a float by itself since version 1.20, so a shader that works there can fail in a browser.")
}

fn arrays() -> Scene {
    lesson("arrays", "arrays", include_str!("arrays.frag"), &["palette[0] to palette[3]", "palette[u_pick]"])
        .about("An array has one dimension and a constant size, and cannot be filled where it is declared. In a WebGL 1 fragment shader its index must be a constant or a loop's counter, so that the compiler can work every one out beforehand.")
        .try_this("Why does the shader loop over the whole palette, and not write palette[wanted]?")
        .answer("wanted is known only when the shader runs, and WebGL 1 refuses such an index. The loop can be unrolled into four comparisons with constant indices. Many drivers allow the short form all the same, so it may work here and fail in a browser.")
}

fn control_flow() -> Scene {
    lesson("control-flow", "control flow", include_str!("control_flow.frag"), &[])
        .about("This counts the steps before a point escapes the Mandelbrot set. In GLSL ES 1.00 a loop's limit must be a constant, so a variable limit is a break inside it. The keyword discard drops a fragment altogether.")
        .try_this("Tick u_hollow. What colour are the discarded pixels, and who chose it?")
        .answer("The dark grey of the border. A discarded fragment writes nothing, so its pixel keeps what was there: the clear colour, which the program chose and the shader did not.")
}

fn built_ins() -> Scene {
    lesson("built-ins", "built-in functions", include_str!("built_ins.frag"), &["step", "smoothstep", "clamp", "fract", "sin"])
        .about("The built-in functions work on whole vectors, and most of them replace an if. Each row plots one against x.")
        .try_this("Plot abs(x - u_edge) in one row. Can you build step from sign and max?")
        .answer("Return abs(d) for a V with its point at the edge. max(sign(d), 0.0) is step(u_edge, x), except exactly at the edge, where it gives 0 and step gives 1.")
}

fn samplers() -> Scene {
    lesson("samplers", "samplers", include_str!("samplers.frag"), &[])
        .about("A sampler stands for a texture unit. It can only be a uniform or a function's parameter, and all that can be done with it is to hand it on to a function such as texture2D. Where that reads is up to you.")
        .try_this("Read at v_uv * 2.0. Why are there four houses? Then try to declare a sampler2D variable inside main.")
        .answer("The coordinates now run from 0 to 2 each way, and this texture repeats. The variable does not compile: a sampler has no value that a shader could copy.")
}

fn precision() -> Scene {
    lesson("precision", "precision", PRECISION, &["highp", "mediump", "lowp"])
        .about("Every float is lowp, mediump or highp, and a phone's GPU takes you at your word. Desktop GPUs mostly do not, so this adds an offset to one ramp, rounds it as each precision may, and takes the offset away again. mediump has 10 bits, and lowp need not even reach past 2.")
        .try_this("Set u_offset to 0 and raise it, as a clock would. When does the lowp row give up, and when does the mediump row break into bands?")
        .answer("lowp loses its right end as soon as the offset passes 1, and is flat from 2. mediump's steps double in width whenever the offset doubles: there are 128 from an offset of 8, and 32 from 32.")
        .task(Task::new("Find the least offset at which the lowp row is all one colour.", "--set u_offset=2", |attempt| {
            attempt.setting("fragment") == PRECISION && (attempt.number("u_offset") - 2.05).abs() < 0.06
        }))
}

fn preprocessor() -> Scene {
    lesson("preprocessor", "the preprocessor", include_str!("preprocessor.frag"), &[])
        .about("Lines that start with # are dealt with before the shader is compiled. #define replaces text, and #if keeps or drops whole lines, so a choice made here costs nothing for each pixel. One text can then serve many programs.")
        .try_this("Set SHAPE to 2. And why is the background dark red, when the red is multiplied by inside?")
        .answer("The disc becomes a square. A macro is only text: the line becomes 0.2 + 0.2 * inside, and the first 0.2 is added everywhere. Write ((x) + (x)), and the background is black.")
}
