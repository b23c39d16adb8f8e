//! transforms.json as nerfstudio and instant-ngp read it, with the points in a PLY beside it.

use std::path::Path;

use glam::DMat4;
use serde_json::{Value, json};

use super::output::{Output, coefficients, needed_coefficients, photo_from};
use crate::camera::matrix;
use crate::capture::{Capture, Cloud, Optics, Station};
use crate::error::require;
use crate::{Result, files};

const FORMAT: &str = "transforms.json";

pub fn write(capture: &Capture, path: &Path, output: &mut Output) -> Result<()> {
    require!(
        files::extension(path) == "json",
        "{} is not a name for JSON; end it in .json",
        path.display()
    );
    let first = &capture.stations[0];
    let is_shared = capture.stations.iter().all(|station| station.optics == first.optics);
    let mut lens_of = |station: &Station| match station.optics {
        Some(_) => lens(&output.optics_of(station), output),
        None => {
            output.warn("there are no intrinsics, so none are written, and training needs them; give --intrinsics and --size");
            json!({})
        }
    };
    let mut root = if is_shared { lens_of(first) } else { json!({}) };
    let mut frames = Vec::new();
    for station in &capture.stations {
        let mut frame = if is_shared { json!({}) } else { lens_of(station) };
        frame["file_path"] = json!(photo_from(path, station).unwrap_or(station.name.clone()));
        let pose = DMat4::from_mat3_translation(station.stance.opengl_axes(), station.stance.eye);
        frame["transform_matrix"] = json!(matrix::rows(pose));
        frames.push(frame);
    }
    // nerfstudio looks for the model at the top alone.
    if frames.iter().all(|frame| frame["camera_model"] == frames[0]["camera_model"]) && !is_shared {
        root["camera_model"] = frames[0]["camera_model"].clone();
    }
    output.lose_observations(FORMAT, capture);
    if !capture.cloud.positions.is_empty() {
        let name = format!("{}_points.ply", path.file_stem().unwrap_or_default().to_string_lossy());
        root["ply_file_path"] = json!(name);
        output.files.push((path.with_file_name(name), ply(&capture.cloud)));
    }
    root["frames"] = Value::Array(frames);
    output.files.push((path.into(), format!("{root:#}\n").into()));
    Ok(())
}

fn lens(optics: &Optics, output: &mut Output) -> Value {
    let (size, centre) = (optics.size.as_dvec2(), optics.centre_from_corner());
    let mut lens = json!({
        "camera_model": if optics.distortion.is_fisheye() { "OPENCV_FISHEYE" } else { "OPENCV" },
        "w": optics.size.x,
        "h": optics.size.y,
        "fl_x": optics.k.fx,
        "fl_y": optics.k.fy,
        "cx": centre.x,
        "cy": centre.y,
        "camera_angle_x": 2.0 * (size.x / 2.0).atan2(optics.k.fx),
        "camera_angle_y": 2.0 * (size.y / 2.0).atan2(optics.k.fy),
    });
    let mut keys = &["k1", "k2", "p1", "p2", "k3"][..needed_coefficients(optics).clamp(4, 5)];
    if optics.distortion.is_fisheye() {
        keys = &["k1", "k2", "k3", "k4"];
        lens["is_fisheye"] = json!(true);
    }
    for (key, value) in keys.iter().zip(coefficients::<5>(optics)) {
        lens[key] = json!(value);
    }
    if needed_coefficients(optics) > keys.len() {
        output.lose(FORMAT, "the distortion's coefficients after k3, so they are left out and the lens is wrong; undistort the photos first");
    }
    if optics.k.skew != 0.0 {
        output.lose(FORMAT, "skew, so it is left out");
    }
    lens
}

fn ply(cloud: &Cloud) -> Vec<u8> {
    let mut header =
        format!("ply\nformat binary_little_endian 1.0\nelement vertex {}\n", cloud.positions.len());
    header += "property double x\nproperty double y\nproperty double z\n";
    if !cloud.colors.is_empty() {
        header += "property uchar red\nproperty uchar green\nproperty uchar blue\n";
    }
    let mut bytes = Vec::from(header + "end_header\n");
    for (index, position) in cloud.positions.iter().enumerate() {
        bytes.extend(position.to_array().map(f64::to_le_bytes).as_flattened());
        bytes.extend(cloud.colors.get(index).into_iter().flatten());
    }
    bytes
}
