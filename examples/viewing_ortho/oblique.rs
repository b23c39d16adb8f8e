use viewlab::camera::matrix::shear_projectors;
use viewlab::prelude::*;

const THETA: Param<f64> =
    Param::number("shear-theta", 65.0, 40.0, 140.0, "The projectors' angle to the x axis.")
        .unit("°")
        .label("cube's θ");
const PHI: Param<f64> = Param::number("shear-phi", 65.0, 40.0, 140.0, "Their angle to the y axis.")
    .unit("°")
    .label("cube's φ");

pub fn scene() -> Scene {
    Scene::new("oblique", "oblique is shear, then ortho", describe)
        .about("This camera is plain orthographic. The cube itself has been sheared by H, which slides x by -z cot θ and y by -z cot φ. The picture is exactly an oblique view of the straight cube, so no new kind of projection is needed.")
        .try_this("Set the cube's angles to 90°, choose the oblique projection, and set its shear to 65° and 65°. What differs in the observer's pane?")
        .answer("There the cube is straight again, and the view volume leans instead. The camera's picture is the same, as it is the same H, now a factor of the projection matrix.")
        .task(task())
        .teaches(&[Control::Projection, Control::Matrices])
        .camera(Camera::at([0.0, 0.0, 3.0], Lens::ortho(1.6, 1.5, 4.5)))
        .param(THETA)
        .param(PHI)
}

fn describe(input: &Input) -> Result<Drawing> {
    let shear = shear_projectors([input.get(THETA), input.get(PHI)], 0.0);
    let faces = [0xffcf3f, 0xd85cc6, 0x4fd3e0, 0x4cc26a, 0xf0524a, 0x4a78e8].map(Color::hex);
    let cube = Item::new(
        "cube",
        input.cached((), || shapes::colored_cube(1.0, faces)),
        Material::vertex_colors(),
    );
    Ok(Drawing::of([cube.transform(shear)]).matrix("H", shear))
}

fn task() -> Task {
    Task::ghost("Shear the cube into the pink outline.", "--set shear-theta=120 --set shear-phi=60")
        .route("the cube's θ 120, and its φ 60")
}
