//! Surfaces from samples.

mod delaunay;
mod filled;
mod floating_horizon;
mod line_strips;
mod terrain;

fn main() -> std::process::ExitCode {
    viewlab::run(vec![
        line_strips::scene(),
        filled::scene(),
        floating_horizon::scene(),
        terrain::scene(),
        delaunay::scene(),
    ])
}
