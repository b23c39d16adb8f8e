//! A small likeness of what an export would write.

use glam::UVec2;

use super::{Animation, Format, svg};
use crate::catalog::Catalog;
use crate::compose::Sheet;
use crate::state::{Output, State};
use crate::{Result, listing};

/// Finer lines and text cannot be drawn.
const LEAST_LINE_SCALE: f64 = 0.25;

/// The picture, or an animation's first frame, at most `longest_side` pixels a side if its lines allow.
pub fn preview(
    mut state: State,
    animation: Option<&Animation>,
    format: Format,
    longest_side: u32,
    catalog: &mut Catalog,
) -> Result<Sheet> {
    let Output { size, scale, .. } = state.output;
    let factor = (f64::from(longest_side) / f64::from(size.max_element()))
        .max(LEAST_LINE_SCALE / scale)
        .min(1.0);
    state.output.size = (size.as_dvec2() * factor).round().as_uvec2().max(UVec2::ONE);
    state.output.scale = (scale * factor).max(LEAST_LINE_SCALE);
    if let Some(animation) = animation {
        animation.check(&state, catalog)?;
        state = animation.frame(&state, 0, catalog)?;
    }
    let shot = match format {
        Format::Html => listing::plain_shot(&state.view, &state.output, catalog)?,
        _ => catalog.shot(&state.view, &state.output)?,
    };
    let sheet = Sheet::of(&shot);
    Ok(if format == Format::Svg { svg::proof(sheet) } else { sheet })
}
