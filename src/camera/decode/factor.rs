//! Splits one matrix into view and projection, in every way that the conventions allow.

use glam::{DMat3, DMat4, DVec3, DVec4, dvec2, dvec3};

use super::{DepthRange, Handedness, Order, Reading, Viewpoint, Volume};
use crate::camera::{Basis, Bounds, Projection, matrix};
use crate::number::{short, tuple};

/// The readings of `matrix`, whose entries may each be off by `error`, or why it has none.
pub(super) fn readings(matrix: DMat4, order: Order, error: f64) -> Result<Vec<Reading>, String> {
    let last = matrix.row(3);
    let converges = last.truncate().abs().max_element() > error;
    let scale = if converges { last.truncate().length() } else { last.w };
    if scale.abs() <= error {
        return Err("its last row is all zeros, so w is 0 for every point; a perspective needs \
                    (0, 0, -1, 0) there, and other cameras (0, 0, 0, 1)"
            .into());
    }
    let scale = if (scale - 1.0).abs() <= 20.0 * error { 1.0 } else { scale };
    let (matrix, tolerance) = (matrix / scale, 20.0 * error);
    if let Some(row) = (0..3).find(|&row| matrix.row(row) == DVec4::ZERO) {
        let cause = ["an infinite aspect", "a fov of 180°", "an entry that was never set"][row];
        return Err(format!(
            "row {} is all zeros, which flattens everything; look for {cause}",
            row + 1
        ));
    }
    if converges && scale != 1.0 && last.truncate().abs().max_element() != scale && last.w == 1.0 {
        return Err(format!("its last row is {}, which no projection has", tuple(last)));
    }

    let mut found = Vec::new();
    let mut objection = String::new();
    let stretch = Some(matrix.x_axis.truncate().length())
        .filter(|size| (size - 1.0).abs() > tolerance)
        .unwrap_or(1.0);
    let is_view = !converges && is_rotation(DMat3::from_mat4(matrix) / stretch, tolerance);
    let is_pure = is_projection_alone(matrix, converges, tolerance);
    for &handedness in Handedness::ALL {
        let reading = |volume, viewpoint| Reading {
            order,
            handedness,
            volume,
            viewpoint,
            scale,
            model_scale: 1.0,
        };
        if is_view {
            found.push(Reading {
                model_scale: stretch,
                ..reading(None, Some(viewpoint(matrix, handedness)))
            });
        }
        let views = match (is_pure, is_view) {
            (true, _) => vec![None],
            (false, true) => Vec::new(),
            (false, false) => possible_views(matrix, converges, handedness, tolerance)?
                .into_iter()
                .map(Some)
                .collect(),
        };
        for view in views {
            let projection = view.map_or(matrix, |view| matrix * view.inverse());
            let viewpoint = view.map(|view| viewpoint(view, handedness));
            let volumes = volumes(projection, converges, handedness, view.is_some(), tolerance);
            match volumes {
                Ok(volumes) => {
                    found.extend(volumes.into_iter().map(|v| reading(Some(v), viewpoint)))
                }
                Err(why) if objection.is_empty() => objection = why,
                Err(_) => {}
            }
        }
    }
    if found.is_empty() && objection.is_empty() {
        objection = "its depth row puts no near plane in front of the eye and no far plane beyond \
                     it; check the signs of near and far"
            .into();
    }
    if found.is_empty() { Err(objection) } else { Ok(found) }
}

fn is_rotation(matrix: DMat3, tolerance: f64) -> bool {
    (matrix * matrix.transpose()).abs_diff_eq(DMat3::IDENTITY, tolerance)
        && matrix.determinant() > 0.0
}

/// Whether the entries that only a view matrix would fill are all zero.
fn is_projection_alone(matrix: DMat4, converges: bool, tolerance: f64) -> bool {
    let m = matrix::rows(matrix);
    let mut zeros = vec![m[1][0], m[2][0], m[2][1], m[3][0], m[3][1]];
    zeros.extend(if converges { vec![m[0][3], m[1][3], m[3][3]] } else { vec![m[0][1]] });
    zeros.iter().all(|entry| entry.abs() <= tolerance / 20.0)
}

