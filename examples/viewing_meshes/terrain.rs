use viewlab::prelude::*;

pub fn scene() -> Scene {
    viewlab::scenes::island()
        .renamed("terrain", "terrain")
        .starting_with("style", "grid")
        .starting_with("exaggeration", "1.5")
        .about("A terrain is the same kind of grid, with measured heights in place of a formula. Only the heights are stored: x and z follow from each one's row and column. Maps usually exaggerate them, since real land is surprisingly flat.")
        .try_this("Lower the detail until the island loses its character. What share of the triangles did it really need?")
}
