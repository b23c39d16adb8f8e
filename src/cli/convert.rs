use std::path::PathBuf;
use std::sync::Arc;

use clap::Args;
use glam::UVec2;

use crate::camera::Intrinsics;
use crate::capture::{Assessment, Capture, Mistake, best_reading, reread};
use crate::error::require;
use crate::export::cameras::{Conversion, Target};
use crate::import::cameras::checked_optics;
use crate::import::{self, Progress, Shape};
use crate::options::{FULL_FRAME, FileOptions, LensOptions, intrinsics, one_of, size};
use crate::state::{CaptureView, file};
use crate::{Error, Result, interrupt};

#[derive(Args)]
#[command(args_override_self = true)]
pub struct Options {
    /// A camera file or folder, or a saved view of one
    #[arg(value_hint = clap::ValueHint::AnyPath)]
    file: PathBuf,
    /// The format to write
    #[arg(long, value_name = "FORMAT", value_parser = one_of!(Target))]
    to: Target,
    /// A folder for COLMAP; .json for nerf; .yml, .xml or .json for opencv; .gltf or .glb
    #[arg(short, long, value_name = "OUT", value_hint = clap::ValueHint::AnyPath)]
    output: PathBuf,
    /// Undoes a mistake that inspect has found; may be repeated
    #[arg(long, value_name = "FINDING", value_parser = one_of!(Mistake))]
    repair: Vec<Mistake>,
    #[command(flatten)]
    reading: FileOptions,
    /// OpenCV's pinhole, for every camera in place of its own
    #[arg(long, value_name = "FX,FY,CX,CY[,SKEW]", value_parser = intrinsics, allow_hyphen_values = true)]
    intrinsics: Option<Intrinsics>,
    /// The images' size in pixels, where the file has none or --intrinsics is given
    #[arg(long, value_name = "WxH", value_parser = size)]
    size: Option<UVec2>,
    #[command(flatten)]
    lens: LensOptions,
}

pub fn run(options: &Options) -> Result<()> {
    let (mut path, mut source) = (options.file.clone(), CaptureView::default());
    if let Some((state, _)) = file::load(&options.file)? {
        source = state.view.capture;
        path = source.file.clone().or(state.view.file).unwrap_or(path);
    }
    options.reading.add_to(&mut source)?;
    let model = import::load_with(&path, &source.hints(), &Progress::default())?;
    let none = || {
        Error::failed("it holds no cameras; give a camera file, or say its --format")
            .at(path.display())
    };
    let file = model.capture.ok_or_else(none)?;
    if matches!(model.shape, Shape::Cameras) {
        super::warn(&model.warnings);
    } else {
        super::warn(["only the cameras are converted, and the model is left out"]);
    }

    let points = file.cloud.sample();
    let mut reading = source.repair;
    if !options.repair.is_empty() {
        reading =
            best_reading(&file, &[options.repair.clone(), reading.mistakes()].concat(), &points)?;
    }
    let mut capture = reread(&file, reading);
    let assessment = Assessment::of(&file, reading, &capture, &points);
    super::warn(assessment.harm);
    for found in assessment.suspicions {
        let missing = found.reading.mistakes_beyond(reading).into_iter();
        let fix: Vec<String> = missing.map(|mistake| format!("--repair {mistake}")).collect();
        super::warn([format!(
            "{}. It is written as it is; to mend it add {}",
            found.message,
            fix.join(" ")
        )]);
    }
    options.give_lenses(&mut capture)?;

    let inputs = model
        .inputs
        .into_iter()
        .map(|input| input.path)
        .chain(capture.photos())
        .chain([options.file.clone()]);
    let conversion =
        Conversion::new(&capture, options.to, &options.output, &Vec::from_iter(inputs))?;
    interrupt::listen();
    super::warn(conversion.write()?);
    Ok(())
}

impl Options {
    fn give_lenses(&self, capture: &mut Capture) -> Result<()> {
        let has_k = self.intrinsics.is_some() || self.lens.focal_length.is_some();
        if !has_k && self.size.is_none() && self.lens.distortion().is_none() {
            return Ok(());
        }
        let mut last = None;
        for station in capture.stations.iter_mut().filter(|station| !station.is_parallel()) {
            let own = station.optics_or_stand_in();
            require!(
                has_k || station.optics.is_some(),
                "the file has no intrinsics; add --intrinsics or --focal-length"
            );
            require!(
                self.size.is_some() || !own.is_size_assumed,
                "the file gives no image size; add --size"
            );
            let size = self.size.unwrap_or(own.size);
            require!(
                has_k || own.is_size_assumed || size == own.size,
                "the file's images are {}x{}; leave out --size, or give --intrinsics for the new size",
                own.size.x,
                own.size.y
            );
            let sensor = self.lens.sensor.unwrap_or(FULL_FRAME);
            let k = match (self.intrinsics, self.lens.focal_length) {
                (Some(k), _) => k,
                (None, Some(focal_length)) => {
                    Intrinsics::from_millimetres(focal_length, sensor, size.as_dvec2())?
                }
                (None, None) => station.k_for_true_size(size, capture.format),
            };
            let optics = checked_optics(
                Some(size.as_dvec2()),
                k,
                self.lens.distortion().unwrap_or(own.distortion),
            )?;
            last.take_if(|last: &mut Arc<_>| **last != optics);
            station.optics = Some(last.get_or_insert_with(|| Arc::new(optics)).clone());
            station.volume = None;
        }
        Ok(())
    }
}
