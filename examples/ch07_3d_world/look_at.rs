use viewlab::prelude::*;

pub const GREEN: Color = Color::rgb(0.4, 1.0, 0.4);
pub const YELLOW: Color = Color::rgb(1.0, 1.0, 0.4);
pub const BLUE: Color = Color::rgb(0.4, 0.4, 1.0);
pub const RED: Color = Color::rgb(1.0, 0.4, 0.4);

pub fn scene() -> Scene {
    let step = |by: DVec3| {
        move |controls: &mut Controls| {
            let pose = controls.camera.pose;
            controls.camera.pose = Pose::between(pose.eye() + by * 0.05, pose.at).continuing(&pose);
        }
    };
    Scene::new("look-at", "look-at", |_| Ok(Drawing::of([three_triangles()]).on(Color::BLACK)))
        .about("Three things place a camera: the eye, the point it looks at, and which way is up. The view matrix made from them moves the world so that the eye is at the origin, facing -z. The arrow keys move the eye along x and y. The far plane takes a corner off the green triangle: the observer sees that, but from the eye the others hide it.")
        .try_this("Move the eye until the three triangles line up. What has become of the view matrix?")
        .answer("Its top left 3×3 has become the identity, since the camera's axes are now the world's. All that is left is the last column, which moves the world back by the eye's distance.")
        .task(task())
        .teaches(&[Control::Theta, Control::Phi, Control::Far, Control::Matrices])
        .observer(-85.0, 20.0, 1.0)
        .camera(Camera::at([0.2, 0.25, 0.25], Lens::ortho(1.0, -1.0, 1.0)))
        .key(Key::Left, "the eye goes toward -x", step(DVec3::NEG_X))
        .key(Key::Right, "the eye goes toward +x", step(DVec3::X))
        .key(Key::Up, "the eye goes toward +y", step(DVec3::Y))
        .key(Key::Down, "the eye goes toward -y", step(DVec3::NEG_Y))
}

pub fn three_triangles() -> Item {
    let upright = |z: f32| [[0.0, 0.5, z], [-0.5, -0.5, z], [0.5, -0.5, z]];
    let inverted = [[0.5, 0.4, -0.2], [-0.5, 0.4, -0.2], [0.0, -0.6, -0.2]];
    let mesh = Mesh::new(Primitive::Triangles, [upright(-0.4), inverted, upright(0.0)].concat())
        .with_colors([GREEN, GREEN, RED, RED, YELLOW, YELLOW, BLUE, BLUE, RED]);
    Item::new("stack of triangles", mesh, Material::vertex_colors())
}

fn task() -> Task {
    let text = "Look straight at the blue triangle, so that it hides the green one.";
    Task::new(text, "--theta 0", |attempt| {
        attempt.camera.pose.basis().w.angle_between(DVec3::Z) < 1f64.to_radians()
            && attempt.sees(DVec3::ZERO)
    })
}
