//! Edits to the image that a real camera makes: its size, its lens's distortion and its photo.

use std::path::PathBuf;

use glam::{DVec2, UVec2};

use crate::camera::Distortion;
use crate::capture::Photo;
use crate::catalog::Catalog;
use crate::compose::image_ndc;
use crate::error::require;
use crate::state::{Output, View};
use crate::{Error, Result, files};

#[derive(Clone, Debug)]
pub enum ImagingEdit {
    /// The camera keeps this shape from now on.
    Size(UVec2),
    /// The same, if it has an image already.
    Resize(UVec2),
    Distortion(Distortion),
    Undistorted(bool),
    /// One in place of the camera's own. A camera that has no image yet takes its size.
    Photo(Option<PathBuf>),
    Opacity(f64),
    Lines(bool),
    /// With what is to be in the middle, in normalized device coordinates.
    Zoom(f64, DVec2),
    /// The same with a pixel of the image.
    ZoomOnPixel(f64, DVec2),
}

impl ImagingEdit {
    pub(super) fn apply(
        self,
        view: &mut View,
        output: &Output,
        catalog: &mut Catalog,
    ) -> Result<()> {
        match self {
            Self::Resize(_) if view.imaging.size.is_none() => {}
            Self::Resize(size) => view.imaging.size = Some(size),
            Self::Size(size) => {
                view.imaging.size = Some(size);
                view.own_camera = true;
            }
            Self::Distortion(distortion) => view.imaging.distortion = distortion,
            Self::Undistorted(on) => view.imaging.undistorted = on,
            Self::Photo(None) => view.imaging.photo = None,
            Self::Photo(Some(path)) => {
                let shot = catalog.shot(view, output)?;
                let has_no_lens = shot.station().is_some_and(|station| station.optics.is_none());
                let size = view.imaging.size.filter(|_| !has_no_lens);
                let photo = Photo::open(&path, size)?;
                view.imaging.size = size.or(Some(photo.size));
                view.imaging.photo = Some(files::absolute(&path));
                view.own_camera = true;
                if shot.station().is_none() {
                    view.capture.camera = None;
                }
            }
            Self::Opacity(opacity) => view.imaging.opacity = opacity,
            Self::Lines(on) => view.imaging.lines = on,
            Self::Zoom(zoom, centre) => {
                // The image's edge comes no further in than where it lies with no zoom.
                let room = DVec2::splat((1.0 - 1.0 / zoom).max(0.0));
                view.imaging.zoom = zoom;
                view.imaging.centre = centre.clamp(-room, room) + 0.0;
            }
            Self::ZoomOnPixel(zoom, pixel) => {
                let optics = catalog.shot(view, output)?.optics();
                let optics = optics.ok_or_else(|| {
                    Error::invalid(
                        "--zoom counts the pixels of a real camera; add --photo or --intrinsics",
                    )
                })?;
                let centre = image_ndc(pixel, &optics);
                require!(
                    centre.abs().max_element() <= 1.0,
                    "--zoom names a pixel outside the {}x{} image; give one in it",
                    optics.size.x,
                    optics.size.y
                );
                view.imaging.zoom = zoom;
                view.imaging.centre = centre;
            }
        }
        Ok(())
    }
}
