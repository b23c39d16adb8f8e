use viewlab::prelude::*;

/// The posts stand at these distances from where the eye starts.
const DISTANCES: [f64; 5] = [2.0, 3.5, 5.0, 6.5, 8.0];
const EYE: DVec3 = dvec3(0.0, 0.0, 4.0);

pub fn scene() -> Scene {
    Scene::new("depth", "depth against near", describe)
        .about("Five posts stand evenly spaced, from 2 to 8 away, and each is painted with its own depth, from black at 0 to white at 1. After the divide, depth follows 1/distance: half of all its values lie between near and about twice near. What is left may be too few to tell surfaces apart.")
        .try_this("Which spreads the posts' depths more: bringing far in from 10 to 8.5, or moving near out from 0.05 to 0.5?")
        .answer("Near, by a long way: it spreads them about ten times as wide, and far changes next to nothing. When surfaces fight, push near out as far as the scene allows.")
        .task(task())
        .teaches(&[Control::Near, Control::Far, Control::Depth])
        .camera(Camera::at(EYE, Lens::perspective(45.0, 0.05, 10.0)))
        .layout(Layout::Camera)
}

/// The middle of a post's front. They fan out, so that none hides another.
fn front(index: usize) -> DVec3 {
    let distance = DISTANCES[index];
    EYE + dvec3(0.15 * (index as f64 - 2.0) * distance, 0.0, -distance)
}

fn describe(input: &Input) -> Result<Drawing> {
    let clip_from_world = input.camera().clip_from_world(1.0) * input.model();
    let post = input.cached((), || shapes::cuboid([-0.1, -0.5, -0.2], [0.1, 0.5, 0.0]));
    let mut drawing = Drawing::of([]).on(Color::hex(0x1c2c4c));
    for index in 0..DISTANCES.len() {
        let depth = (clip_from_world.project_point3(front(index)).z + 1.0) / 2.0;
        let grey = Color::grey(if depth.is_finite() { depth.clamp(0.0, 1.0) as f32 } else { 0.0 });
        let label = Label::at(front(index) + DVec3::Y * 0.5, format!("{depth:.3}")).side(0.0, 1.2);
        drawing = drawing
            .item(Item::new("posts", post.clone(), Material::unlit(grey)).at(front(index)))
            .label(label);
    }
    Ok(drawing)
}

fn task() -> Task {
    let text = "Spread the posts over at least half of the depth range, and cut none.";
    Task::new(text, "--near 1.5", |attempt| {
        let (first, last) = (front(0), front(DISTANCES.len() - 1));
        attempt.sees(first)
            && attempt.sees(last)
            && attempt.ndc(last).z - attempt.ndc(first).z >= 1.0
    })
}
