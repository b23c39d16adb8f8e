use viewlab::prelude::*;

pub fn scene() -> Scene {
    let window = |centre: DVec2| Bounds::around(centre, DVec2::splat(0.42));
    let lens = Lens {
        exact_bounds: false,
        ..Lens::bounded(Projection::Frustum, window(dvec2(0.0, 0.3)), 1.0, 6.0)
    };
    viewlab::scenes::house()
        .renamed("off-centre", "an off-centre frustum")
        .about("The window on the near plane need not be centred on the line of sight. This camera stands on the ground and looks level, but its window is raised, so the roof fits in and the walls stay upright. Architects buy shift lenses for this.")
        .try_this("Centre the window, and get the roof back by tilting the camera instead. What happens to the walls?")
        .answer("They lean inward. The picture plane is no longer upright, so the vertical edges get a vanishing point of their own. The raised window keeps the plane upright, and only takes another part of it.")
        .task(task())
        .teaches(&[Control::Bounds])
        .camera(Camera { pose: Pose::between([1.2, -0.55, 2.3], [0.0, -0.55, 0.0]), lens })
        .layout(Layout::Camera)
.button("centre the window", move |controls| controls.camera.lens.bounds = window(DVec2::ZERO))
        .button("raise it", move |controls| controls.camera.lens.bounds = window(dvec2(0.0, 0.3)))
        .button("tilt up", |controls| controls.camera.pose.look_around(0.0, 8.0))
}

fn task() -> Task {
    let text = "With the window centred, get the peak of the roof into the picture.";
    Task::new(text, "--bounds -0.42,0.42,-0.42,0.42 --at 0,0,0 --eye 1.2,-0.55,2.3", |attempt| {
        let is_centred = attempt.camera.lens.window(1.0).centre().length() < 0.01;
        let is_below_top = |vertex: DVec3| attempt.ndc(vertex).y <= 1.0;
        is_centred && attempt.vertices().into_iter().all(is_below_top) && attempt.sees(DVec3::ZERO)
    })
    .route("centre the window, and then tilt up")
}
