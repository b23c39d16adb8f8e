//! Chapter 3: many vertices at once, and moving them.

mod by_formula;
mod by_matrix;
mod primitives;
mod vertex_buffer;

fn main() -> std::process::ExitCode {
    viewlab::run(vec![
        vertex_buffer::scene(),
        primitives::scene(),
        by_formula::scene(),
        by_matrix::scene(),
    ])
}
