//! Where a glTF's nodes put its meshes.

use std::collections::BTreeMap;

use glam::{DMat4, DQuat, DVec3, Mat4};
use gltf::Accessor;
use serde::Deserialize;

use super::buffers::Buffers;
use super::camera;
use super::extensions::{self, INSTANCING};
use crate::import::{Job, limits};
use crate::{Error, Result};

pub struct Placement<'a> {
    pub mesh: usize,
    transform: DMat4,
    /// The translations, rotations and scales of its copies, where one node makes many.
    copies: [Option<Accessor<'a>>; 3],
}

#[derive(Deserialize)]
struct Instancing {
    attributes: BTreeMap<String, usize>,
}

impl Placement<'_> {
    pub fn count(&self) -> u64 {
        self.copies.iter().flatten().map(|list| list.count() as u64).max().unwrap_or(1)
    }

    /// One for each copy that can be seen.
    pub fn transforms(&self, buffers: &Buffers) -> Result<Vec<DMat4>> {
        let [translations, rotations, scales] = self.copies.each_ref().map(|accessor| {
            accessor.as_ref().map_or(Ok(Vec::new()), |accessor| buffers.read::<4>(accessor, None))
        });
        let (translations, rotations, scales) = (translations?, rotations?, scales?);
        let of_copy = |copy: usize| {
            let vector = |list: &[[f64; 4]], usual| {
                list.get(copy).map_or(usual, |entry| DVec3::from_slice(entry))
            };
            let rotation = rotations
                .get(copy)
                .map_or(DQuat::IDENTITY, |entry| DQuat::from_array(*entry).normalize());
            let (scale, translation) =
                (vector(&scales, DVec3::ONE), vector(&translations, DVec3::ZERO));
            checked(
                self.transform
                    * DMat4::from_scale_rotation_translation(scale, rotation, translation),
            )
        };
        let mut transforms = (0..self.count() as usize).map(of_copy).collect::<Result<Vec<_>>>()?;
        transforms.retain(is_shown);
        Ok(transforms)
    }
}

/// Walks the scene's tree of nodes. The cameras that it meets go to `job`.
pub fn placements<'a>(document: &'a gltf::Document, job: &mut Job) -> Result<Vec<Placement<'a>>> {
    let Some(scene) = document.default_scene().or_else(|| document.scenes().next()) else {
        let in_place =
            |mesh| Placement { mesh, transform: DMat4::IDENTITY, copies: Default::default() };
        return Ok((0..document.meshes().len()).map(in_place).collect());
    };
    if document.scenes().filter(|scene| scene.nodes().len() > 0).count() > 1 {
        let count = document.scenes().len();
        job.warn(format!("it has {count} scenes, and only number {} is shown", scene.index() + 1));
    }
    let mut waiting: Vec<_> = scene.nodes().map(|node| (node, DMat4::IDENTITY)).collect();
    waiting.reverse();
    let mut visited = vec![false; document.nodes().len()];
    let mut placements = Vec::new();
    while let Some((node, parent)) = waiting.pop() {
        let in_node = |error: Error| error.at(format_args!("node {}", node.index()));
        if std::mem::replace(&mut visited[node.index()], true) {
            return Err(in_node(Error::failed(
                "it has two parents, or is its own; export the file again",
            )));
        }
        let own = Mat4::from_cols_array_2d(&node.transform().matrix()).as_dmat4();
        let transform = checked(parent * own).map_err(in_node)?;
        if let Some(mesh) = node.mesh().filter(|_| is_shown(&transform)) {
            if node
                .weights()
                .or(mesh.weights())
                .is_some_and(|weights| weights.iter().any(|weight| *weight != 0.0))
            {
                job.leave_out("the weights of morph targets");
            }
            let copies = copies(&node, document, job).map_err(in_node)?;
            placements.push(Placement { mesh: mesh.index(), transform, copies });
        }
        job.cameras.extend(camera::of_node(&node, transform));
        limits::CAMERAS.check(job.cameras.len() as u64, "or more cameras")?;
        waiting.extend(node.children().map(|child| (child, transform)));
    }
    Ok(placements)
}

fn copies<'a>(
    node: &gltf::Node,
    document: &'a gltf::Document,
    job: &mut Job,
) -> Result<[Option<Accessor<'a>>; 3]> {
    const NAMES: [&str; 3] = ["TRANSLATION", "ROTATION", "SCALE"];
    let mut lists = [None, None, None];
    let stated: Option<Instancing> =
        extensions::read(INSTANCING, node.extension_value(INSTANCING))?;
    for (name, index) in stated.into_iter().flat_map(|stated| stated.attributes) {
        let accessor = document.accessors().nth(index);
        let accessor = accessor.ok_or_else(|| {
            Error::failed(format!("there is no accessor {index}; export it again"))
        })?;
        match NAMES.iter().position(|known| *known == name) {
            Some(place) => lists[place] = Some(accessor),
            None => job.leave_out("the colours and other attributes of a mesh's copies"),
        }
    }
    Ok(lists)
}

fn checked(transform: DMat4) -> Result<DMat4> {
    match transform.to_cols_array().iter().all(|entry| entry.abs() < 1e11) {
        true => Ok(transform),
        false => Err(Error::failed("it has a transform beyond 1e11; mend it")),
    }
}

/// A scale of zero is how exporters hide a node.
fn is_shown(transform: &DMat4) -> bool {
    transform.determinant() != 0.0
}
