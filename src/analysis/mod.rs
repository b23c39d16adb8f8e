//! Questions about a [`Shot`](crate::compose::Shot), answered on the CPU.

mod code;
mod diagnosis;
mod finding;
mod formulas;
mod mistakes;
mod notes;
mod reverse;
mod subject;
mod survey;
mod visibility;

pub use code::{Dialect, camera_args, code};
pub use diagnosis::Diagnosis;
pub use finding::{Change, Code, Cure, Finding};
pub use formulas::{WhichMatrix, formula};
pub use notes::notes;
pub use reverse::Reverse;
pub use subject::{geometry, pick, pick_point};
