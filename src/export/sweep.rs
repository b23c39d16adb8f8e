//! A number of the view that runs evenly from one value to another, and the edits for each frame.

use glam::{DVec2, DVec3};

use crate::camera::{Distortion, Extrinsics, Intrinsics};
use crate::edit::{CameraEdit, DisplayEdit, Edit, Given, ImagingEdit, OutputEdit, SceneEdit};
use crate::error::require;
use crate::named::named_enum;
use crate::number::mix;
use crate::scene::{Kind, Spec, Value};
use crate::state::Dial;
use crate::{Error, Result, number};

named_enum! {
    /// The options that can be swept, besides the dials.
    pub enum Quantity {
        Time = "time",
        Translate = "translate",
        Rotate = "rotate",
        Scale = "scale",
        Point = "point",
        Eye = "eye",
        At = "at",
        Up = "up",
        Hfov = "hfov",
        Bounds = "bounds",
        Shear = "shear",
        Skew = "skew",
        Intrinsics = "intrinsics",
        Extrinsics = "extrinsics",
        Distortion = "distortion",
        Fisheye = "fisheye",
        PhotoOpacity = "photo-opacity",
        Zoom = "zoom",
        Morph = "morph",
        Observer = "observer",
        Viewport = "viewport",
        LineScale = "line-scale",
        Antialias = "antialias",
    }
}

/// What a sweep moves.
#[derive(Clone, Debug, PartialEq)]
pub enum Swept {
    Dial(Dial),
    Quantity(Quantity),
    /// One of the scene's own parameters.
    Param(Spec),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Sweep {
    pub what: Swept,
    pub from: Vec<f64>,
    pub to: Vec<f64>,
}

/// Sweeps that run together.
#[derive(Clone, Debug, PartialEq)]
pub struct Sweeps {
    pub sweeps: Vec<Sweep>,
    /// The near and the far that every frame keeps, where the user has given them.
    pub held: [Option<f64>; 2],
    /// Whether near and far are the scene's own, and so make way for a moving eye or model.
    pub planes_make_way: bool,
}

impl Swept {
    /// What a person means by `name`. The scene's own parameters come first.
    pub fn named(name: &str, specs: &[Spec]) -> Result<Self> {
        if let Some(spec) = specs.iter().find(|spec| spec.key == name) {
            return Ok(Self::Param(spec.clone()));
        }
        name.parse().map(Self::Dial).or_else(|_| name.parse().map(Self::Quantity)).map_err(|_| {
            Error::invalid(format!(
                "\"{name}\" cannot be swept; name a numeric option such as theta, or a parameter that the scenes command lists"
            ))
        })
    }

    pub fn name(&self) -> &str {
        match self {
            Self::Dial(dial) => dial.name(),
            Self::Quantity(quantity) => quantity.name(),
            Self::Param(spec) => &spec.key,
        }
    }

    fn is_angle(&self) -> bool {
        match self {
            Self::Dial(dial) => matches!(dial, Dial::Theta | Dial::Phi),
            Self::Quantity(quantity) => matches!(quantity, Quantity::Rotate | Quantity::Observer),
            Self::Param(spec) => spec.unit == "°",
        }
    }

    fn moves_eye_or_model(&self) -> bool {
        use Quantity::{At, Extrinsics, Eye, Rotate, Scale, Translate};
        matches!(
            self,
            Self::Dial(Dial::Radius | Dial::Theta | Dial::Phi)
                | Self::Quantity(Eye | At | Extrinsics | Translate | Rotate | Scale)
        )
    }

    /// Sweeps are applied in the order in which options are, since later ones build on earlier.
    fn turn(&self) -> u8 {
        match self {
            Self::Quantity(Quantity::Extrinsics) => 1,
            Self::Quantity(Quantity::At | Quantity::Up) => 2,
            Self::Quantity(Quantity::Eye) | Self::Dial(Dial::Radius | Dial::Theta | Dial::Phi) => 3,
            Self::Dial(Dial::Fov) => 4,
            Self::Dial(Dial::Near | Dial::Far) => 5,
            Self::Quantity(Quantity::Intrinsics) => 6,
            Self::Quantity(Quantity::Bounds | Quantity::Skew | Quantity::Shear)
            | Self::Dial(Dial::Aspect) => 7,
            Self::Quantity(Quantity::Hfov) => 8,
            Self::Quantity(_) | Self::Param(_) => 0,
        }
    }

