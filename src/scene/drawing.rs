use glam::{DMat4, DVec2, DVec3, UVec2};

use super::{Fog, Input, Item, Lighting, MAX_LIGHTS, Param, Role, Shadows};
use crate::Result;
use crate::camera::{Camera, Distortion, Lens, Pose, Projection};
use crate::error::require;
use crate::geometry::{Aabb, Color};

/// Where the floor grid goes.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Floor {
    /// Under the subject.
    #[default]
    Under,
    /// Nowhere.
    None,
}

/// What a label is fixed to.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Anchor {
    /// A point in the world.
    World(DVec3),
    /// A place in the camera's picture, in normalized device coordinates.
    Picture(DVec2),
}

/// A line of text in the picture.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Label {
    /// What it says.
    pub text: String,
    /// What it is fixed to.
    pub anchor: Anchor,
    /// Its colour; `None` for whatever reads well.
    pub color: Option<Color>,
    /// Its height in pixels, before any display scaling.
    pub size: f32,
    /// Which way it lies from its anchor: (0, 0) centres it, (1, 0) puts it to the right.
    pub side: DVec2,
}

impl Label {
    /// Text centred on a point in the world.
    pub fn at(point: DVec3, text: impl Into<String>) -> Self {
        Self {
            text: text.into(),
            anchor: Anchor::World(point),
            color: None,
            size: 15.0,
            side: DVec2::ZERO,
        }
    }

    /// Text centred on a place in the picture, from (-1, -1) to (1, 1).
    pub fn in_picture(x: f64, y: f64, text: impl Into<String>) -> Self {
        Self { anchor: Anchor::Picture(DVec2::new(x, y)), ..Self::at(DVec3::ZERO, text) }
    }

    /// Sets its colour.
    pub fn color(self, color: Color) -> Self {
        Self { color: Some(color), ..self }
    }

    /// Sets its height.
    pub fn size(self, size: f32) -> Self {
        Self { size, ..self }
    }

    /// Sets which way it lies from its anchor.
    pub fn side(self, x: f64, y: f64) -> Self {
        Self { side: DVec2::new(x, y), ..self }
    }
}

/// Something for the panel to show beside the scene's controls.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Readout {
    /// A sentence.
    Note(String),
    /// A sentence that explains why something is missing. Commands print it too.
    Warning(String),
    /// A named matrix.
    Matrix(String, DMat4),
}

/// A point that can be dragged in the observer's view, and the parameter that it sets.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Handle {
    pub(crate) key: &'static str,
    pub(crate) position: DVec3,
}

/// What a scene looks like at one moment, as plain data.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Drawing {
    /// What is drawn: opaque items in this order, then blended ones.
    pub items: Vec<Item>,
    /// The clear colour; `None` for the theme's.
    pub background: Option<Color>,
    /// The light on lit materials.
    pub lighting: Lighting,
    /// Fog on built-in materials.
    pub fog: Option<Fog>,
    /// Shadows.
    pub shadows: Option<Shadows>,
    /// Text in the picture, left out under `--plain`.
    pub labels: Vec<Label>,
    /// Text and matrices for the panel.
    pub readouts: Vec<Readout>,
    /// Points to drag.
    pub handles: Vec<Handle>,
    /// Where the floor grid goes.
    pub floor: Floor,
    /// Whether the world's axes are drawn.
    pub axes: bool,
    /// The room that the subject needs, if its present bounds would not do, as when it moves.
    pub extent: Option<Aabb>,
    /// A transform of the subject that counts as the first factor of the model matrix.
    pub base: DMat4,
    /// The smallest gap between surfaces that the depth buffer has to resolve, if it is known.
    pub finest_gap: Option<f64>,
    /// A camera that takes the place of the user's.
    pub camera: Option<Camera>,
    /// A viewport that takes the place of the user's: left, bottom, width and height, as fractions
    /// of the pane.
    pub viewport: Option<[f64; 4]>,
    /// A lens's distortion that takes the place of the user's.
    pub distortion: Option<Distortion>,
    /// The size of a real camera's image, whose pixels are then the ones that are counted.
    pub(crate) image: Option<UVec2>,
    pub(crate) is_in_clip_space: bool,
    pub(crate) has_guides_in_picture: bool,
    /// The part of an item's transform that is shown as the model matrix's first factor.
    pub(crate) featured: DMat4,
    /// The place, in normalized device coordinates, of a pixel that is read back.
    pub(crate) probe: Option<DVec2>,
}

impl Drawing {
    /// The given items under studio light, with a floor and axes.
    pub fn of(items: impl IntoIterator<Item = Item>) -> Self {
        Self {
            items: items.into_iter().collect(),
            background: None,
            lighting: Lighting::default(),
            fog: None,
            shadows: None,
            labels: Vec::new(),
            readouts: Vec::new(),
            handles: Vec::new(),
            floor: Floor::Under,
            axes: true,
            extent: None,
            base: DMat4::IDENTITY,
            finest_gap: None,
            camera: None,
            viewport: None,
            distortion: None,
            image: None,
            is_in_clip_space: false,
            has_guides_in_picture: true,
            featured: DMat4::IDENTITY,
            probe: None,
        }
    }

    /// Sets the clear colour, and leaves out the floor and the axes.
    pub fn on(self, background: Color) -> Self {
        Self { background: Some(background), ..self.without_guides() }
    }

    /// Leaves out the floor and the axes.
    pub fn without_guides(self) -> Self {
        Self { floor: Floor::None, axes: false, ..self }
    }

    /// Shows the guides and labels to the observer alone, and not in the camera's picture.
    pub fn guided_from_outside(self) -> Self {
        Self { has_guides_in_picture: false, ..self }
    }

