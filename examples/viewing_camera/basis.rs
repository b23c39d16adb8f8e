use viewlab::camera::matrix::from_rows;
use viewlab::prelude::*;

const STEP: Param<u32> = Param::count("step", 4, 0, 4, "How much of the construction is shown.");
const EYE: Param<DVec3> = Param::vector(
    "eye",
    [-1.2, 0.7, 0.6],
    "Where the camera being built stands; it looks at the origin.",
);
const UP: Param<DVec3> = Param::vector("up", [0.0, 1.0, 0.0], "A rough idea of which way is up.");
const STEPS: [&str; 5] = [
    "Given: the eye, the point it looks at, and up.",
    "w = normalize(eye - at) points backward.",
    "u = normalize(up × w) points to the right.",
    "v = w × u is the true up, at right angles to both.",
    "With u, v, w as rows, after a move by -eye, that is the view matrix.",
];

pub fn scene() -> Scene {
    Scene::new("basis", "building u, v, w", describe)
        .about("You are watching a second camera being built. A look-at finds its three axes with two cross products. Up need not be at right angles to the line of sight: it only picks the plane that v lies in.")
        .try_this("Change up without changing v. Then put the eye at 0, 1, 0, straight above the origin: which step fails?")
        .answer("Any up in the plane of w and v will do, so long as it stays on v's side of the line of sight. From straight above, up is parallel to w: their cross product is zero, and step 2 has nothing to normalize.")
        .task(task())
        .camera(Camera::at([1.1, 3.0, 3.7], Lens::perspective(45.0, 1.0, 9.0)))
        .layout(Layout::Camera)
        .param(STEP)
        .param(EYE)
        .param(UP)
}

fn describe(input: &Input) -> Result<Drawing> {
    let (step, eye, up) = (input.get(STEP) as usize, input.get(EYE), input.get(UP));
    let w = eye.normalize_or_zero();
    let u = up.cross(w).normalize_or_zero();
    let v = w.cross(u);

    let mut drawing = Drawing::of([super::default_camera::cube(input)]).note(STEPS[step]);
    drawing = drawing.item(Item::line(
        "line of sight",
        eye,
        DVec3::ZERO,
        input.ink().with_alpha(0.3),
        1.0,
    ));
    let axes = [
        ("up", up.normalize_or_zero(), input.ink()),
        ("w", w, Color::AXES[2]),
        ("u", u, Color::AXES[0]),
        ("v", v, Color::AXES[1]),
    ];
    for (name, axis, color) in axes.into_iter().take(step + 1) {
        drawing = drawing
            .item(Item::line(name, eye, eye + axis * 0.7, color, 3.0))
            .label(Label::at(eye + axis * 0.82, name).color(color));
    }
    drawing = drawing
        .item(Item::dot("eye", eye, input.ink(), 10.0))
        .label(Label::at(eye, "eye").side(-0.5, -1.3));
    Ok(match step {
        2.. if u == DVec3::ZERO => drawing
            .warning("up × w is zero, so u has no direction; tilt up away from the line of sight"),
        4 => {
            let row = |axis: DVec3| axis.extend(-axis.dot(eye)).to_array();
            drawing.matrix(
                "the built camera's view matrix",
                from_rows([row(u), row(v), row(w), [0.0, 0.0, 0.0, 1.0]]),
            )
        }
        _ => drawing,
    })
}

fn task() -> Task {
    let text = "Lean up by 15° or more without changing v. Hint: add some of eye to it.";
    Task::new(text, "--set up=-0.6,1.35,0.3", |attempt| {
        let (w, up) = (attempt.get(EYE).normalize_or_zero(), attempt.get(UP));
        let v_from = |up: DVec3| w.cross(up.cross(w)).normalize_or_zero();
        up.angle_between(DVec3::Y) >= 15f64.to_radians() && v_from(up).dot(v_from(DVec3::Y)) > 0.998
    })
}
