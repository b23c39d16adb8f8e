//! Real cameras: where each stood, its lens, its photo, and the points that it saw.
//!
//! Whatever file they came from, they are held in OpenCV's terms: a camera looks down +z with y
//! down, and (0, 0) is the centre of the top left pixel. The world stays the file's own.

mod advice;
mod album;
mod assessment;
mod by_observations;
mod by_poses;
mod format;
mod horizon;
mod in_view;
mod lens_fit;
mod optics;
mod photo;
mod placement;
mod reading;
mod reprojection;
mod resize;
mod rig;
mod rivals;
mod signs;
mod spread;
mod stance;
mod suspicion;
mod translation_fit;
mod travel;
mod whole;

pub use album::{Album, Atlas};
pub use assessment::{Assessment, best_reading, reread};
pub use format::CameraFormat;
pub use horizon::up_of;
pub use optics::Optics;
pub use photo::Photo;
pub use reading::{Mistake, Reading};
pub use reprojection::Reprojection;
pub use resize::is_off_centre;
pub use spread::median_point;
pub use stance::Stance;
pub use suspicion::Suspicion;
pub use whole::{Capture, Cloud, Observation, Station, evenly, quantile};