    /// Adds an item.
    pub fn item(mut self, item: Item) -> Self {
        self.items.push(item);
        self
    }

    /// Sets the light.
    pub fn lit_by(self, lighting: Lighting) -> Self {
        Self { lighting, ..self }
    }

    /// Bends the camera's picture as a real lens does.
    pub fn through(self, distortion: Distortion) -> Self {
        Self { distortion: Some(distortion), ..self }
    }

    /// Adds fog.
    pub fn fog(self, fog: Fog) -> Self {
        Self { fog: Some(fog), ..self }
    }

    /// Adds shadows.
    pub fn shadows(self, shadows: Shadows) -> Self {
        Self { shadows: Some(shadows), ..self }
    }

    /// Reserves the cube that reaches `half` from the origin for a subject that moves.
    pub fn within(self, half: f64) -> Self {
        Self { extent: Some(Aabb { min: DVec3::splat(-half), max: DVec3::splat(half) }), ..self }
    }

    /// Draws into the largest square of the pane.
    pub fn in_square(self, input: &Input) -> Self {
        let share = input.viewport().min_element() / input.viewport();
        Self {
            viewport: Some([(1.0 - share.x) / 2.0, (1.0 - share.y) / 2.0, share.x, share.y]),
            ..self
        }
    }

    /// Draws into the largest part of the pane that has the shape of a camera's image of `size` pixels.
    /// Pixels are then that image's, and counted as OpenCV does.
    pub fn in_image(self, input: &Input, size: UVec2) -> Self {
        let size = size.max(UVec2::ONE);
        let share =
            size.as_dvec2() * (input.viewport() / size.as_dvec2()).min_element() / input.viewport();
        Self {
            viewport: Some([(1.0 - share.x) / 2.0, (1.0 - share.y) / 2.0, share.x, share.y]),
            image: Some(size),
            ..self
        }
    }

    /// Draws with no camera, as a program that sets no matrices does: the view and the projection
    /// are the identity, and positions are clip coordinates. The smaller z is then the nearer.
    pub fn in_clip_space(self) -> Self {
        let pose = Pose::between(DVec3::ZERO, DVec3::Z);
        let lens = Lens::bounded(Projection::Ortho, [-1.0, 1.0, -1.0, 1.0].into(), -1.0, 1.0);
        Self { is_in_clip_space: true, camera: Some(Camera { pose, lens }), ..self }
    }

    /// Names the rigid or affine `matrix` that places the item of most interest, so that the window
    /// shows it as the model matrix, and traces points in that item's coordinates. It moves nothing.
    pub fn featuring(self, matrix: DMat4) -> Self {
        // A traced point is found through its inverse.
        let is_usable = matrix.inverse().is_finite();
        Self { featured: if is_usable { matrix } else { DMat4::IDENTITY }, ..self }
    }

    /// Ends the program, as the Code pane and a web page have it, by reading back the pixel at this
    /// place in normalized device coordinates.
    pub fn reading_pixel(self, place: DVec2) -> Self {
        Self { probe: Some(place), ..self }
    }

    /// Adds text to the picture.
    pub fn label(mut self, label: Label) -> Self {
        self.labels.push(label);
        self
    }

    /// Adds a sentence to the panel.
    pub fn note(mut self, text: impl Into<String>) -> Self {
        self.readouts.push(Readout::Note(text.into()));
        self
    }

    /// Adds a sentence that explains why something is missing.
    pub fn warning(mut self, text: impl Into<String>) -> Self {
        self.readouts.push(Readout::Warning(text.into()));
        self
    }

    /// Adds a matrix to the panel.
    pub fn matrix(mut self, name: &str, matrix: DMat4) -> Self {
        self.readouts.push(Readout::Matrix(name.into(), matrix));
        self
    }

    /// Lets the point `position` be dragged, which sets the vector or pin `param`.
    pub fn handle<T: From<DVec3>>(mut self, param: Param<T>, position: DVec3) -> Self {
        self.handles.push(Handle { key: param.key(), position });
        self
    }

    /// The items that the scene is about.
    pub fn subjects(&self) -> impl Iterator<Item = &Item> {
        self.items.iter().filter(|item| item.role == Role::Subject)
    }

    /// The room that the subject needs: `extent`, or its bounds, or the cube from -1 to 1.
    pub fn bounds(&self) -> Aabb {
        let measured = || self.subjects().filter_map(Item::bounds).reduce(Aabb::union);
        self.extent.or_else(measured).unwrap_or(Aabb::UNIT)
    }

    /// The same drawing with its subject moved into the world by `model`, after its own `base`.
    pub(crate) fn placed(&self, model: DMat4) -> Self {
        let (mut placed, matrix) = (self.clone(), model * self.base);
        for item in placed.items.iter_mut().filter(|item| item.role == Role::Subject) {
            item.transform = matrix * item.transform;
        }
        Self {
            base: DMat4::IDENTITY,
            extent: self.extent.map(|extent| extent.transformed(matrix)),
            ..placed
        }
    }

    pub(crate) fn check(&self) -> Result<()> {
        let lights = self.lighting.lights.len();
        require!(
            lights <= MAX_LIGHTS,
            "the scene has {lights} lights; give it at most {MAX_LIGHTS}"
        );
        for item in &self.items {
            item.mesh.check().map_err(|error| error.at(&item.name))?;
            require!(
                item.transform.is_finite(),
                "{}: its transform is not finite; look for a parameter that divides by zero",
                item.name
            );
        }
        self.camera.as_ref().map_or(Ok(()), Camera::check)
    }
}
