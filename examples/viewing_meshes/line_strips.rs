use viewlab::prelude::*;

const SAMPLES: Param<u32> =
    Param::count("samples", 40, 4, 80, "The number of samples along each side.");
const ROWS: Param<bool> = Param::toggle("along-x", true, "Draws a strip for each row.");
const COLUMNS: Param<bool> = Param::toggle("along-z", false, "Draws a strip for each column.");

pub fn scene() -> Scene {
    framed(Scene::new("line-strips", "line strips", describe))
        .about("The simplest plot of y = f(x, z) samples it on a grid, and draws each row as one line strip. Lines hide nothing, so the far side shows through the near one.")
        .try_this("Add the strips along z. Is the shape clearer, or less clear? Can you tell whether you are looking from above or below?")
        .answer("The net shows the curves better, but has twice the clutter. And hardly: with nothing hidden, only the slight perspective says which side is the nearer, so the picture can flip in your mind.")
        .task(task())
        .param(SAMPLES)
        .param(ROWS)
        .param(COLUMNS)
}

/// sin(r)/r, with r = 2π √(x² + z²).
pub fn sombrero(x: f64, z: f64) -> f64 {
    let r = std::f64::consts::TAU * x.hypot(z);
    if r == 0.0 { 1.0 } else { r.sin() / r }
}

pub fn framed(scene: Scene) -> Scene {
    scene
        .camera(Camera {
            pose: Pose::between([1.3, 2.0, 3.4], [0.0, 0.2, 0.0]),
            lens: Lens::perspective(40.0, 1.0, 8.0),
        })
        .layout(Layout::Camera)
}

fn describe(input: &Input) -> Result<Drawing> {
    let count = input.get(SAMPLES) as usize;
    let grid = Grid::plot(count, count, sombrero);
    let strip = |points: Vec<Option<Vec3>>| {
        Item::new(
            "plot",
            Mesh::new(Primitive::LineStrip, points.into_iter().flatten()),
            Material::unlit(input.ink()),
        )
    };
    let rows = (0..count)
        .filter(|_| input.get(ROWS))
        .map(|row| strip((0..count).map(|column| grid.point(row, column)).collect()));
    let columns = (0..count)
        .filter(|_| input.get(COLUMNS))
        .map(|column| strip((0..count).map(|row| grid.point(row, column)).collect()));
    Ok(Drawing::of(rows.chain(columns)).without_guides())
}

fn task() -> Task {
    let text = "Draw a square net with exactly twenty draw calls.";
    Task::new(text, "--set samples=10 --set along-z=true", |attempt| {
        attempt.get(ROWS) && attempt.get(COLUMNS) && attempt.drawing.items.len() == 20
    })
}
