use viewlab::camera::Distortion;
use viewlab::prelude::*;

const K1: Param<f64> = Param::number("k1", -0.15, -0.6, 0.6, "How the stretch grows with r².");
const K2: Param<f64> = Param::number("k2", 0.0, -0.3, 0.3, "How the stretch grows with r⁴.");
const P1: Param<f64> = Param::number("p1", 0.0, -0.1, 0.1, "The lens's tilt about x.");
const P2: Param<f64> = Param::number("p2", 0.0, -0.1, 0.1, "The lens's tilt about y.");

/// The lines on each side of the wall's middle, and the gap between them.
const LINES: i32 = 24;
const GAP: f32 = 0.25;

pub fn scene() -> Scene {
    Scene::new("distortion", "a real lens", describe)
        .about("A real lens bends straight lines, which no matrix can. So distortion is a step of its own, after the divide: a point that is r from the middle moves out to r (1 + k1 r² + k2 r⁴). A negative k1 gives the barrel of a wide lens, and a positive one a pincushion. Every line on this wall is straight.")
        .try_this("Move k1 both ways. Which lines stay straight? Now take it to -0.6. Why does the picture end in a circle?")
        .answer("Those through the middle, since each point only moves toward it or away. With a strong barrel the formula turns back: past some r, points that lie further out would land further in. No lens does that, so viewlab draws nothing beyond the turn. A program that forgets this shows things that are far outside its picture.")
        .task(task())
        .teaches(&[])
        .camera(Camera::at([0.0, 0.0, 2.0], Lens::perspective(50.0, 0.5, 6.0)))
        .layout(Layout::Camera)
        .param(K1)
        .param(K2)
        .param(P1)
        .param(P2)
}

fn describe(input: &Input) -> Result<Drawing> {
    let distortion = Distortion::new(&[K1, K2, P1, P2].map(|param| input.get(param)))?;
    let wall = input.cached((), || {
        let end = LINES as f32 * GAP;
        let places = (-LINES..=LINES).map(|line| line as f32 * GAP);
        let ends = places
            .flat_map(|at| [[at, -end, 0.0], [at, end, 0.0], [-end, at, 0.0], [end, at, 0.0]]);
        Mesh::new(Primitive::Lines, ends)
    });
    let wall = Item::new("wall", wall, Material::unlit(Color::hex(0x4a78e8)).width(1.5));
    let fold = match distortion.reach().atan().to_degrees() {
        89.0.. => "The formula never turns back.".into(),
        angle => format!("The formula turns back {angle:.0}° from the line of sight."),
    };
    Ok(Drawing::of([wall]).without_guides().within(2.0).through(distortion).note(fold))
}

fn task() -> Task {
    let text = "Keep k1 at -0.4 or lower, and find a k2 with which the formula never turns back.";
    Task::new(text, "--set k1=-0.4 --set k2=0.1", |attempt| {
        let never_turns = attempt.drawing.distortion.is_some_and(|lens| lens.reach().is_infinite());
        attempt.get(K1) <= -0.4 && never_turns
    })
}
