use super::View;
use crate::camera::Projection;

/// One of the seven numbers of the camera, declared once for its slider, option and sweep.
pub struct Dial {
    pub name: &'static str,
    pub help: &'static str,
    pub unit: &'static str,
    /// The slider's ends. Those of a distance grow with the scene.
    pub range: [f64; 2],
    pub is_distance: bool,
    /// Reads it, given the viewport's aspect.
    pub get: fn(&View, f64) -> f64,
    pub set: fn(&mut View, f64),
    /// Why it has no effect at present.
    pub idle_because: fn(&View) -> Option<&'static str>,
}

pub const DIALS: [Dial; 7] = [
    Dial {
        name: "near",
        help: "The distance from the eye to the near plane: nothing closer is drawn.",
        unit: "",
        range: [0.01, 6.0],
        is_distance: true,
        get: |view, _| view.camera.lens.near,
        set: |view, near| view.camera.lens.near = near,
        idle_because: |_| None,
    },
    Dial {
        name: "far",
        help: "The distance from the eye to the far plane: nothing beyond it is drawn.",
        unit: "",
        range: [2.0, 10.0],
        is_distance: true,
        get: |view, _| view.camera.lens.far,
        set: |view, far| view.camera.lens.far = far,
        idle_because: |_| None,
    },
    Dial {
        name: "radius",
        help: "The distance from the eye to the point it looks at.",
        unit: "",
        range: [0.05, 10.0],
        is_distance: true,
        get: |view, _| view.camera.pose.radius,
        set: |view, radius| match view.vertigo && radius > 0.0 && view.camera.check().is_ok() {
            true => view.camera.vertigo_to_radius(radius),
            false => view.camera.pose.radius = radius,
        },
        idle_because: |_| None,
    },
    Dial {
        name: "theta",
        help: "θ, the eye's angle away from the +z axis.",
        unit: "°",
        range: [-180.0, 180.0],
        is_distance: false,
        get: |view, _| view.camera.pose.theta,
        set: |view, theta| view.camera.pose.theta = theta,
        idle_because: |_| None,
    },
    Dial {
        name: "phi",
        help: "φ, the eye's angle around the z axis from +x toward +y; at θ = 0 it does nothing.",
        unit: "°",
        // Twice what reaches the whole sphere, so that an orbit never makes the slider jump sides.
        range: [-180.0, 180.0],
        is_distance: false,
        get: |view, _| view.camera.pose.phi,
        set: |view, phi| view.camera.pose.phi = phi,
        idle_because: |_| None,
    },
    Dial {
        name: "fov",
        help: "The field of view: the angle between the top and the bottom of the picture.",
        unit: "°",
        range: [10.0, 120.0],
        is_distance: false,
        get: |view, _| view.camera.lens.fov,
        set: |view, fov| match view.vertigo
            && fov > 0.0
            && fov < 180.0
            && view.camera.check().is_ok()
        {
            true => view.camera.vertigo_to_fov(fov),
            false => view.camera.lens.fov = fov,
        },
        idle_because: |view| match view.camera.lens.projection {
            Projection::Perspective => None,
            Projection::Frustum => Some("set by the bounds and near"),
            Projection::Ortho | Projection::Oblique => Some("parallel rays have no angle"),
        },
    },
    Dial {
        name: "aspect",
        help: "The view volume's width over its height; unless it is the viewport's, the picture is distorted.",
        unit: "",
        range: [0.5, 2.0],
        is_distance: false,
        get: |view, viewport| {
            let window = view.camera.lens.window(viewport);
            match view.camera.lens.uses_aspect() {
                true => view.camera.lens.aspect.unwrap_or(viewport),
                false => window.width() / window.height(),
            }
        },
        set: |view, aspect| view.camera.lens.aspect = Some(aspect),
        idle_because: |view| (!view.camera.lens.uses_aspect()).then_some("set by the bounds"),
    },
];

impl Dial {
    pub fn named(name: &str) -> Option<&'static Self> {
        DIALS.iter().find(|dial| dial.name == name)
    }
}