    /// The edit that gives it these values.
    fn edit(&self, values: &[f64]) -> Result<Edit> {
        let edit = match self {
            Self::Dial(dial) => one(values).map(|value| CameraEdit::Dial(*dial, value).into()),
            Self::Quantity(quantity) => quantity.edit(values),
            Self::Param(spec) => param_value(spec, values)
                .map(|value| SceneEdit::Param(spec.key.clone(), Some(value)).into()),
        };
        edit.map_err(|error| error.at(format_args!("--sweep {}", self.name())))
    }
}

impl Quantity {
    fn edit(self, values: &[f64]) -> Result<Edit> {
        let vector = || exactly(values).map(DVec3::from);
        Ok(match self {
            Self::Time => SceneEdit::Time(one(values)?).into(),
            Self::Translate => SceneEdit::Translate(vector()?).into(),
            Self::Rotate => SceneEdit::Rotate(vector()?).into(),
            Self::Scale if values.len() == 1 => SceneEdit::Scale(DVec3::splat(values[0])).into(),
            Self::Scale => SceneEdit::Scale(vector()?).into(),
            Self::Point => SceneEdit::AddPoint(vector()?).into(),
            Self::Eye => CameraEdit::Eye(vector()?).into(),
            Self::At => CameraEdit::At(vector()?).into(),
            Self::Up => CameraEdit::Up(vector()?).into(),
            Self::Hfov => CameraEdit::Hfov(one(values)?).into(),
            Self::Bounds => CameraEdit::Bounds(exactly::<4>(values)?.into()).into(),
            Self::Shear => CameraEdit::Shear(exactly(values)?).into(),
            Self::Skew => CameraEdit::Skew(one(values)?).into(),
            Self::Intrinsics => {
                let [fx, fy, cx, cy, skew] = match *values {
                    [fx, fy, cx, cy] => [fx, fy, cx, cy, 0.0],
                    _ => exactly(values)?,
                };
                CameraEdit::Intrinsics(Intrinsics { fx, fy, cx, cy, skew }).into()
            }
            Self::Extrinsics => {
                CameraEdit::Extrinsics(Extrinsics::from_rows(exactly(values)?)).into()
            }
            Self::Distortion => ImagingEdit::Distortion(Distortion::new(values)?).into(),
            Self::Fisheye => ImagingEdit::Distortion(Distortion::fisheye(values)?).into(),
            Self::PhotoOpacity => ImagingEdit::Opacity(one(values)?).into(),
            Self::Zoom => match *values {
                [factor, u, v] => ImagingEdit::ZoomOnPixel(factor, DVec2::new(u, v)).into(),
                _ => ImagingEdit::Zoom(one(values)?, DVec2::ZERO).into(),
            },
            Self::Morph => DisplayEdit::Morph(one(values)?).into(),
            Self::Observer => DisplayEdit::ObserverPlace(vector()?).into(),
            Self::Viewport => DisplayEdit::Viewport(exactly(values)?).into(),
            Self::LineScale => OutputEdit::LineScale(one(values)?).into(),
            Self::Antialias => OutputEdit::Antialias(one(values)?.round() as u32).into(),
        })
    }
}

fn param_value(spec: &Spec, values: &[f64]) -> Result<Value> {
    let value = match spec.kind {
        Kind::Number { .. } => Value::Number(one(values)?),
        Kind::Count { .. } => Value::Number(one(values)?.round()),
        Kind::Toggle => Value::Toggle(one(values)? >= 0.5),
        Kind::Vector | Kind::Pin { .. } | Kind::Color | Kind::Points => Value::List(values.into()),
        // A choice may have numbers for its names, and a formula may be a number.
        Kind::Choice | Kind::Text => Value::Text(number::exact(one(values)?)),
        Kind::Code | Kind::File { .. } => {
            return Err(Error::invalid("it is text, and cannot be swept; name a number"));
        }
    };
    spec.check(&value).map(|()| value)
}

fn exactly<const N: usize>(values: &[f64]) -> Result<[f64; N]> {
    require!(values.len() == N, "give {N} at each end, and not {}", values.len());
    Ok(std::array::from_fn(|index| values[index]))
}

fn one(values: &[f64]) -> Result<f64> {
    exactly(values).map(|[value]| value)
}

impl Sweep {
    fn values_at(&self, frame: u32, frames: u32) -> Vec<f64> {
        let ends = || self.from.iter().zip(&self.to);
        // A whole turn ends where it began, and a loop should not show that view twice.
        let is_loop = self.what.is_angle() && ends().all(|(from, to)| (to - from) % 360.0 == 0.0);
        let steps = if is_loop { frames } else { frames.max(2) - 1 };
        let t = f64::from(frame) / f64::from(steps);
        ends().map(|(from, to)| mix(*from, *to, t)).collect()
    }
}

impl Sweeps {
    /// What turns the view that the animation starts from into this frame's.
    pub(super) fn edits(&self, frame: u32, frames: u32) -> Result<Vec<Edit>> {
        // The vertigo lock would carry held planes along, so they are set again in every frame.
        let mut settings: Vec<(Swept, Vec<f64>)> = Vec::new();
        for (dial, held) in [Dial::Near, Dial::Far].into_iter().zip(self.held) {
            settings.extend(held.map(|value| (Swept::Dial(dial), vec![value])));
        }
        for sweep in &self.sweeps {
            settings.push((sweep.what.clone(), sweep.values_at(frame, frames)));
        }
        settings.sort_by_key(|(what, _)| what.turn());
        let sets = |wanted: Swept| settings.iter().any(|(what, _)| *what == wanted);

        let mut edits = Vec::new();
        if sets(Swept::Quantity(Quantity::Morph)) {
            edits.push(DisplayEdit::RevealObserver.into());
        }
        for (what, values) in &settings {
            edits.push(what.edit(values)?);
        }
        let given = Given {
            near: sets(Swept::Dial(Dial::Near)),
            far: sets(Swept::Dial(Dial::Far)),
            bounds: sets(Swept::Quantity(Quantity::Bounds)),
        };
        if self.planes_make_way && settings.iter().any(|(what, _)| what.moves_eye_or_model()) {
            edits.push(CameraEdit::EncloseDepth(given).into());
        }
        edits.push(CameraEdit::KeepPlanesInOrder(given).into());
        Ok(edits)
    }
}
