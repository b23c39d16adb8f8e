//! The classical projections, family by family.

mod axonometric;
mod multiview;
mod oblique;
mod perspective;
mod tour;

fn main() -> std::process::ExitCode {
    viewlab::run(vec![
        multiview::scene(),
        axonometric::scene(),
        oblique::scene(),
        perspective::scene(),
    ])
}
