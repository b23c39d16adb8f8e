//! The findings about the picture, kept up to date without stalling a frame.

use std::time::{Duration, Instant};

use super::background::{Task, Waker};
use super::detail::QUICK_WEIGHT;
use crate::analysis::{Diagnosis, Finding};
use crate::compose::Shot;

/// With no core to spare, findings follow a drag no faster than they can be read.
const LEAST_PAUSE: Duration = Duration::from_millis(100);

#[derive(Default)]
pub struct Findings {
    pub latest: Vec<Finding>,
    running: Task<Vec<Finding>>,
    /// One diagnosis runs at a time, and the next starts from the newest shot.
    next: Option<Diagnosis>,
    last_made: Option<Instant>,
}

impl Findings {
    pub fn ask_about(&mut self, shot: &Shot) {
        self.next = Some(Diagnosis::of(shot));
    }

    pub fn is_busy(&self) -> bool {
        self.running.is_running()
    }

    /// Call it once for each frame. A large scene waits unless there is a `core_to_spare`.
    pub fn update(&mut self, core_to_spare: bool, waker: &Waker) {
        if let Some(findings) = self.running.take() {
            self.latest = findings;
        }
        let Some(diagnosis) = self.next.take() else { return };
        let is_due =
            core_to_spare || self.last_made.is_none_or(|made| made.elapsed() >= LEAST_PAUSE);
        if diagnosis.size() <= QUICK_WEIGHT && is_due {
            self.last_made = Some(Instant::now());
            self.latest = diagnosis.findings();
            self.running = Task::default();
        } else if core_to_spare && !self.is_busy() {
            self.running = Task::spawn(waker, move || diagnosis.findings());
        } else {
            self.next = Some(diagnosis);
        }
    }
}
