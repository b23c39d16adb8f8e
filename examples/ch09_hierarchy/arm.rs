use viewlab::prelude::*;

use super::joint::{ELBOW, SHOULDER, joint, limb, stage, with_two_joints};

const WRIST: Param<f64> = Param::number("wrist", 90.0, -180.0, 180.0, "Twists the hand.").unit("°");
const GRIP: Param<f64> = Param::number("grip", 15.0, -20.0, 60.0, "Opens the fingers.").unit("°");

pub fn scene() -> Scene {
    with_two_joints(Scene::new("arm", "a robot arm", describe))
        .about("At the hand the chain becomes a tree: both fingers start from the hand's matrix, and neither sees the other's turn. Z and X twist the wrist, C and V work the fingers.")
        .try_this("How many matrices are multiplied to place one finger? Which of them are shared with the other?")
        .answer("Ten. The shoulder, the elbow and the wrist are each a move and a turn, and both fingers share those six. Then each has four of its own: a move to its side, a move up, a turn and a scale.")
        .task(task())
        .param(WRIST)
        .param(GRIP)
        .key(Key::Char('z'), "twist the wrist", |controls| controls.step(WRIST, -5.0))
        .key(Key::Char('x'), "twist it back", |controls| controls.step(WRIST, 5.0))
        .key(Key::Char('c'), "close the fingers", |controls| controls.step(GRIP, -5.0))
        .key(Key::Char('v'), "open them", |controls| controls.step(GRIP, 5.0))
}

fn describe(input: &Input) -> Result<Drawing> {
    let upper = joint(DMat4::IDENTITY, 0.2, DVec3::Y, input.get(SHOULDER));
    let fore = joint(upper, 1.2, DVec3::NEG_Z, input.get(ELBOW));
    let hand = joint(fore, 1.1, DVec3::Y, input.get(WRIST));
    let finger = |side: f64| {
        let knuckle = hand * DMat4::from_translation(DVec3::Z * 0.22 * side);
        limb(
            input,
            joint(knuckle, 0.18, DVec3::X, input.get(GRIP) * side),
            [0.12, 0.45, 0.1],
            0xf0524a,
        )
    };
    let limbs = [
        limb(input, DMat4::IDENTITY, [1.2, 0.2, 1.2], 0x8d97a6),
        limb(input, upper, [0.36, 1.2, 0.36], 0x4a78e8),
        limb(input, fore, [0.28, 1.1, 0.44], 0xffb030),
        limb(input, hand, [0.24, 0.18, 0.64], 0x4cc26a),
        finger(-1.0),
        finger(1.0),
    ];
    Ok(stage(limbs).featuring(hand).matrix("hand", hand))
}

fn task() -> Task {
    let text = "Point the forearm level, toward -x, with the fingers open wide.";
    Task::new(text, "--set elbow=-90 --set grip=50", |attempt| {
        let upper = joint(DMat4::IDENTITY, 0.0, DVec3::Y, attempt.get(SHOULDER));
        let fore = joint(upper, 0.0, DVec3::NEG_Z, attempt.get(ELBOW));
        fore.y_axis.x < -0.98 && attempt.get(GRIP) >= 35.0
    })
}
