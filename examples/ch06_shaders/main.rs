//! Chapter 6: the shading language, in an editor that compiles as you type.

mod editor;
mod uniforms;

use editor::lesson;

fn main() -> std::process::ExitCode {
    viewlab::run(vec![
        lesson("editor", "the editor", include_str!("editor.frag"))
            .about("Edit either shader and it is compiled at once. An error marks its own line, and the last good program keeps running. Each uniform that you declare gets a control; a comment after it may give its start, least and greatest value.")
            .try_this("Add the line: uniform float u_blue; // 0.5 0 1. Then use it in the colour."),
        lesson("types", "types", include_str!("types.frag"))
            .about("GLSL is strict about types and generous with vectors. Nothing converts by itself, but constructors build any vector from smaller ones, and a swizzle picks components in any order. Each band shows one idea.")
            .try_this("Change 4.0 to 4 in the first line of main. What does the compiler say, and why might a desktop driver let it pass?"),
        lesson("control-flow", "control flow", include_str!("control_flow.frag"))
            .about("This counts the steps before a point escapes the Mandelbrot set. In GLSL ES 1.00 a loop's limit must be a constant, so a variable limit is a break inside it. The keyword discard drops a fragment altogether.")
            .try_this("Tick u_hollow. What colour are the discarded pixels, and who chose it?"),
        lesson("built-ins", "built-in functions", include_str!("built_ins.frag"))
            .about("The built-in functions work on whole vectors, and most of them replace an if. Each row plots one against x: step, smoothstep, clamp, fract and sin, from the top down.")
            .try_this("Plot abs(x - u_edge) in one row. Can you build step from sign and max?"),
        lesson("precision", "precision", include_str!("precision.frag"))
            .about("Every float is lowp, mediump or highp, and a phone's GPU takes you at your word. Desktop GPUs mostly do not, so this rounds one ramp as each may: highp at the top, then mediump with 10 bits, then lowp, which need not even reach past 2.")
            .try_this("Set u_offset to 0 and raise it, as a clock would. When does the lowp row give up, and when does the mediump row break into bands?"),
    ])
}
