//! Tables of numbers: a matrix of heights, or scattered points under x, y and z headings.
//! Cells are cut by hand, because the csv crate cannot split at runs of spaces.

use glam::DVec3;

use super::text::{self, Lines, at_line, quoted, try_number};
use super::{Job, Part, Shape, check_count};
use crate::geometry::delaunay;
use crate::{Error, Result};

/// What spreadsheets and scripts write for "no value".
const BLANKS: [&str; 10] = ["", "na", "n/a", "#n/a", "nan", "null", "none", "nodata", "-", "?"];
const HEADINGS: [&[&str]; 3] =
    [&["x", "easting"], &["y", "northing"], &["z", "elevation", "height"]];

#[derive(Clone, Copy, PartialEq)]
enum Cell {
    Number(f64),
    Blank,
    Text,
}

impl Cell {
    fn of(word: &[u8]) -> Self {
        match try_number(word) {
            Some(number) if !number.is_nan() => Self::Number(number),
            _ if BLANKS.iter().any(|blank| word.eq_ignore_ascii_case(blank.as_bytes())) => {
                Self::Blank
            }
            _ => Self::Text,
        }
    }
}

/// A line's cells, without the spaces and quotes around them.
fn cells(line: &[u8], separator: u8) -> impl Iterator<Item = &[u8]> {
    let mut quoted = false;
    let separates = move |byte: &u8| {
        quoted ^= *byte == b'"';
        !quoted && if separator == b' ' { byte.is_ascii_whitespace() } else { *byte == separator }
    };
    line.split(separates).filter(move |cell| separator != b' ' || !cell.is_empty()).map(|cell| {
        let cell = trim(cell);
        cell.strip_prefix(b"\"").and_then(|inner| inner.strip_suffix(b"\"")).map_or(cell, trim)
    })
}

/// Spreadsheets pad with no-break spaces too.
fn trim(mut cell: &[u8]) -> &[u8] {
    cell = cell.trim_ascii();
    while let Some(rest) = cell.strip_prefix(b"\xc2\xa0").or(cell.strip_suffix(b"\xc2\xa0")) {
        cell = rest.trim_ascii();
    }
    cell
}

/// How many of a line's cells are numbers, and how many are text.
fn census(line: &[u8], separator: u8) -> (i64, i64) {
    cells(line, separator).map(Cell::of).fold((0, 0), |(numbers, texts), cell| {
        (
            numbers + i64::from(matches!(cell, Cell::Number(_))),
            texts + i64::from(cell == Cell::Text),
        )
    })
}

pub(super) fn read(text: &[u8], always_points: bool, job: &mut Job) -> Result<Shape> {
    let is_empty = |line: &[u8]| line.iter().all(|byte| b" \t,;\"".contains(byte));
    let lines = Lines::of(text).filter(move |(_, line)| !is_empty(line));
    let is_comment = |line: &[u8]| {
        line.starts_with(b"//") || (line.starts_with(b"#") && !line.starts_with(b"#N/A"))
    };
    // The separator is the one that finds the most numbers; of equals, the last here.
    let score = |separator: &u8| {
        let rows = lines.clone().take(40).map(|(_, line)| census(line, *separator));
        rows.filter(|(numbers, _)| *numbers > 0)
            .map(|(numbers, texts)| 2 * numbers - 3 * texts.min(numbers / 2 + 1))
            .sum::<i64>()
    };
    let separator = [b' ', b'|', b',', b'\t', b';'].into_iter().max_by_key(score).unwrap_or(b',');

    let (mut rows, mut point_columns) = (lines.peekable(), None);
    let mut headings = 0;
    while let Some(&(_, line)) = rows.peek() {
        let (numbers, texts) = census(line, separator);
        let named = named_columns(line, separator);
        let is_data = numbers > texts
            || (texts == 0 && numbers == 0)
            || (point_columns.is_some() && numbers >= 3);
        if named.is_none() && !is_comment(line) && is_data {
            break;
        }
        (point_columns, headings) = (named.or(point_columns), headings + 1);
        rows.next();
    }
    let rows = rows.filter(|(_, line)| !is_comment(line));
    let total = Lines::estimate(text);
    match point_columns.or(always_points.then_some([0, 1, 2])) {
        Some(columns) => points(rows, separator, columns, total, job),
        None => matrix(rows, separator, headings > 0, total, job),
    }
}

/// The columns headed x, y and z, in any case and with or without a unit.
fn named_columns(line: &[u8], separator: u8) -> Option<[usize; 3]> {
    let line = &line[line.iter().take_while(|byte| b"#/".contains(byte)).count()..];
    let word = |cell: &[u8]| {
        text::name(cell)
            .split([' ', '(', '[', '_', '\u{a0}'])
            .next()
            .unwrap_or_default()
            .to_lowercase()
    };
    let is_unit = |cell: &&[u8]| separator == b' ' && matches!(cell, [b'(' | b'[', ..]);
    let names: Vec<String> =
        cells(line, separator).filter(|cell| !is_unit(cell)).take(256).map(word).collect();
    let [x, y, z] = HEADINGS
        .map(|known| known.iter().find_map(|known| names.iter().position(|name| name == known)));
    Some([x?, y?, z?])
}

