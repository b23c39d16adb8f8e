//! STL, text and binary. Its normals are too often zero or wrong, so they are always computed.

use glam::{DVec3, Vec3};

use super::text::{self, Lines, at_line, keyword, leading_numbers};
use super::{Job, Part, Shape, check_count, truncated};
use crate::geometry::weld::Welder;
use crate::geometry::{Mesh, Primitive, triangulate_polygon};
use crate::{Error, Result};

const HEADER: usize = 84;
const FACET: usize = 50;

pub(super) fn read(bytes: &[u8], job: &mut Job) -> Result<Shape> {
    let count = bytes
        .get(80..)
        .and_then(|rest| rest.first_chunk())
        .map(|count| u32::from_le_bytes(*count) as usize);
    // Binary headers start with "solid" too, so the size is believed first, and then any zero byte.
    let fits = count
        .is_some_and(|count| bytes.len() as u64 == HEADER as u64 + FACET as u64 * count as u64);
    let start = text::decode(&bytes[..bytes.len().min(512)]);
    let reads_as_text =
        !start.contains(&0) && keyword(&start).0.to_ascii_lowercase().starts_with(b"solid");
    let (positions, indices) = match count {
        _ if reads_as_text && !fits => ascii(&text::decode(bytes), job)?,
        Some(count) => binary(&bytes[HEADER..], count, job)?,
        None => {
            return Err(truncated(
                format_args!("offset {}", bytes.len()),
                "its 84-byte header does",
            ));
        }
    };
    Ok(Shape::Parts(vec![Part::new(
        Mesh::new(Primitive::Triangles, positions).with_indices(indices),
    )]))
}

fn binary(body: &[u8], count: usize, job: &mut Job) -> Result<(Vec<Vec3>, Vec<u32>)> {
    check_count(count as u64, "triangles by its header").map_err(|error| error.at("offset 80"))?;
    let (facets, _) = body.as_chunks::<FACET>();
    if facets.len() < count {
        return Err(truncated(
            format_args!("offset {}", HEADER + body.len()),
            &format!("triangle {} of {count}", facets.len() + 1),
        ));
    }
    // Some writers never go back to fill in the count.
    let count = if count == 0 { facets.len() } else { count };
    let (mut welder, mut indices) =
        (Welder::with_capacity(count / 2 + 16), Vec::with_capacity(3 * count));
    for (index, facet) in facets[..count].iter().enumerate() {
        job.progress.report(index, count)?;
        for corner in facet[12..48].as_chunks::<4>().0.as_chunks::<3>().0 {
            let point = DVec3::from(corner.map(|float| f64::from(f32::from_le_bytes(float))));
            let local = job
                .local(point)
                .map_err(|error| error.at(format_args!("offset {}", HEADER + FACET * index)))?;
            indices.push(welder.number(local));
        }
    }
    Ok((welder.positions, indices))
}

fn ascii(text: &[u8], job: &mut Job) -> Result<(Vec<Vec3>, Vec<u32>)> {
    let (mut welder, mut indices, mut corners) =
        (Welder::with_capacity(text.len() / 500), Vec::new(), Vec::new());
    let (mut lines, total, mut closed) = (Lines::of(text), Lines::estimate(text), false);
    for (number, line) in lines.by_ref() {
        job.progress.report(number, total)?;
        let (command, rest) = keyword(line);
        let is = |word: &str| command.eq_ignore_ascii_case(word.as_bytes());
        if is("vertex") {
            let point = leading_numbers(rest).and_then(|(point, _)| job.local(point.into()));
            corners.push(welder.number(point.map_err(at_line(number))?));
        } else if is("endloop") {
            if corners.len() < 3 {
                return Err(at_line(number)(Error::failed(format!(
                    "this facet has {} vertices; give it 3",
                    corners.len()
                ))));
            }
            triangulate_polygon(&welder.positions, &corners, &mut indices);
            corners.clear();
            check_count(indices.len() as u64 / 3, "triangles or more")?;
        }
        closed = is("endsolid") || (closed && !is("solid") && !is("facet"));
    }
    if !closed {
        return Err(truncated(format_args!("line {}", lines.number), "endsolid"));
    }
    Ok((welder.positions, indices))
}
