use viewlab::camera::matrix::from_rows;
use viewlab::prelude::*;

const FAMILY: Param<usize> = Param::choice(
    "family",
    "projective",
    &[("rigid", 0), ("similarity", 1), ("affine", 2), ("projective", 3)],
    "Each family allows all that the one before it does.",
);
const AMOUNT: Param<f64> =
    Param::number("amount", 1.0, 0.0, 1.0, "How far the transform is from the identity.");
const KEEPS: [&str; 4] = [
    "Keeps lengths, angles, parallels and straight lines.",
    "Keeps angles, parallels and straight lines.",
    "Keeps parallels and straight lines.",
    "Keeps straight lines.",
];

pub fn scene() -> Scene {
    Scene::new("families", "four families", describe)
        .about("Each family gives up one thing. A rigid move only turns and shifts. A similarity may also scale evenly, an affine map may stretch and shear, and a projective map may use the last row, so that w is no longer 1.")
        .try_this("In which family do the squares stop being equal in size? Which entry of the matrix is to blame?")
        .answer("In the projective one. The second entry of the last row makes w grow with y, and the divide by w then shrinks the top of the board more than the bottom.")
        .task(task())
        .param(FAMILY)
        .param(AMOUNT)
        .canvas()
}

fn describe(input: &Input) -> Result<Drawing> {
    let (family, t) = (input.get(FAMILY), input.get(AMOUNT));
    let factors = [
        DMat4::from_rotation_z(0.4 * t),
        DMat4::from_scale(DVec3::splat(1.0 - 0.25 * t)),
        from_rows([
            [1.0 + 0.2 * t, 0.6 * t, 0.0, 0.0],
            [0.0, 1.0, 0.0, 0.0],
            [0.0, 0.0, 1.0, 0.0],
            [0.0, 0.0, 0.0, 1.0],
        ]),
        from_rows([
            [1.0, 0.0, 0.0, 0.0],
            [0.0, 1.0, 0.0, 0.0],
            [0.0, 0.0, 1.0, 0.0],
            [0.0, 0.7 * t, 0.0, 1.0],
        ]),
    ];
    let matrix: DMat4 = factors[..=family].iter().product();
    let squares = input.cached((), || Image::chequered(6, Color::WHITE, Color::hex(0x4a78e8)));
    let board = Item::quad("board", Material::vertex_colors().textured(Texture::new(squares)))
        .scaled([0.5; 3]);
    Ok(Drawing::of([board.transform(matrix)])
        .on(Color::BLACK)
        .note(KEEPS[family])
        .matrix("the transform", matrix))
}

fn task() -> Task {
    let text =
        "Find the widest family in which the squares stay square, with the amount at 0.5 or more.";
    Task::new(text, "--set family=similarity", |attempt| {
        attempt.get(FAMILY) == 1 && attempt.get(AMOUNT) >= 0.5
    })
}
