use viewlab::prelude::*;

pub fn scene() -> Scene {
    super::maps::still_life("volumes", "shadow volumes")
        .starting_with("method", "volume")
        .starting_with("caster", "cube")
        .starting_with("show-volume", "true")
        .about("Sweep the caster's silhouette away from the light, and it encloses all that is in shadow. For each pixel the stencil buffer counts that volume's walls behind the visible surface: back faces up, front faces down. If they do not cancel, the surface is inside.")
        .try_this("Zoom in on the shadow's edge, and compare it with a map's. Why is this one exact, and what does it cost when the caster is detailed?")
        .answer("The volume is geometry, drawn at the picture's own resolution, so there is no map whose pixels could show. But its silhouette must be found again whenever the light or the caster moves, and each edge of that adds a long wall to fill.")
        .teaches(&[Control::Param("method"), Control::Param("caster"), Control::Param("light"), Control::Param("show-volume")])
}
