//! glTF 2.0 and GLB: static meshes, their colours and textures, and cameras.
//!
//! Nodes share meshes, and meshes share data, so a small file can describe a huge model. Its cost
//! is therefore added up from the JSON before any vertex is read.

mod buffers;
mod camera;
mod container;
mod draco;
mod extensions;
mod geometry;
mod images;
mod material;
mod meshopt;
mod nodes;

use std::collections::BTreeMap;
use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::limits::{self, Limit, check_count};
use super::{Job, Part, Shape};
use crate::Result;
use buffers::Buffers;
pub(super) use container::json_of;
use geometry::Geometry;
use images::Images;
use material::{AlphaMode, Look};
use nodes::Placement;

/// Stored numbers take at least a byte each, so a file that does not reuse its data needs none of
/// this allowance.
const SPARE_ENTRIES: u64 = 4_000_000;

/// The primitives of each mesh that is placed, by its index.
type Meshes<'a> = BTreeMap<usize, Vec<(Geometry<'a>, Look)>>;

pub(super) fn read(bytes: &[u8], job: &mut Job) -> Result<Shape> {
    let (document, blob) = container::open(bytes, job)?;
    let placements = nodes::placements(&document, job)?;
    let meshes = placed_meshes(&document, &placements, job)?;
    let primitives = || meshes.values().flatten();

    let buffers = Buffers::load(&document, blob, job)?;
    let distinct: FxHashMap<_, _> =
        primitives().map(|(geometry, _)| (geometry.key(), geometry.entries())).collect();
    let entries = distinct.into_values().fold(0, u64::saturating_add);
    Limit(SPARE_ENTRIES + buffers.stored_bytes())
        .check(entries, "vertices and indices drawn from the same few bytes")?;
    let textures = primitives().filter_map(|(_, look)| look.texture).map(|texture| texture.index);
    let images = Images::load(&document, textures, &buffers, job)?;

    let views: Vec<_> = document.views().collect();
    let mut made = FxHashMap::default();
    let mut parts_of: BTreeMap<usize, Vec<Part>> = BTreeMap::new();
    for (&index, primitives) in &meshes {
        for (geometry, look) in primitives {
            job.progress.report(made.len(), meshes.len())?;
            let bare = match made.entry(geometry.key()) {
                Entry::Occupied(known) => known.into_mut(),
                Entry::Vacant(new) => {
                    let mesh = geometry
                        .read(&buffers, &views)
                        .map_err(|error| error.at(format_args!("mesh {index}")))?;
                    job.not_finite +=
                        mesh.positions().iter().filter(|point| !point.is_finite()).count();
                    new.insert(Part::new(mesh))
                }
            };
            parts_of.entry(index).or_default().push(dressed(bare.clone(), look, &images, job));
        }
    }
    if document.animations().len() + document.skins().len() > 0 {
        job.warn("animations and skins are left out; the model is shown at rest".into());
    }

    let mut parts = Vec::new();
    for placement in placements {
        let own = parts_of.get(&placement.mesh).map_or(&[][..], Vec::as_slice);
        for transform in placement.transforms(&buffers)? {
            parts.extend(own.iter().map(|part| Part { transform, ..part.clone() }));
        }
    }
    Ok(Shape::Parts(parts))
}

/// Fails if they are too much. A mesh counts once for each place that it is put in.
fn placed_meshes<'a>(
    document: &'a gltf::Document,
    placements: &[Placement],
    job: &mut Job,
) -> Result<Meshes<'a>> {
    let stated: Vec<gltf::Mesh> = document.meshes().collect();
    let total = |size: &dyn Fn(usize) -> u64| {
        placements
            .iter()
            .map(|placed| size(placed.mesh).saturating_mul(placed.count()))
            .fold(0, u64::saturating_add)
    };
    limits::PARTS.check(
        total(&|mesh| stated[mesh].primitives().len().max(1) as u64),
        "primitives, counting each node's",
    )?;

    let mut looks: FxHashMap<usize, Look> = FxHashMap::default();
    let mut meshes: Meshes = placements.iter().map(|placed| (placed.mesh, Vec::new())).collect();
    for (index, primitives) in &mut meshes {
        for primitive in stated[*index].primitives() {
            let look = match primitive.material().index().map(|material| looks.entry(material)) {
                None => Look::default(),
                Some(Entry::Occupied(known)) => *known.get(),
                Some(Entry::Vacant(new)) => {
                    let look = Look::of(&document.as_json().materials[*new.key()], job)?;
                    *new.insert(look)
                }
            };
            primitives.push((Geometry::of(&primitive, &look)?, look));
        }
    }
    let shapes = |mesh| {
        meshes[&mesh].iter().map(|(geometry, _)| geometry.shapes()).fold(0, u64::saturating_add)
    };
    check_count(total(&shapes), "triangles, lines or points")?;
    Ok(meshes)
}

fn dressed(bare: Part, look: &Look, images: &Images, job: &mut Job) -> Part {
    if !look.is_double_sided && bare.faces_inward() {
        job.warn("a part that faces inward is meant to be seen from that side alone, and may hide what is in it; add --cull back".into());
    }
    let translucent = look.alpha_mode == AlphaMode::Blend;
    let mut part = Part { color: look.color, translucent, finish: look.finish, ..bare };
    let Some((texture, has_alpha)) = look.texture.and_then(|texture| images.texture(texture.index))
    else {
        return part;
    };
    if part.mesh.uvs().is_empty() || !part.mesh.primitive().is_surface() {
        job.leave_out("a texture on what has no faces with texture coordinates");
        return part;
    }
    if has_alpha && look.alpha_mode == AlphaMode::Opaque {
        part.finish.cutoff = Some(0.0);
    }
    Part { texture: Some(texture), ..part }
}
