use viewlab::prelude::*;

use super::cube;

const SPEED: Param<f64> =
    Param::number("speed", 30.0, 0.0, 120.0, "How fast the cube turns.").unit("°/s");

pub fn scene() -> Scene {
    cube::framed(Scene::new("hud", "a head-up display", describe))
        .about("A head-up display is drawn after the scene, without the camera's matrices and without the depth test. Its coordinates are those of the picture itself, from -1 to 1, so it stays put whatever the camera does.")
        .try_this("Orbit, and then switch to the split layout. Why can the observer not see the display?")
        .answer("It has no place in the world. It never goes through the view or the projection, so there is nothing for a second camera to look at.")
        .param(SPEED)
}

fn describe(input: &Input) -> Result<Drawing> {
    let angle = (input.time() * input.get(SPEED)).rem_euclid(360.0);
    let bar = |share: f64, color: Color| {
        let from_left = Item::quad("gauge", Material::unlit(color)).at([1.0, 0.0, 0.0]);
        from_left.scaled([0.3 * share, 0.025, 1.0]).at([-0.9, 0.75, 0.0]).role(Role::Overlay)
    };
    let items = [
        cube::item(input).turned(DVec3::Y, angle),
        bar(1.0, Color::grey(0.3)),
        bar(angle / 360.0, Color::YELLOW),
    ];
    let text =
        Label::in_picture(-0.91, 0.87, format!("angle {angle:.0}°")).side(1.0, 0.0).size(22.0);
    Ok(Drawing::of(items).on(Color::BLACK).label(text))
}
