//! Chapter 8: light and shade.

mod ambient;
mod directional;
mod normals;
mod point;

fn main() -> std::process::ExitCode {
    viewlab::run(vec![directional::scene(), ambient::scene(), normals::scene(), point::scene()])
}
