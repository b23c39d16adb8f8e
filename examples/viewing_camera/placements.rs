use viewlab::camera::placement::{ElevationAzimuthTwist, Placement};
use viewlab::prelude::*;

const EYE: DVec3 = dvec3(0.0, 1.2, 4.6);

pub fn scene() -> Scene {
    viewlab::scenes::house()
        .renamed("placements", "other ways to place it")
        .about("A look-at is one way among many. A pilot gives yaw, pitch and roll; an astronomer, elevation and azimuth; a draughtsman, a point and the normal of a plane. Each tab on the left shows the same camera in other numbers, and all come to one view matrix.")
        .try_this("Press straight down, and open the tab yaw, pitch, roll. The pitch is -90. What do yaw and roll do now?")
        .answer("The same thing: both turn the camera about the vertical, and no slider is left to swing it sideways. That is gimbal lock. It is a fault of the three angles, and not of the camera.")
        .task(task())
        .teaches(&[Control::Placement, Control::Matrices])
        .camera(Camera::at(EYE, Lens::perspective(45.0, 1.0, 9.0)))
        .button("straight down", |controls| {
            controls.camera.pose = Pose::spherical(EYE.length(), 90.0, 90.0);
controls.camera.pose.up = DVec3::NEG_Z;
        })
        .button("from the front", |controls| controls.camera.pose = Pose::between(EYE, DVec3::ZERO))
}

fn task() -> Task {
    let text = "From the front, tilt the horizon by 30° without moving the eye.";
    Task::new(text, "--up 0.5,0.838,-0.219", |attempt| {
        let pose = attempt.camera.pose;
        let twist = ElevationAzimuthTwist::from_pose(&pose).twist;
        pose.eye().distance(EYE) < 0.05 && (twist.abs() - 30.0).abs() <= 2.0
    })
    .route("under yaw, pitch, roll, set the roll to 30")
}
