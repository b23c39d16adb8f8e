//! The colours of points: which of the columns after x, y and z they are, and what their scale is.

use super::Job;
use crate::geometry::Color;
use crate::scene::CLAY;

/// More than a normal, an intensity and a colour are not looked at.
pub const MOST_COLUMNS: usize = 7;

/// Brings a whole file's colours into 0 to 1, since only all of them together show their scale.
pub fn settle_scale(colors: &mut [Color]) {
    /// Light that was baked in may be brighter than white, but hardly by more.
    const BRIGHTEST_LIGHT: f32 = 16.0;
    let channels = || {
        colors.iter().flat_map(|color| [color.r, color.g, color.b]).filter(|part| part.is_finite())
    };
    let brightest = channels().fold(0.0, f32::max);
    let are_bytes = brightest > BRIGHTEST_LIGHT
        || (brightest > 1.0 && channels().all(|part| part.fract() == 0.0));
    let full = if are_bytes { 255.0 } else { 1.0 };
    let greatest_alpha = colors.iter().map(|color| color.a).fold(0.0, f32::max);
    for color in colors {
        let alpha = match greatest_alpha {
            // Some writers have an alpha, and never fill it in.
            _ if greatest_alpha == 0.0 || color.a.is_nan() => 1.0,
            ..=1.5 => color.a.clamp(0.0, 1.0),
            _ => color.a / 255.0,
        };
        *color =
            from_channels([color.r, color.g, color.b].map(|part| part / full)).with_alpha(alpha);
    }
}

fn from_channels(channels: [f32; 3]) -> Color {
    if channels.iter().any(|channel| channel.is_nan()) {
        return CLAY;
    }
    let [r, g, b] = channels.map(|channel| channel.clamp(0.0, 1.0));
    Color::rgb(r, g, b)
}

/// The numbers that follow each point's coordinates. A cell that holds none is NaN.
pub struct Extras {
    pub width: usize,
    pub values: Vec<f32>,
}

impl Extras {
    /// Where the columns have no headings, their numbers have to tell.
    pub fn guess_colors(&self, job: &mut Job) -> Vec<Color> {
        let starts = 0..self.width.saturating_sub(2);
        let normal = starts.clone().find(|start| self.is_normal(*start));
        let is_free = |start: &usize| normal.is_none_or(|normal| normal.abs_diff(*start) >= 3);
        let mut starts: Vec<usize> =
            starts.filter(is_free).filter(|start| self.full_scale(*start).is_some()).collect();
        starts.retain(|start| !self.are_returns(*start));
        // A last column that is always full is an opacity. Otherwise an intensity goes first, as in PTS.
        if starts.len() > 1 && self.rows().all(|row| row[self.width - 1] == 255.0) {
            starts.pop();
        }
        let Some(&start) = starts.last() else {
            if self.width > normal.map_or(0, |_| 3) {
                job.leave_out("the columns after x, y and z, which are no red, green and blue");
            }
            if let Some(start) = normal.filter(|start| self.full_scale(*start).is_some()) {
                let [first, last] = [start + 4, start + 6];
                job.warn(format!("columns {first} to {last} are taken for a normal; if they are a colour, head the columns x, y, z, red, green and blue"));
            }
            return Vec::new();
        };
        if starts.len() > 1 {
            let [first, last] = [start + 4, start + 6];
            job.warn(format!("columns {first} to {last} are taken for the colour; if others are, head the columns x, y, z, red, green and blue"));
        }
        self.colors(start, job)
    }

    /// The three columns from `start` as colours.
    pub fn colors(&self, start: usize, job: &mut Job) -> Vec<Color> {
        let Some(full) = self.full_scale(start) else {
            job.leave_out("its colours, which run neither to 1, nor to 255, nor to 65,535");
            return Vec::new();
        };
        let color =
            |row: &[f32]| from_channels([0, 1, 2].map(|channel| row[start + channel] / full));
        self.rows().map(color).collect()
    }

    fn rows(&self) -> impl Iterator<Item = &[f32]> {
        self.values.chunks_exact(self.width)
    }

    fn is_normal(&self, start: usize) -> bool {
        let triples = || self.rows().map(|row| glam::Vec3::from_slice(&row[start..]));
        // Pure red, green and blue have the length 1 too.
        triples().all(|triple| (triple.length() - 1.0).abs() < 0.02 || triple == glam::Vec3::ZERO)
            && (triples().any(|triple| triple.min_element() < 0.0 || triple != triple.round())
                || triples().all(|triple| triple.to_array() == self.values[start..start + 3]))
    }

    /// The value that means full brightness, if the three columns from `start` can be a colour.
    fn full_scale(&self, start: usize) -> Option<f32> {
        let values =
            || self.rows().flat_map(|row| &row[start..start + 3]).filter(|value| !value.is_nan());
        values().next()?;
        if values().all(|value| (0.0..=1.0).contains(value)) {
            return Some(1.0);
        }
        // Some round up to 256.
        let fits = |full: &f32| {
            values().all(|value| (0.0..=full + 1.0).contains(value) && value.fract() == 0.0)
        };
        [255.0, 65_535.0].into_iter().find(fits)
    }

    /// Whether two of the three columns from `start` count a laser's echoes.
    fn are_returns(&self, start: usize) -> bool {
        let counts_echoes =
            |column: &usize| self.rows().all(|row| (1.0..=15.0).contains(&row[*column]));
        (start..start + 3).filter(counts_echoes).count() >= 2
    }
}
