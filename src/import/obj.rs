//! Wavefront OBJ.

use std::rc::Rc;

use glam::{DVec3, Vec2, Vec3, vec2};
use rustc_hash::FxHashMap;

use super::anchor::{Anchor, sample_step};
use super::limits::{self, check_count};
use super::text::{self, Lines, at_line, keyword, numbers, words};
use super::{Job, Part, Shape, mtl};
use crate::geometry::{Color, Mesh, Primitive};
use crate::{Error, Result};

const NONE: u32 = u32::MAX;
const LISTS: [&str; 3] = ["vertex", "texture coordinate", "normal"];

/// The faces, lines or points that share a material.
struct Group {
    material: Rc<str>,
    primitive: Primitive,
    /// For each corner its vertex, texture coordinate and normal. The last two lists stop short
    /// where the file gives none.
    corners: [Vec<u32>; 3],
    /// How many corners each face has.
    sizes: Vec<u32>,
}

#[derive(Default)]
struct Obj {
    positions: Vec<DVec3>,
    colors: Vec<Color>,
    uvs: Vec<Vec2>,
    normals: Vec<Vec3>,
    groups: Vec<Group>,
    material: Rc<str>,
    /// The present material's groups: at most one for each kind of primitive.
    current: Vec<usize>,
    /// The same for the materials that were used before.
    earlier: FxHashMap<Rc<str>, Vec<usize>>,
    libraries: Vec<String>,
    /// For each list, how long it must become and the line that says so. A face may come first.
    needed: [(usize, usize); 3],
    triangles: u64,
    /// The line of the first face or line with too few corners, and how many there are.
    too_short: Option<(usize, usize)>,
}

pub(super) fn read(text: &[u8], job: &mut Job) -> Result<Shape> {
    let (mut obj, mut lines, total) = (Obj::default(), Lines::of(text), Lines::estimate(text));
    let mut joined = Vec::new();
    while let Some((number, line)) = lines.next() {
        job.progress.report(number, total)?;
        if line.starts_with(b"#MRGB ") {
            job.leave_out("ZBrush's painted colours");
        }
        let mut line = without_comment(line);
        if line.ends_with(b"\\") {
            joined.clear();
            while let Some(start) = line.strip_suffix(b"\\") {
                joined.extend(start.iter().chain(b" "));
                line = lines.next().map_or(b"", |(_, next)| without_comment(next));
            }
            joined.extend(line);
            line = &joined;
        }
        obj.statement(line, number, job).map_err(at_line(number))?;
    }
    obj.into_parts(job).map(Shape::Parts)
}

/// A `#` in a name belongs to it, as in the material `Material#2`; and so does that of `1.#QNAN`.
fn without_comment(line: &[u8]) -> &[u8] {
    let is_comment = |at: &usize| {
        !line[..*at].ends_with(b"1.") && !matches!(keyword(line).0, b"usemtl" | b"mtllib")
    };
    let end = memchr::memchr(b'#', line).filter(is_comment);
    line[..end.unwrap_or(line.len())].trim_ascii_end()
}

impl Obj {
    fn statement(&mut self, line: &[u8], number: usize, job: &mut Job) -> Result<()> {
        let (command, rest) = keyword(line);
        let mut values = words(rest);
        match command {
            b"v" => {
                let (point, more) = text::leading_numbers(rest)?;
                let point = DVec3::from(point);
                job.not_finite += usize::from(!point.is_finite());
                self.positions.push(point);
                values = words(more);
                if values.clone().count() >= 3 {
                    let [r, g, b] = numbers(&mut values)?.map(|channel: f64| channel as f32);
                    self.colors.resize(self.positions.len() - 1, Color::WHITE);
                    self.colors.push(Color::rgb(r, g, b));
                }
            }
            b"vt" => {
                let [u] = numbers(&mut values)?;
                self.uvs.push(vec2(u as f32, values.next().map_or(Ok(0.0), text::number)? as f32));
            }
            b"vn" => self.normals.push(
                DVec3::from(numbers(&mut values).unwrap_or_default()).normalize_or_zero().as_vec3(),
            ),
            b"f" => self.element(Primitive::Triangles, rest, number)?,
            b"l" => self.element(Primitive::Lines, rest, number)?,
            b"p" => self.element(Primitive::Points, rest, number)?,
            b"usemtl" => self.use_material(text::name(rest).into()),
            b"mtllib" => self.libraries.push(text::name(rest).into()),
            b"curv" | b"surf" => job
                .warn("free-form curves and surfaces are left out; export them as polygons".into()),
            _ => {}
        }
        Ok(())
    }

