//! The house, with a button for each view of one family.

use viewlab::prelude::*;

/// A box around the house.
const HOUSE: Aabb = Aabb { min: dvec3(-0.95, -0.6, -0.67), max: dvec3(0.95, 0.8, 0.67) };

pub fn of(family: &str) -> Scene {
    let mut views =
        Preset::ALL.iter().copied().filter(|preset| preset.family() == family).peekable();
    let first = views.peek().map_or(Camera::default(), |preset| preset.camera(HOUSE, 0.7));
    let house = viewlab::scenes::house().renamed(family, family).camera(first);
    views.fold(house, |scene, preset| {
        scene.button(preset.name(), move |controls| controls.show(preset))
    })
}
