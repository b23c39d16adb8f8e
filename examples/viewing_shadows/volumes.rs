use viewlab::prelude::*;

pub fn scene() -> Scene {
    crate::maps::still_life("volumes", "shadow volumes")
        .starting_with("method", "volume")
        .starting_with("caster", "cube")
        .starting_with("show-volume", "true")
        .about("Sweep the caster's silhouette away from the light, and it encloses all that is in shadow. For each pixel the stencil buffer counts that volume's walls behind the visible surface: back faces up, front faces down. If they do not cancel, the surface is inside.")
        .try_this("Zoom in on the shadow's edge, and compare it with a map's. Why is this one exact, and what does it cost when the caster is detailed?")
}