    fn element(&mut self, primitive: Primitive, mut rest: &[u8], line: usize) -> Result<()> {
        let lengths = [self.positions.len(), self.uvs.len(), self.normals.len()];
        let group = self.group(primitive)?;
        let (corners, mut size) = (&mut self.groups[group].corners, 0);
        while !rest.is_empty() {
            let before = corners[0].len();
            for list in 0..3 {
                if list == 0
                    || rest.first().is_some_and(|byte| *byte != b'/' && !byte.is_ascii_whitespace())
                {
                    let index = take_index(&mut rest, lengths[list], list)?;
                    if index >= self.needed[list].0 {
                        self.needed[list] = (index + 1, line);
                    }
                    if corners[list].len() < before {
                        corners[list].resize(before, NONE);
                    }
                    corners[list].push(index as u32);
                }
                let Some(after) = rest.strip_prefix(b"/") else { break };
                rest = after;
            }
            (rest, size) = (rest.trim_ascii_start(), size + 1);
        }
        let least = match primitive {
            Primitive::Points => 1,
            Primitive::Lines => 2,
            _ => 3,
        };
        if size < least {
            let kept = corners[0].len() - size as usize;
            corners.iter_mut().for_each(|list| list.truncate(kept));
            self.too_short.get_or_insert((line, 0)).1 += 1;
            return Ok(());
        }
        self.groups[group].sizes.push(size);
        self.triangles += u64::from(size + 1 - least);
        check_count(self.triangles, "triangles or more")
    }

    fn use_material(&mut self, name: Rc<str>) {
        let before = std::mem::replace(&mut self.material, name);
        self.earlier.insert(before, std::mem::take(&mut self.current));
        self.current = self.earlier.remove(&self.material).unwrap_or_default();
    }

    fn group(&mut self, primitive: Primitive) -> Result<usize> {
        if let Some(&known) = self.current.iter().find(|&&n| self.groups[n].primitive == primitive)
        {
            return Ok(known);
        }
        limits::PARTS.check(self.groups.len() as u64 + 1, "or more materials in use")?;
        self.current.push(self.groups.len());
        self.groups.push(Group {
            material: self.material.clone(),
            primitive,
            corners: Default::default(),
            sizes: Vec::new(),
        });
        Ok(self.groups.len() - 1)
    }

    fn into_parts(mut self, job: &mut Job) -> Result<Vec<Part>> {
        let lengths = [self.positions.len(), self.uvs.len(), self.normals.len()];
        for (list, (needed, line)) in self
            .needed
            .into_iter()
            .enumerate()
            .filter(|(list, (needed, _))| *needed > lengths[*list])
        {
            let message =
                format!("it uses {} {needed}, and the file has {}", LISTS[list], lengths[list]);
            if list == 0 {
                return Err(at_line(line)(Error::failed(message + "; it may have been cut short")));
            }
            job.warn(format!("line {line}: {message}; the missing ones are left out"));
        }
        match self.too_short {
None => {}
Some((line, 1)) => job.warn(format!("line {line} has too few corners, and is left out; it may have been cut short")),
Some((line, count)) => job.warn(format!("{count} faces or lines have too few corners, and are left out; the first is on line {line}")),
}
        if !self.colors.is_empty() {
            if self.colors.iter().any(|color| color.r.max(color.g).max(color.b) > 1.5) {
                self.colors.iter_mut().for_each(|color| *color = *color * Color::grey(1.0 / 255.0));
            }
            self.colors.resize(self.positions.len(), Color::WHITE);
        }
        if self.groups.is_empty() {
            check_count(self.positions.len() as u64, "points")?;
            return Ok(vec![Part::new(
                Mesh::new(Primitive::Points, job.anchored(self.positions)).with_colors(self.colors),
            )]);
        }
        let mut groups = std::mem::take(&mut self.groups);
        groups.retain(|group| !group.sizes.is_empty());
        let mut materials = mtl::Library::read(&self.libraries, job)?;
        let with_uvs = groups.iter().filter(|group| !group.corners[1].is_empty());
        materials
            .load_textures(&with_uvs.map(|group| &*group.material).collect::<Vec<_>>(), job)?;

        let corners = || groups.iter().flat_map(|group| &group.corners[0]);
        let sample = corners().step_by(sample_step(corners().count()));
        let sample = sample.map(|vertex| self.positions[*vertex as usize]);
        job.anchor = Anchor::choose(self.positions.first().copied(), sample);

        let mut latest = vec![NONE; self.positions.len()];
        let part = |group: Group| {
            let name = group.material.clone();
            let mesh = self.mesh(group, materials.is_textured(&name), &mut latest, job)?;
            Ok(materials.dress(mesh, &name, job))
        };
        groups.into_iter().map(part).collect()
    }

