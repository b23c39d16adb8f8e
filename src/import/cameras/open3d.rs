//! Open3D's JSON: a trajectory, one camera, or its intrinsics alone. Matrices are flat, by columns.

use std::sync::Arc;

use glam::{DMat4, dvec2};
use serde_json::Value;

use super::reader::{Reader, at_entry};
use super::tree;
use crate::Result;
use crate::camera::{Distortion, Intrinsics};
use crate::capture::{Capture, Cloud, Optics, Stance, Station};

pub fn read(root: &Value, reader: &mut Reader) -> Result<Capture> {
    let mut stations = Vec::new();
    let has_poses = root["intrinsic_matrix"].is_null();
    if let Some(entries) = root["parameters"].as_array() {
        for (index, entry) in entries.iter().enumerate() {
            stations.push(station(entry, index, reader).map_err(at_entry("parameters", index))?);
        }
    } else if has_poses {
        stations.push(station(root, 0, reader)?);
    } else {
        stations.push(Station::new("camera", Stance::AT_ORIGIN, optics(root, reader)?));
    }
    Ok(Capture { has_poses, ..Capture::new(reader.format, stations, Cloud::default()) })
}

fn station(entry: &Value, index: usize, reader: &mut Reader) -> Result<Station> {
    let rows =
        DMat4::from_cols_array(&tree::array(entry, "extrinsic")?).transpose().to_cols_array();
    Ok(Station::new(
        index.to_string(),
        reader.stance_of_rows(&rows)?,
        optics(&entry["intrinsic"], reader)?,
    ))
}

fn optics(entry: &Value, reader: &mut Reader) -> Result<Option<Arc<Optics>>> {
    let size = dvec2(tree::number(entry, "width")?, tree::number(entry, "height")?);
    // Open3D writes this for intrinsics that were never set.
    if size == dvec2(-1.0, -1.0) {
        return Ok(None);
    }
    let k = match tree::array(entry, "intrinsic_matrix")? {
        [fx, skew, cx, 0.0, fy, cy, 0.0, 0.0, _] if cx != 0.0 || cy != 0.0 => {
            reader.warn("intrinsic_matrix is written by rows; viewlab takes it so, but Open3D reads it by columns");
            Intrinsics { fx, fy, cx, cy, skew }
        }
        [fx, _, _, skew, fy, _, cx, cy, _] => Intrinsics { fx, fy, cx, cy, skew },
    };
    reader.optics(Some(size), k, Distortion::default()).map(Some)
}
