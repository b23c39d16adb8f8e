//! What makes a scene a lesson: a question with its answer, a task, and the controls that it teaches.

use std::sync::Arc;

use glam::{DMat4, DVec3};

use super::input::lookup;
use super::{Drawing, Layout, Param, Scene, Spec, Values};
use crate::camera::Camera;
use crate::geometry::clip;

/// A part of the window that a lesson can put forward. The others fold away.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Control {
    /// The near slider.
    Near,
    /// The far slider.
    Far,
    /// The radius slider.
    Radius,
    /// The theta slider.
    Theta,
    /// The phi slider.
    Phi,
    /// The fov slider.
    Fov,
    /// The aspect slider.
    Aspect,
    /// The choice of projection, and an oblique one's angles.
    Projection,
    /// Left, right, bottom and top.
    Bounds,
    /// The ways to place the camera.
    Placement,
    /// The view's classical name and measurements, and its vanishing points.
    Classical,
    /// The depth buffer's switches and plot.
    Depth,
    /// The strip with the three matrices.
    Matrices,
    /// The normalize slider.
    Normalize,
    /// The Code pane.
    Code,
    /// Every finding. Without it, only those about an empty picture show.
    Findings,
    /// One of the scene's own parameters, by its key. If none is named, all show.
    Param(&'static str),
}

type Test = dyn Fn(&Attempt) -> bool + Send + Sync;

/// Something for a student to bring about, which the viewer recognises.
#[derive(Clone)]
pub struct Task {
    pub(crate) text: String,
    pub(crate) solution: Vec<String>,
    /// The solution in the panel's terms, where its options do not say that well.
    pub(crate) route: Option<String>,
    /// `None` if the picture has to match the solution's.
    pub(crate) test: Option<Arc<Test>>,
}

impl Task {
    /// A task that is done when `is_done` says so. Have that look at the result, so that any right
    /// route counts. `solution` is one route, written as options are on the command line.
    ///
    /// # Panics
    /// If `solution` ends inside quotes.
    pub fn new(
        text: &str,
        solution: &str,
        is_done: impl Fn(&Attempt) -> bool + Send + Sync + 'static,
    ) -> Self {
        Self { test: Some(Arc::new(is_done)), ..Self::ghost(text, solution) }
    }

    /// A task that shows the edges of the solution's picture as a ghost, and is done when the
    /// subject's lie on them. Here `solution` may use only `--set` and the seven sliders' options.
    ///
    /// # Panics
    /// If `solution` ends inside quotes.
    pub fn ghost(text: &str, solution: &str) -> Self {
        let solution = shlex::split(solution).expect("a task's solution closes its quotes");
        Self { text: text.into(), solution, route: None, test: None }
    }

    /// Words for the solution, if the panel has no controls that are named as its options are.
    pub fn route(self, route: &str) -> Self {
        Self { route: Some(route.into()), ..self }
    }
}

/// What a student has on screen, for a [`Task`] to judge.
#[non_exhaustive]
pub struct Attempt<'a> {
    /// The camera in use.
    pub camera: Camera,
    /// The scene's drawing, with its subject placed in the world.
    pub drawing: &'a Drawing,
    /// projection × view.
    pub clip_from_world: DMat4,
    /// The view's classical name, such as `cabinet` or `two-point perspective`.
    pub view_name: &'a str,
    /// How the window is divided.
    pub layout: Layout,
    pub(crate) specs: &'a [Spec],
    pub(crate) values: &'a Values,
}