/// The view matrices that could be the right-hand factor of `matrix`.
fn possible_views(
    matrix: DMat4,
    converges: bool,
    handedness: Handedness,
    tolerance: f64,
) -> Result<Vec<DMat4>, String> {
    let [x, y, z, w] = [0, 1, 2, 3].map(|row| matrix.row(row));
    let across = if converges { w } else { z };
    let system = DMat3::from_cols(x.truncate(), y.truncate(), across.truncate()).transpose();
    let volume = [x, y, across].map(|row| row.truncate().length()).iter().product::<f64>();
    if system.determinant().abs() <= volume * 1e-6 {
        return Err("its rows depend on each other, so it flattens space and cannot be undone, \
                    like a shadow matrix"
            .into());
    }
    let ahead = across.truncate().normalize();
    if z.truncate().reject_from(ahead).length() > tolerance * z.truncate().length().max(1.0) * 2.0 {
        return Err("depth and w grow in different directions; multiply in the order \
                    projection × view, with neither transposed"
            .into());
    }
    // A perspective's eye is where x, y and w vanish. A parallel view's eye could be anywhere, so
    // take the middle of its box.
    let eye = system.inverse() * -dvec3(x.w, y.w, across.w);
    let directions = if converges { vec![ahead] } else { vec![ahead, -ahead] };
    let view = |ahead: DVec3| {
        let w = ahead * handedness.forward_z();
        let v = y.truncate().reject_from(w).normalize();
        let v = v * x.truncate().dot(v.cross(w)).signum();
        matrix::view(eye, Basis { u: v.cross(w), v, w })
    };
    Ok(directions.into_iter().map(view).collect())
}

fn viewpoint(view: DMat4, handedness: Handedness) -> Viewpoint {
    Viewpoint {
        eye: view.inverse().w_axis.truncate(),
        forward: view.row(2).truncate().normalize() * handedness.forward_z(),
        up: view.row(1).truncate().normalize(),
    }
}

/// The volumes that a projection matrix describes, one for each depth convention that fits.
fn volumes(
    projection: DMat4,
    converges: bool,
    handedness: Handedness,
    from_product: bool,
    tolerance: f64,
) -> Result<Vec<Volume>, String> {
    // From here on the third column multiplies the distance ahead, whatever the handedness.
    let m = matrix::rows(projection * DMat4::from_scale(dvec3(1.0, 1.0, handedness.forward_z())));
    if converges && m[3][2] < 0.0 {
        return Ok(Vec::new());
    }
    let zoom = dvec2(m[0][0], m[1][1]);
    let (slope, offset) = (m[2][2], m[2][3]);
    if zoom.x == 0.0 || zoom.y == 0.0 {
        return Err("it scales x or y by 0; check fov, aspect and the bounds".into());
    }
    if (if converges { offset } else { slope }).abs() < 1e-12 {
        return Err("every point gets the same depth; that happens when near is 0, or when the \
                    matrix only flattens"
            .into());
    }
    let snap = |value: f64| if value.abs() <= tolerance { 0.0 } else { value };
    let blur = zoom.abs().min_element().min(1.0);
    let skew = snap(m[0][1] / zoom.x * blur) / blur;
    if !converges && skew != 0.0 {
        return Err(format!(
            "it leans the picture's y into x by {}, as a model matrix with an uneven scale does; \
             leave the model matrix out",
            short(skew)
        ));
    }
    let lean = (dvec2(m[0][2], m[1][2]) / zoom * blur).map(snap) / blur;
    let y_down = zoom.y < 0.0;
    let half = dvec2(1.0 / zoom.x, 1.0 / zoom.y.abs());
    let projection = match (converges, lean.x == 0.0 && lean.y == 0.0 && skew == 0.0) {
        (true, true) => Projection::Perspective,
        (true, false) => Projection::Frustum,
        (false, true) => Projection::Ortho,
        (false, false) => Projection::Oblique,
    };
    let reversed = if converges { offset > 0.0 } else { slope < 0.0 };
    let volume = |depth: DepthRange| {
        let ends = if reversed { [1.0, depth.low()] } else { [depth.low(), 1.0] };
        let (near, far, bounds) = if converges {
            // ndc z = slope + offset / distance
            let [near, far] = ends.map(|end| offset / (end - slope));
            let noise = if from_product { tolerance / 10.0 } else { 3e-7 };
            let infinite = (ends[1] - slope).abs() <= noise * ends[1].abs();
            if !(near > 0.0 && near.is_finite() && (infinite || far > near)) {
                return None;
            }
            (near, (!infinite).then_some(far), Bounds::around(-lean, half).scaled(near))
        } else {
            let [near, far] = ends.map(|end| (end - offset) / slope);
            (near, Some(far), Bounds::around(-dvec2(m[0][3], m[1][3]) / zoom, half))
        };
        let shear = lean.to_array().map(|cot| 1f64.atan2(cot).to_degrees());
        let shear = (projection == Projection::Oblique).then_some(shear);
        Some(Volume { projection, depth, reversed, y_down, near, far, bounds, shear, skew })
    };
    Ok(DepthRange::ALL.iter().filter_map(|&depth| volume(depth)).collect())
}
