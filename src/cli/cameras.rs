//! What `inspect` says of a set of real cameras.

use serde_json::{Value, json};

use crate::camera::Intrinsics;
use crate::capture::{Optics, Reprojection, Station};
use crate::compose::Shot;
use crate::number::{counted, pixels, short, tuple};

pub fn list(shot: &Shot) -> Vec<Value> {
    let Some(staging) = &shot.staging else { return Vec::new() };
    let error =
        |index: usize| staging.assessment.reprojection.as_ref().and_then(|all| all.medians[index]);
    staging
        .capture
        .stations
        .iter()
        .enumerate()
        .map(|(index, station)| entry(station, error(index)))
        .collect()
}

fn entry(station: &Station, error: Option<f64>) -> Value {
    let optics = station.optics.as_deref();
    let intrinsics = |optics: &Optics| {
        let Intrinsics { fx, fy, cx, cy, skew } = optics.k;
        if skew == 0.0 { vec![fx, fy, cx, cy] } else { vec![fx, fy, cx, cy, skew] }
    };
    json!({
        "name": station.name,
        "eye": station.stance.eye + 0.0,
        "forward": station.stance.forward() + 0.0,
        "up": station.stance.up() + 0.0,
        "size": optics.map(|optics| optics.size),
        "intrinsics": optics.map(intrinsics),
        "distortion": optics.map(|optics| optics.distortion.coefficients()),
        "lens": optics.map(model),
        "size_is_assumed": optics.map(|optics| optics.is_size_assumed),
        "photo": station.photo.as_ref().map(|path| path.to_string_lossy()),
        "median_error": error,
    })
}

fn model(optics: &Optics) -> &'static str {
    match (optics.distortion.is_fisheye(), optics.distortion.bends()) {
        (true, _) => "fisheye",
        (false, true) => "opencv",
        (false, false) => "pinhole",
    }
}

pub fn reprojection(shot: &Shot) -> Option<Value> {
    let Reprojection { observations, mean, median, behind, .. } =
        shot.staging.as_ref()?.assessment.reprojection.as_ref()?;
    Some(json!({ "observations": observations, "mean": mean, "median": median, "behind": behind }))
}

pub fn about_file(shot: &Shot) -> Option<Value> {
    let staging = shot.staging.as_ref()?;
    Some(json!({
        "format": staging.capture.format,
        "points": staging.capture.cloud.positions.len(),
        "up": staging.up,
        "camera": shot.chosen,
        "repaired": staging.reading.mistakes(),
    }))
}

/// A few lines, however many cameras there are.
pub fn summary(shot: &Shot) -> Vec<String> {
    let mut lines = Vec::new();
    if let Some(staging) = &shot.staging {
        lines.push(format!("cameras   {}", staging.summary()));
        if let Some(Reprojection { observations, mean, median, .. }) =
            &staging.assessment.reprojection
        {
            let count = counted(*observations, "observation");
            lines.push(format!(
                "          {count}: mean error {} px, median {}",
                precise(*mean),
                precise(*median)
            ));
        }
        let repaired: Vec<&str> =
            staging.reading.mistakes().into_iter().map(|mistake| mistake.name()).collect();
        if !repaired.is_empty() {
            lines.push(format!("          repaired: {}", repaired.join(", ")));
        }
        lines.push(match shot.chosen.zip(shot.station()) {
            Some((index, station)) => {
                format!("through   {} (index {index}); --camera chooses another", station.name)
            }
            None => "through   none of them; --camera chooses one".into(),
        });
    }
    if let Some(optics) = shot.optics() {
        let Intrinsics { fx, fy, cx, cy, .. } = optics.k;
        let is_made_up = shot.station().is_some_and(|station| station.optics.is_none())
            && optics.k.fx.round() == Optics::stand_in().k.fx;
        let remark = if is_made_up { " (made up, as the file has no lens)" } else { "" };
        lines.push(format!(
            "image     {}x{}, fx fy cx cy {}{remark}",
            optics.size.x,
            optics.size.y,
            tuple([fx, fy, cx, cy])
        ));
        if optics.distortion.bends() {
            let values: Vec<String> =
                optics.distortion.coefficients().iter().map(|value| short(*value)).collect();
            lines.push(format!("          {} distortion ({})", model(&optics), values.join(", ")));
        }
    }
    lines
}

fn precise(error: f64) -> String {
    if (0.005..10.0).contains(&error) { short(error) } else { pixels(error) }
}
