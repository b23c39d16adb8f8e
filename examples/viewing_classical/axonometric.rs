use viewlab::prelude::*;

pub fn scene() -> Scene {
    crate::tour::of("axonometric")
        .about("The projectors still meet the picture plane at right angles, but the object is turned, so three faces show at once. Each axis is shortened by a fixed factor: all three alike (isometric), two alike (dimetric), or none (trimetric).")
        .try_this("Drag until the name at the top right says dimetric. How many such views can you find, and how many isometric ones?")
}