impl Attempt<'_> {
    /// The value of a parameter.
    pub fn get<T>(&self, param: Param<T>) -> T {
        param.read(lookup(self.specs, self.values, param.key()))
    }

    /// The value of the parameter `key`, as `--set` would write it.
    pub fn setting(&self, key: &str) -> String {
        lookup(self.specs, self.values, key).map(ToString::to_string).unwrap_or_default()
    }

    /// The same as a number; NaN if it is none.
    pub fn number(&self, key: &str) -> f64 {
        self.setting(key).parse().unwrap_or(f64::NAN)
    }

    /// A point of the world in normalized device coordinates.
    pub fn ndc(&self, point: DVec3) -> DVec3 {
        self.clip_from_world.project_point3(point)
    }

    /// Whether a point of the world lies in the view volume.
    pub fn sees(&self, point: DVec3) -> bool {
        clip::is_inside(self.clip_from_world * point.extend(1.0))
    }

    /// Whether any of a triangle of the world lies in the view volume.
    pub fn sees_part_of(&self, triangle: &[DVec3]) -> bool {
        let to_clip = |corner: &DVec3| self.clip_from_world * corner.extend(1.0);
        let mut corners = triangle.iter().map(to_clip).collect();
        clip::polygon(&mut corners, &clip::VOLUME);
        corners.len() >= 3
    }

    /// Every vertex of the subject, in the world.
    pub fn vertices(&self) -> Vec<DVec3> {
        let mut vertices = Vec::new();
        for item in self.drawing.subjects() {
            let positions = item.mesh.positions().iter();
            vertices.extend(
                positions.map(|position| item.transform.project_point3(position.as_dvec3())),
            );
        }
        vertices
    }
}

/// The part of a [`Scene`] that only a lesson has.
#[derive(Clone, Default)]
pub(crate) struct Lesson {
    pub question: String,
    pub answer: String,
    pub task: Option<Task>,
    /// `None` leaves the panel as it is for any scene.
    pub controls: Option<Vec<Control>>,
    /// Such as `ch08_lighting/point` and `8.5`; empty outside a chapter.
    pub id: String,
    pub number: String,
}

impl Scene {
    /// A question to explore. It makes the scene a lesson, whose text leads the panel.
    pub fn try_this(mut self, question: &str) -> Self {
        self.lesson.question = question.into();
        self
    }

    /// The answer to that question, which the student can reveal.
    pub fn answer(mut self, answer: &str) -> Self {
        self.lesson.answer = answer.into();
        self
    }

    /// Sets a task.
    pub fn task(mut self, task: Task) -> Self {
        self.lesson.task = Some(task);
        self
    }

    /// Opens with these controls and its own parameters, and folds the others away.
    pub fn teaches(mut self, controls: &[Control]) -> Self {
        self.lesson.controls = Some(controls.into());
        self
    }

    pub(crate) fn is_lesson(&self) -> bool {
        !self.lesson.question.is_empty()
    }

    /// Whether it has asked for `control`.
    pub(crate) fn asks_for(&self, control: Control) -> bool {
        self.lesson.controls.as_ref().is_some_and(|controls| controls.contains(&control))
    }

    /// Whether the parameter `key` shows when the scene opens.
    pub(crate) fn shows_param(&self, key: &str) -> bool {
        let controls = self.lesson.controls.iter().flatten();
        let mut named = controls
            .filter_map(|control| if let Control::Param(key) = control { Some(*key) } else { None })
            .peekable();
        named.peek().is_none() || named.any(|known| known == key)
    }

    /// Whether `control` shows when the scene opens.
    pub(crate) fn shows(&self, control: Control) -> bool {
        self.lesson.controls.is_none() || self.asks_for(control)
    }
}

/// Lessons that belong together.
#[derive(Clone)]
pub struct Chapter {
    pub(crate) number: u32,
    pub(crate) name: String,
    pub(crate) title: String,
    pub(crate) lessons: Vec<Scene>,
}

impl Chapter {
    /// `name` is its example's. A lesson's id is that, a slash, and the name of its scene.
    pub fn new(number: u32, name: &str, title: &str, mut lessons: Vec<Scene>) -> Self {
        for (index, scene) in lessons.iter_mut().enumerate() {
            scene.lesson.id = format!("{name}/{}", scene.name);
            scene.lesson.number = format!("{number}.{}", index + 1);
            scene.lesson.controls.get_or_insert_default();
        }
        Self { number, name: name.into(), title: title.into(), lessons }
    }
}
