use viewlab::prelude::*;

pub fn scene() -> Scene {
    let scene = crate::sliders::cube("steps", "by steps")
        .about("Each button changes one argument of the look-at or of the perspective matrix by a fixed step. Unlike in a parallel view, the radius now changes the size, and near must stay above zero.")
        .try_this("Make the cube twice as large, once by radius and once by fov. Turn it a little first: are the two pictures the same?");
    [("+", 1.0), ("-", -1.0)].into_iter().fold(scene, |scene, (mark, sign): (&str, f64)| {
        let factor = 1.1_f64.powf(sign);
        scene
            .button(&format!("near {mark}"), move |controls| controls.camera.lens.near *= factor)
            .button(&format!("far {mark}"), move |controls| controls.camera.lens.far *= factor)
            .button(&format!("radius {mark}"), move |controls| {
                controls.camera.pose.radius *= factor
            })
            .button(&format!("theta {mark}"), move |controls| {
                controls.camera.pose.theta += 5.0 * sign
            })
            .button(&format!("phi {mark}"), move |controls| controls.camera.pose.phi += 5.0 * sign)
            .button(&format!("fov {mark}"), move |controls| controls.camera.lens.fov += 5.0 * sign)
    })
}
