//! Reads a 4×4 matrix as some program printed it, and says which camera it is.
//!
//! ```
//! use viewlab::camera::decode::{Order, decode};
//!
//! let printed = "mat4x4((1.0, 0, 0, 0), (0, 1.0, 0, 0), (0, 0, -1.222222, -1), (0, 0, -2.222222, 0))";
//! let likeliest = &decode(printed)?[0];
//! assert_eq!(likeliest.order, Order::Columns);
//! let volume = likeliest.volume.unwrap();
//! assert!((volume.fov().unwrap() - 90.0).abs() < 1e-3 && (volume.near - 1.0).abs() < 1e-3);
//! # Ok::<(), viewlab::Error>(())
//! ```

mod factor;
mod parse;
mod reading;

pub use reading::{DepthRange, Handedness, Order, Reading, Viewpoint, Volume};

use glam::DMat4;

use crate::{Error, Result, number};
use parse::Printed;

/// Every camera that the sixteen numbers in `text` can be, likeliest first: a projection, a view
/// matrix or their product. If they can be none, the error says what is wrong with them.
pub fn decode(text: &str) -> Result<Vec<Reading>> {
    let printed = parse::matrix(text)?;
    let by_columns = DMat4::from_cols_array(&printed.numbers);
    let mut readings = Vec::new();
    let mut objections = Vec::new();
    let mut orders = vec![(Order::Rows, by_columns.transpose())];
    if by_columns != by_columns.transpose() {
        orders.push((Order::Columns, by_columns));
    }
    for (order, matrix) in orders {
        match factor::readings(matrix, order, printed.error) {
            Ok(found) => readings.extend(found),
            Err(objection) => objections.push(format!("read by {order}, {objection}")),
        }
    }
    if readings.is_empty() {
        return Err(Error::invalid(format!("this matrix is no camera: {}", objections.join("; "))));
    }
    // A transposed perspective passes for a scaled one, so scaled readings are a last resort.
    if readings.iter().any(|reading| reading.scale == 1.0) {
        readings.retain(|reading| reading.scale == 1.0);
    }
    readings.sort_by_cached_key(|reading| unlikeliness(reading, &printed));
    Ok(readings)
}

/// Whether a level camera has the ground above it, in a world with y up or with z up.
fn hangs_upside_down(Viewpoint { forward, up, .. }: Viewpoint) -> bool {
    let mut level_in = [1, 2]
        .into_iter()
        .filter(|&axis| forward.cross(up)[axis].abs() < 1e-3 && up[axis].abs() > 1e-3)
        .peekable();
    level_in.peek().is_some() && level_in.all(|axis| up[axis] < 0.0)
}

/// People type round numbers and follow their API's habits; each departure costs points.
fn unlikeliness(reading: &Reading, printed: &Printed) -> u32 {
    let left = reading.handedness == Handedness::Left;
    let against_hint = printed.order.is_some_and(|order| order != reading.order);
    let mut points = 40 * u32::from(against_hint) + 3 * u32::from(left);
    points += 8 * u32::from(reading.viewpoint.is_some_and(hangs_upside_down));
    let Some(volume) = reading.volume else { return points };

    // A parallel matrix holds near only in a sum with far, which magnifies its rounding.
    let tolerance = printed.error * if volume.projection.is_parallel() { 20.0 } else { 1.5 };
    let digits = |value: f64| {
        let close = |digits: &usize| {
            (number::significant(value, *digits) - value).abs() <= tolerance * (1.0 + value.abs())
        };
        (1..5).find(close).unwrap_or(5) as u32
    };
    points += 1 + 4 * (digits(volume.near) - 1) + 4 * u32::from(volume.y_down);
    let modern_api = left || volume.y_down || volume.reversed;
    points += 2 * u32::from(modern_api != (volume.depth == DepthRange::ZeroToOne));
    if let (true, Some(far)) = (volume.projection.is_parallel(), volume.far) {
        points +=
            4 * (digits(far) - 1) + 6 * u32::from(volume.reversed) + 30 * u32::from(far <= 0.0);
        let straddles_evenly = (volume.near + far).abs() <= tolerance * far.abs();
        points += 8 * u32::from(volume.near < 0.0 && !straddles_evenly);
    }
    points + 4 * u32::from(reading.viewpoint.is_some())
}
