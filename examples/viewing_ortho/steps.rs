use viewlab::prelude::*;

pub fn scene() -> Scene {
    let scene = crate::sliders::cube("steps", "by steps")
        .about("Each button changes one argument of the look-at or of the orthographic matrix by a fixed step. Watch which entries light up below: the pose touches only the view matrix, and the box only the projection.")
        .try_this("Make the box wider. Why does the cube get narrower? And why does the radius change what is cut, but not the size?");
    [("+", 1.0), ("-", -1.0)].into_iter().fold(scene, |scene, (mark, sign): (&str, f64)| {
        let factor = 1.1_f64.powf(sign);
        let resize = move |controls: &mut Controls, growth: DVec2| {
            let bounds = &mut controls.camera.lens.bounds;
            *bounds = Bounds::around(
                bounds.centre(),
                dvec2(bounds.width(), bounds.height()) / 2.0 * growth,
            );
        };
        scene
            .button(&format!("theta {mark}"), move |controls| {
                controls.camera.pose.theta += 5.0 * sign
            })
            .button(&format!("phi {mark}"), move |controls| controls.camera.pose.phi += 5.0 * sign)
            .button(&format!("radius {mark}"), move |controls| {
                controls.camera.pose.radius *= factor
            })
            .button(&format!("depth {mark}"), move |controls| {
                controls.camera.lens.near *= factor;
                controls.camera.lens.far *= factor;
            })
            .button(&format!("width {mark}"), move |controls| resize(controls, dvec2(factor, 1.0)))
            .button(&format!("height {mark}"), move |controls| resize(controls, dvec2(1.0, factor)))
    })
}
