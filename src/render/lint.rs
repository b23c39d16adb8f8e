//! Mistakes in a shader that a driver lets pass, though the picture or a web page suffers.

use crate::gl::{without_comments, words};

/// What there is to say about a pair of shaders that compiled.
pub fn remarks(vertex: &str, fragment: &str) -> Vec<String> {
    let [vertex, fragment] = [vertex, fragment].map(without_comments);
    let has = |text: &str, wanted: &str| words(text).any(|word| word == wanted);
    let mut remarks = Vec::new();
    if !has(&vertex, "gl_Position") {
        remarks.push("the vertex shader never sets gl_Position, so its vertices have no place");
    }
    if !["gl_FragColor", "gl_FragData", "discard"].iter().any(|output| has(&fragment, output)) {
        remarks.push("the fragment shader never sets gl_FragColor, so its pixels get any colour");
    }
    if has(&vertex, "while") || has(&fragment, "while") {
        remarks.push(
            "a browser would refuse this, as WebGL 1 has no while; use for, with a constant limit",
        );
    }
    remarks.into_iter().map(String::from).collect()
}