    /// OBJ indexes positions, texture coordinates and normals apart, and GL together; so each
    /// combination becomes a vertex. `latest` holds the last one made from each position.
    fn mesh(
        &self,
        group: Group,
        textured: bool,
        latest: &mut [u32],
        job: &mut Job,
    ) -> Result<Mesh> {
        let Group { primitive, corners: [mut corners, uv_of, normal_of], sizes, .. } = group;
        let uv_of = if textured { uv_of } else { Vec::new() };
        // Each vertex's three indices, and the vertex made before it from the same position.
        let mut made: Vec<([u32; 3], u32)> = Vec::new();
        for (corner, index) in corners.iter_mut().enumerate() {
            let key = [
                *index,
                *uv_of.get(corner).unwrap_or(&NONE),
                *normal_of.get(corner).unwrap_or(&NONE),
            ];
            let newest = &mut latest[*index as usize];
            let earlier = |vertex: &u32| made.get(*vertex as usize).map(|(_, before)| *before);
            let mut same_place = std::iter::successors(Some(*newest), earlier)
                .take_while(|vertex| *vertex != NONE)
                .take(16);
            *index =
                same_place.find(|&vertex| made[vertex as usize].0 == key).unwrap_or_else(|| {
                    made.push((key, *newest));
                    *newest = made.len() as u32 - 1;
                    *newest
                });
        }
        made.iter().for_each(|(key, _)| latest[key[0] as usize] = NONE);
        fn gather<T: Copy + Default>(
            made: &[([u32; 3], u32)],
            list: usize,
            values: &[T],
            wanted: bool,
        ) -> Vec<T> {
            if !wanted {
                return Vec::new();
            }
            made.iter()
                .map(|(key, _)| values.get(key[list] as usize).copied().unwrap_or_default())
                .collect()
        }
        let positions: Vec<Vec3> =
            made.iter().map(|(key, _)| job.anchor.local(self.positions[key[0] as usize])).collect();

        let (mut indices, mut rest) = (Vec::with_capacity(corners.len()), corners.as_slice());
        for element in sizes.iter().filter_map(|&size| rest.split_off(..size as usize)) {
            match primitive {
                Primitive::Triangles => job.cut(&positions, element, &mut indices)?,
                Primitive::Lines => indices.extend(element.windows(2).flatten()),
                _ => indices.extend(element),
            }
        }
        Ok(Mesh::new(primitive, positions)
            .with_colors(
                made.iter().filter_map(|(key, _)| self.colors.get(key[0] as usize).copied()),
            )
            .with_uvs(gather(&made, 1, &self.uvs, !uv_of.is_empty()))
            .with_normals(gather(&made, 2, &self.normals, !normal_of.is_empty()))
            .with_indices(indices))
    }
}

/// Takes an index off the front of `rest`. The file counts from 1, or backward from the end of the
/// `length` so far; the result counts from 0.
fn take_index(rest: &mut &[u8], length: usize, list: usize) -> Result<usize> {
    let (word, mut value) = (*rest, 0);
    let backward = word.first() == Some(&b'-');
    *rest = &word[usize::from(backward)..];
    while let ([digit @ b'0'..=b'9', after @ ..], true) = (*rest, value < 200_000_000) {
        (value, *rest) = (value * 10 + usize::from(digit - b'0'), after);
    }
    let is_whole =
        value > 0 && rest.first().is_none_or(|next| *next == b'/' || next.is_ascii_whitespace());
    let index = if backward { length.checked_sub(value) } else { value.checked_sub(1) };
    index.filter(|_| is_whole).ok_or_else(|| {
        let (word, what) = (text::quoted(keyword(word).0), LISTS[list]);
        Error::failed(format!(
            "{word} names no {what}; count from 1, or back from -1 among the {length} so far"
        ))
    })
}
