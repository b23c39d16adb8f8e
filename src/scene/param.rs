use glam::{DVec2, DVec3};

use super::{Kind, Spec, Value};
use crate::geometry::Color;

/// A scene's parameter, declared once as a constant. `help` is its tooltip: one sentence.
///
/// ```
/// use viewlab::scene::Param;
///
/// const ANGLE: Param<f64> = Param::number("angle", 30.0, -180.0, 180.0, "The turn.").unit("°");
/// const SIDES: Param<u32> = Param::choice("shape", "square", &[("triangle", 3), ("square", 4)], "What to draw.");
/// ```
#[derive(Debug)]
pub struct Param<T: 'static> {
    key: &'static str,
    label: Option<&'static str>,
    help: &'static str,
    unit: &'static str,
    kind: Kind,
    start: Start,
    options: &'static [(&'static str, T)],
    shown_when: Option<(&'static str, &'static [&'static str])>,
    read: Read<T>,
    write: Write<T>,
}

type Read<T> = fn(&Value, &[(&str, T)]) -> T;
type Write<T> = fn(T, &[(&str, T)]) -> Value;

/// A default in a form that a constant can hold.
#[derive(Clone, Copy, Debug)]
enum Start {
    Toggle(bool),
    Number(f64),
    Triple([f64; 3]),
    List(&'static [f64]),
    Text(&'static str),
}

impl<T> Clone for Param<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Param<T> {}

impl<T> Param<T> {
    const fn new(
        key: &'static str,
        help: &'static str,
        kind: Kind,
        start: Start,
        read: Read<T>,
        write: Write<T>,
    ) -> Self {
        Self {
            key,
            label: None,
            help,
            unit: "",
            kind,
            start,
            options: &[],
            shown_when: None,
            read,
            write,
        }
    }

    /// The unit shown after its value, such as `°` or `px`.
    pub const fn unit(self, unit: &'static str) -> Self {
        Self { unit, ..self }
    }

    /// What the panel calls it, where that is not its key.
    pub const fn label(self, label: &'static str) -> Self {
        Self { label: Some(label), ..self }
    }

    /// Shows its control only while the parameter `key` has one of `values`, written as for `--set`.
    pub const fn shown_when(self, key: &'static str, values: &'static [&'static str]) -> Self {
        Self { shown_when: Some((key, values)), ..self }
    }

    /// Its name in `--set`.
    pub const fn key(&self) -> &'static str {
        self.key
    }

    /// The typed form of `value`, or of the default if there is none.
    pub(super) fn read(&self, value: Option<&Value>) -> T {
        (self.read)(value.unwrap_or(&self.default()), self.options)
    }

    pub(super) fn write(&self, value: T) -> Value {
        (self.write)(value, self.options)
    }

    fn default(&self) -> Value {
        match self.start {
            Start::Toggle(on) => Value::Toggle(on),
            Start::Number(number) => Value::Number(number),
            Start::Triple(triple) => {
                Value::List(triple.map(|n| crate::number::significant(n, 7)).into())
            }
            Start::List(list) => Value::List(list.into()),
            Start::Text(text) => Value::Text(text.into()),
        }
    }
}

impl Param<f64> {
    /// A slider from `min` to `max`. Typed values may leave that range.
    pub const fn number(
        key: &'static str,
        default: f64,
        min: f64,
        max: f64,
        help: &'static str,
    ) -> Self {
        let kind = Kind::Number { min, max, logarithmic: false };
        Self::new(
            key,
            help,
            kind,
            Start::Number(default),
            |value, _| value.number(),
            |n, _| Value::Number(n),
        )
    }

    /// Spaces the slider by ratios, and admits only values greater than 0.
    pub const fn logarithmic(mut self) -> Self {
        if let Kind::Number { logarithmic, .. } = &mut self.kind {
            *logarithmic = true;
        }
        self
    }
}

impl Param<u32> {
    /// A whole number, never outside `min` to `max`.
    pub const fn count(
        key: &'static str,
        default: u32,
        min: u32,
        max: u32,
        help: &'static str,
    ) -> Self {
        let (kind, start) = (Kind::Count { min, max }, Start::Number(default as f64));
        Self::new(
            key,
            help,
            kind,
            start,
            |value, _| value.number() as u32,
            |n, _| Value::Number(n.into()),
        )
    }
}

impl Param<bool> {
    /// A check box.
    pub const fn toggle(key: &'static str, default: bool, help: &'static str) -> Self {
        let read: Read<bool> = |value, _| *value == Value::Toggle(true);
        Self::new(key, help, Kind::Toggle, Start::Toggle(default), read, |on, _| Value::Toggle(on))
    }
}

impl<T: Copy + PartialEq> Param<T> {
    /// One of several named values. `default` is one of the names.
    pub const fn choice(
        key: &'static str,
        default: &'static str,
        options: &'static [(&'static str, T)],
        help: &'static str,
    ) -> Self {
        assert!(!options.is_empty(), "a choice needs at least one option");
        let read: Read<T> = |value, options| {
            options.iter().find(|(name, _)| *name == value.text()).unwrap_or(&options[0]).1
        };
        let write: Write<T> = |chosen, options| {
            Value::Text(
                options.iter().find(|(_, value)| *value == chosen).unwrap_or(&options[0]).0.into(),
            )
        };
        Self { options, ..Self::new(key, help, Kind::Choice, Start::Text(default), read, write) }
    }
}

impl Param<DVec3> {
    /// A point or a direction.
    pub const fn vector(key: &'static str, default: [f64; 3], help: &'static str) -> Self {
        let read: Read<DVec3> = |value, _| value.vector().unwrap_or_default();
        Self::new(key, help, Kind::Vector, Start::Triple(default), read, |v, _| {
            Value::List(v.to_array().into())
        })
    }
}

impl Param<Option<DVec3>> {
    /// A point that the scene places by itself until it is pinned. `free` is the word for that,
    /// such as `moving`.
    pub const fn pin(key: &'static str, free: &'static str, help: &'static str) -> Self {
        let write: Write<Option<DVec3>> =
            |point, _| Value::List(point.iter().flat_map(DVec3::to_array).collect());
        Self::new(
            key,
            help,
            Kind::Pin { free },
            Start::Text(free),
            |value, _| value.vector(),
            write,
        )
    }
}

impl Param<Color> {
    /// An opaque colour.
    pub const fn color(key: &'static str, default: Color, help: &'static str) -> Self {
        let start = Start::Triple([default.r as f64, default.g as f64, default.b as f64]);
        let read: Read<Color> =
            |value, _| value.vector().unwrap_or_default().as_vec3().extend(1.0).to_array().into();
        Self::new(key, help, Kind::Color, start, read, |c, _| {
            Value::List(vec![c.r.into(), c.g.into(), c.b.into()])
        })
    }
}

impl Param<Vec<DVec2>> {
    /// A list of points in a plane, for clicks to add to. `default` holds x, y, x, y and so on.
    pub const fn points(key: &'static str, default: &'static [f64], help: &'static str) -> Self {
        let read: Read<Vec<DVec2>> =
            |value, _| value.list().chunks_exact(2).map(DVec2::from_slice).collect();
        let write: Write<Vec<DVec2>> =
            |points, _| Value::List(points.iter().flat_map(DVec2::to_array).collect());
        Self::new(key, help, Kind::Points, Start::List(default), read, write)
    }
}

impl Param<String> {
    /// One line of text.
    pub const fn text(key: &'static str, default: &'static str, help: &'static str) -> Self {
        Self::new(
            key,
            help,
            Kind::Text,
            Start::Text(default),
            |value, _| value.text().into(),
            |text, _| Value::Text(text),
        )
    }

    /// Source code, in an editor beside the picture. Edits survive a crash.
    pub const fn code(key: &'static str, default: &'static str, help: &'static str) -> Self {
        Self { kind: Kind::Code, ..Self::text(key, default, help) }
    }

    /// The path of a file whose text goes into `fills`, and again whenever the file is saved.
    pub const fn file(key: &'static str, fills: Param<String>, help: &'static str) -> Self {
        Self { kind: Kind::File { fills: fills.key }, ..Self::text(key, "", help) }
    }
}

impl<T> From<Param<T>> for Spec {
    fn from(param: Param<T>) -> Self {
        let Param { key, label, help, unit, kind, shown_when, .. } = param;
        let options = param.options.iter().map(|(name, _)| *name).collect();
        Self {
            key: key.into(),
            label,
            help,
            unit,
            kind,
            options,
            default: param.default(),
            shown_when,
        }
    }
}
