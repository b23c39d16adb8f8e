use viewlab::prelude::*;

use super::look_at::{BLUE, GREEN, RED, YELLOW};

const TEST: Param<bool> = Param::toggle(
    "depth-test",
    true,
    "Keeps a fragment only if it is the nearest so far at its pixel.",
);
const ORDER: Param<[usize; 3]> = Param::choice(
    "order",
    "near-first",
    &[("near-first", [0, 1, 2]), ("far-first", [2, 1, 0])],
    "Which triangles are drawn first.",
);

pub fn scene() -> Scene {
    Scene::new("depth-buffer", "depth buffer", describe)
        .about("Left alone, GL paints each triangle over the last. The depth buffer remembers how near the nearest fragment at each pixel was, and turns farther ones away, so the order of drawing no longer matters.")
        .try_this("Switch the test off and draw far first. The picture is right again; from where would it be wrong?")
        .answer("From behind, where the green triangles are the nearest and yet are drawn first. Without the test, the order has to be sorted again whenever the camera moves.")
        .task(task())
        .teaches(&[Control::Radius, Control::Theta])
        .camera(Camera::at([0.0, 0.0, 5.0], Lens::perspective(30.0, 1.0, 100.0)))
        .layout(Layout::Camera)
        .param(TEST)
        .param(ORDER)
}

/// Three triangles at x = -0.75 and three at 0.75, each row in the given order of depth.
pub fn two_rows(order: [usize; 3]) -> [Item; 2] {
    let corners = order.map(|rank| {
        [[0.0, 1.0], [-0.5, -1.0], [0.5, -1.0]].map(|[x, y]| [x, y, -2.0 * rank as f32])
    });
    let colors = order.map(|rank| [BLUE, YELLOW, GREEN][rank]).map(|color| [color, color, RED]);
    let row = Item::new(
        "rows",
        Mesh::new(Primitive::Triangles, corners.concat()).with_colors(colors.concat()),
        Material::vertex_colors(),
    );
    [-0.75, 0.75].map(|x| row.clone().at([x, 0.0, 0.0]))
}

fn describe(input: &Input) -> Result<Drawing> {
    Ok(Drawing::of(two_rows(input.get(ORDER)).map(|row| row.depth_test(input.get(TEST))))
        .on(Color::BLACK))
}

fn task() -> Task {
    let text = "With the test off and the blue triangles drawn first, find a place from which all six show, the nearer over the farther.";
    Task::new(text, "--set depth-test=false --theta 180 --radius 10", |attempt| {
        let is_painted_from_blue = !attempt.get(TEST) && attempt.get(ORDER)[0] == 0;
        let is_behind_all = attempt.camera.pose.eye().z < -4.0;
        let all_show = attempt.vertices().chunks(3).all(|triangle| attempt.sees_part_of(triangle));
        is_painted_from_blue && is_behind_all && all_show
    })
}
