//! Whether a lesson's task is done.

use std::sync::Arc;

use glam::DVec2;

use super::{Catalog, conditions, find_spec};
use crate::compose::{Ghost, Shot};
use crate::scene::{Attempt, Input, Memory, Scene, Task};
use crate::state::{Dial, Display, Output, View};
use crate::{Error, Result};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Verdict {
    NoTask,
    Open,
    Solved,
    /// A task is judged without GL, so it cannot know what edited shaders draw.
    ShadersEdited,
}

/// The ghost that was made last, with the scene and the size of picture that it is for.
pub(super) type KeptGhost = (String, DVec2, Arc<Ghost>);

impl Catalog {
    pub fn verdict(&self, shot: &Shot) -> Verdict {
        let view = &shot.view;
        let Some(task) = self.scene(&view.scene).ok().and_then(|scene| scene.lesson.task.as_ref())
        else {
            return Verdict::NoTask;
        };
        if !view.shader_edits().is_empty() {
            return Verdict::ShadersEdited;
        }
        let is_done = match &task.test {
            Some(is_done) => is_done(&Attempt {
                camera: shot.camera,
                drawing: &shot.world,
                clip_from_world: shot.picture_from_world(),
                view_name: shot.classify().name,
                layout: view.display.layout,
                specs: &self.specs(view, &shot.output).unwrap_or_default(),
                values: view.values(),
            }),
            None => shot.ghost.as_ref().is_some_and(|ghost| ghost.matches(&Ghost::of(shot))),
        };
        if is_done { Verdict::Solved } else { Verdict::Open }
    }

    /// What the picture in `shot` has to match, if its scene sets such a task.
    pub(super) fn ghost_for(&mut self, shot: &Shot) -> Result<Option<Arc<Ghost>>> {
        let scene = self.scene(&shot.view.scene)?;
        let Some(task) = scene.lesson.task.as_ref().filter(|task| task.test.is_none()) else {
            return Ok(None);
        };
        if let Some((name, size, ghost)) = &self.ghost
            && (name, *size) == (&scene.name, shot.viewport.size)
        {
            return Ok(Some(ghost.clone()));
        }
        let solved = solved_shot(scene, task, shot.view.display, &shot.output);
        let ghost = Arc::new(Ghost::of(&solved.map_err(|error| error.at("the task's solution"))?));
        self.ghost = Some((scene.name.clone(), shot.viewport.size, ghost.clone()));
        Ok(Some(ghost))
    }
}

fn solved_shot(scene: &Scene, task: &Task, display: Display, output: &Output) -> Result<Shot> {
    let Scene { camera, model, .. } = *scene;
    let mut view = View { scene: scene.name.clone(), camera, model, display, ..View::default() };
    let malformed =
        || Error::invalid("give each option one value, such as --set size=2 or --fov 30");
    for pair in task.solution.chunks(2) {
        let [option, value] = pair else { return Err(malformed()) };
        if option == "--set" {
            let (key, text) = value.split_once('=').ok_or_else(malformed)?;
            let value = find_spec(&scene.specs, &scene.name, key)?.parse(text)?;
            view.values_mut().insert(key.into(), value);
        } else {
            let dial: Dial = option.trim_start_matches("--").parse()?;
            dial.write(&mut view.camera, value.parse().map_err(|_| malformed())?);
        }
    }
    view.check()?;
    let (conditions, memory) = (conditions(&view, output), Memory::default());
    let input = Input::new(&scene.specs, view.values(), &conditions, &memory);
    let drawing = (scene.describe)(&input)?;
    drawing.check()?;
    Ok(Shot::new(&view, output, drawing.into(), input.reads()))
}