fn not_a_number(word: &[u8], column: usize) -> Error {
    Error::failed(format!(
        "{} in column {} is not a number; mend it, or leave the cell empty",
        quoted(word),
        column + 1
    ))
}

fn points<'a>(
    rows: impl Iterator<Item = (usize, &'a [u8])>,
    separator: u8,
    columns: [usize; 3],
    total: usize,
    job: &mut Job,
) -> Result<Shape> {
    let (mut points, mut incomplete, last) =
        (Vec::new(), 0, columns.into_iter().max().unwrap_or(2));
    for (number, line) in rows {
        job.progress.report(number, total)?;
        let (mut point, mut found) = (DVec3::NAN, 0);
        for (column, word) in cells(line, separator).take(last + 1).enumerate() {
            found += 1;
            match (columns.iter().position(|wanted| *wanted == column), Cell::of(word)) {
                (Some(axis), Cell::Number(value)) => point[axis] = value,
                (Some(_), Cell::Text) => return Err(at_line(number)(not_a_number(word, column))),
                _ => {}
            }
        }
        if found <= last {
            return Err(at_line(number)(Error::failed(format!(
                "there are {found} cells where x, y and z need {}; the line may have been cut short",
                last + 1
            ))));
        } else if point.is_nan() {
            incomplete += 1;
        } else {
            points
                .push(job.local(DVec3::new(point.x, point.z, -point.y)).map_err(at_line(number))?);
            check_count(2 * points.len() as u64, "triangles or more")?;
        }
    }
    if incomplete > 0 {
        job.warn(format!("{incomplete} rows lack x, y or z, and are left out"));
    }
    Ok(Shape::Scattered(Part::new(delaunay(points)?)))
}

fn matrix<'a>(
    rows: impl Iterator<Item = (usize, &'a [u8])>,
    separator: u8,
    headed: bool,
    total: usize,
    job: &mut Job,
) -> Result<Shape> {
    let mut table: Vec<(usize, Vec<f64>)> = Vec::new();
    let (mut labelled, mut count) = (None, 0);
    for (number, line) in rows {
        job.progress.report(number, total)?;
        // If the first row starts with a name, every row does.
        let skip = *labelled.get_or_insert_with(|| {
            usize::from(cells(line, separator).next().map(Cell::of) == Some(Cell::Text))
        });
        let height = |(column, word): (usize, &[u8])| match Cell::of(word) {
            Cell::Number(_) if column < skip => Err(Error::failed(
                "this row starts with a number, and the first with text; mend the first",
            )),
            Cell::Number(height) => Ok(height),
            Cell::Text if column >= skip => Err(not_a_number(word, column)),
            _ => Ok(f64::NAN),
        };
        let row: Vec<f64> = cells(line, separator)
            .enumerate()
            .map(height)
            .collect::<Result<_>>()
            .map_err(at_line(number))?;
        count += row.len() as u64;
        check_count(2 * count, "triangles or more")?;
        table.push((number, row));
    }
    let filled = |row: &(usize, Vec<f64>)| {
        Some((
            row.1.iter().position(|h| !h.is_nan())?,
            row.1.iter().rposition(|h| !h.is_nan())? + 1,
        ))
    };
    let Some((mut start, end)) =
        table.iter().filter_map(filled).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))
    else {
        return Err(Error::failed(
            "it holds no rows of numbers; give a matrix of heights, or columns headed x, y and z",
        ));
    };
    if let Some((number, row)) = table.iter().find(|(_, row)| row.len() < end) {
        return Err(at_line(*number)(Error::failed(format!(
            "there are {} cells where other rows have {end}; the line may have been cut short",
            row.len()
        ))));
    }
    if is_indexed(&table, start, end) {
        job.warn(
            "the first row and column count up, so they are taken as labels and not as heights"
                .into(),
        );
        table.remove(0);
        start += 1;
    }
    if end - start == 3 && table.len() > 12 {
        let how = if headed {
            "rename its headings to x, y and z"
        } else {
            "head its columns x, y and z"
        };
        job.warn(format!("it is read as a grid three columns wide; if its rows are points, {how}"));
    }
    let heights: Vec<f64> = table.iter().flat_map(|(_, row)| &row[start..end]).copied().collect();
    Ok(Shape::Grid { grid: job.grid(&heights, end - start, [0.0; 2], [1.0; 2])?, to_scale: false })
}

/// Whether the table has an empty corner with 0, 1, 2 or 1, 2, 3 along both edges, as pandas and
/// R write a matrix.
fn is_indexed(table: &[(usize, Vec<f64>)], start: usize, end: usize) -> bool {
    let counts_up = |values: Vec<f64>| {
        values.len() >= 2
            && [0.0, 1.0].contains(&values[0])
            && values.windows(2).all(|pair| pair[1] == pair[0] + 1.0)
    };
    let top = &table[0].1[start..end];
    top[0].is_nan()
        && counts_up(top[1..].to_vec())
        && counts_up(table[1..].iter().map(|(_, row)| row[start]).collect())
}
