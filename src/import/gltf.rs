//! glTF 2.0 and GLB: static meshes, base colours and textures, and cameras.

use std::sync::Arc;

use glam::{DMat4, DVec2, DVec3, Mat4, vec2};
use gltf::mesh::{Mode, Semantic};
use gltf::texture::{MagFilter, WrappingMode};
use rustc_hash::FxHashMap;

use super::gltf_data::{Buffers, fetch};
use super::source::decode_image;
use super::{Job, Part, Shape, check_count, text, truncated};
use crate::camera::{Bounds, Camera, Lens, Pose, Projection};
use crate::geometry::{Color, Mesh, Primitive};
use crate::scene::{Filter, Image, Texture, Wrap};
use crate::{Error, Result};

/// Extensions that change how geometry is stored, so that ignoring them would draw nonsense.
const COMPRESSIONS: [&str; 3] =
    ["KHR_draco_mesh_compression", "EXT_meshopt_compression", "KHR_meshopt_compression"];

pub(super) fn read(bytes: &[u8], job: &mut Job) -> Result<Shape> {
    let (json, blob) =
        if bytes.starts_with(b"glTF") { chunks(bytes)? } else { (text::decode(bytes), None) };
    let document = document(&json)?;
    let buffers = Buffers::load(&document, blob, job)?;
    let mut reader = Reader {
        document: &document,
        buffers,
        meshes: FxHashMap::default(),
        images: FxHashMap::default(),
    };

    let scene = document.default_scene().or_else(|| document.scenes().next());
    let mut waiting: Vec<_> =
        scene.iter().flat_map(|scene| scene.nodes()).map(|node| (node, DMat4::IDENTITY)).collect();
    waiting.reverse();
    let (mut parts, mut triangles, mut visited) =
        (Vec::new(), 0, vec![false; document.nodes().len()]);
    while let Some((node, parent)) = waiting.pop() {
        job.progress.report(parts.len(), document.nodes().len())?;
        if std::mem::replace(&mut visited[node.index()], true) {
            return Err(Error::failed(format!(
                "node {} has two parents, or is its own; export the file again",
                node.index()
            )));
        }
        let transform = parent * Mat4::from_cols_array_2d(&node.transform().matrix()).as_dmat4();
        if !transform.to_cols_array().iter().all(|entry| entry.abs() < 1e11) {
            return Err(Error::failed(format!(
                "node {} has a transform beyond 1e11; mend it",
                node.index()
            )));
        }
        // A scale of zero is how exporters hide a node.
        if let Some(mesh) = node.mesh().filter(|_| transform.determinant() != 0.0) {
            for part in reader.parts(&mesh, job)? {
                triangles += part.mesh.element_count() as u64 / 3;
                check_count(triangles, "triangles or more")?;
                parts.push(Part { transform, ..part });
            }
        }
        job.cameras.extend(camera(&node, transform));
        waiting.extend(node.children().map(|child| (child, transform)));
    }
    if scene.is_none() {
        for mesh in document.meshes() {
            parts.extend(reader.parts(&mesh, job)?);
        }
    }
    if document.animations().len() + document.skins().len() > 0 {
        job.warn("animations and skins are left out; the model is shown at rest".into());
    }
    Ok(Shape::Parts(parts))
}

type Bytes<'a> = std::borrow::Cow<'a, [u8]>;

fn chunks(bytes: &[u8]) -> Result<(Bytes<'_>, Option<Bytes<'_>>)> {
    let length = bytes
        .get(8..)
        .and_then(|rest| rest.first_chunk())
        .map_or(usize::MAX, |length| u32::from_le_bytes(*length) as usize);
    let whole = bytes.get(..length).filter(|_| length >= 20);
    let whole = whole.ok_or_else(|| {
        truncated(format_args!("offset {}", bytes.len()), "the length that its header gives")
    })?;
    let glb = gltf::Glb::from_slice(whole).map_err(|error| {
        Error::failed(format!("it is not a sound GLB ({error}); export it again as glTF 2.0"))
    })?;
    Ok((glb.json, glb.bin))
}

fn document(json: &[u8]) -> Result<gltf::Document> {
    let unsound = |error: &dyn std::fmt::Display| {
        Error::failed(format!("it is not sound glTF 2.0 ({error}); export it again"))
    };
    let mut root =
        gltf::json::Root::from_str(&text::name(json)).map_err(|error| unsound(&error))?;
    if let Some(name) =
        root.extensions_required.iter().find(|name| COMPRESSIONS.contains(&name.as_str()))
    {
        return Err(Error::failed(format!(
            "it is compressed with {name}; export it without compression"
        )));
    }
    root.extensions_required.clear();
    // The crate's own check follows these indices before it has checked them.
    let mut attributes = root
        .meshes
        .iter()
        .flat_map(|mesh| &mesh.primitives)
        .flat_map(|primitive| primitive.attributes.values());
    if let Some(index) = attributes.find(|index| index.value() >= root.accessors.len()) {
        return Err(unsound(&format_args!("there is no accessor {index}")));
    }
    for camera in &root.cameras {
        let is_perspective = camera.type_
            == gltf::json::validation::Checked::Valid(gltf::json::camera::Type::Perspective);
        if (is_perspective && camera.perspective.is_none())
            || (!is_perspective && camera.orthographic.is_none())
        {
            return Err(unsound(&"a camera lacks the values of its type"));
        }
    }
    gltf::Document::from_json(root).map_err(|error| unsound(&error))
}

struct Reader<'a> {
    document: &'a gltf::Document,
    buffers: Buffers<'a>,
    meshes: FxHashMap<usize, Vec<Part>>,
    images: FxHashMap<usize, Option<Arc<Image>>>,
}

impl Reader<'_> {
    /// A mesh's primitives. Nodes that share a mesh share its vertices.
    fn parts(&mut self, mesh: &gltf::Mesh, job: &mut Job) -> Result<Vec<Part>> {
        if !self.meshes.contains_key(&mesh.index()) {
            let parts = mesh
                .primitives()
                .map(|primitive| self.part(&primitive, job))
                .collect::<Result<_>>();
            self.meshes.insert(
                mesh.index(),
                parts.map_err(|error| error.at(format_args!("mesh {}", mesh.index())))?,
            );
        }
        Ok(self.meshes[&mesh.index()].clone())
    }

    fn part(&mut self, primitive: &gltf::Primitive, job: &mut Job) -> Result<Part> {
        fn list<const N: usize>(
            buffers: &Buffers,
            accessor: Option<gltf::Accessor>,
        ) -> Result<impl Iterator<Item = [f32; N]> + use<N>> {
            let values = accessor.map(|accessor| buffers.read::<N>(&accessor)).transpose()?;
            Ok(values.unwrap_or_default().into_iter().map(|value| value.map(|part| part as f32)))
        }
        let (material, buffers) = (primitive.material(), &self.buffers);
        let base = material.pbr_metallic_roughness();
        let kind = match primitive.mode() {
            Mode::Points => Primitive::Points,
            Mode::Lines => Primitive::Lines,
            Mode::LineLoop => Primitive::LineLoop,
            Mode::LineStrip => Primitive::LineStrip,
            Mode::Triangles => Primitive::Triangles,
            Mode::TriangleStrip => Primitive::TriangleStrip,
            Mode::TriangleFan => Primitive::TriangleFan,
        };
        let blends = material.alpha_mode() == gltf::material::AlphaMode::Blend;
        let color =
            |rgba: [f32; 4]| Color::from(rgba).with_alpha(if blends { rgba[3] } else { 1.0 });
        let uvs = base
            .base_color_texture()
            .and_then(|texture| primitive.get(&Semantic::TexCoords(texture.tex_coord())));
        let mut mesh = Mesh::new(kind, list::<3>(buffers, primitive.get(&Semantic::Positions))?)
            .with_normals(list::<3>(buffers, primitive.get(&Semantic::Normals))?)
            .with_colors(list(buffers, primitive.get(&Semantic::Colors(0)))?.map(color))
            // glTF counts v from the top.
            .with_uvs(list(buffers, uvs)?.map(|[u, v]| vec2(u, 1.0 - v)));
        if let Some(indices) = primitive.indices() {
            mesh =
                mesh.with_indices(buffers.read(&indices)?.into_iter().map(|[index]| index as u32));
        }
        mesh.check()?;
        let keeps_alpha = material.alpha_mode() != gltf::material::AlphaMode::Opaque;
        Ok(Part {
            color: material.index().map(|_| color(base.base_color_factor())),
            texture: base
                .base_color_texture()
                .and_then(|info| self.texture(&info.texture(), keeps_alpha, job)),
            translucent: blends,
            ..Part::new(mesh)
        })
    }

    fn texture(
        &mut self,
        texture: &gltf::Texture,
        keeps_alpha: bool,
        job: &mut Job,
    ) -> Option<Texture> {
        let root = self.document.as_json();
        let index = root.textures[texture.index()].source.value();
        let image = self.images.entry(2 * index + usize::from(keeps_alpha)).or_insert_with(|| {
            let image = root.images.get(index)?;
            let bytes = match (
                &image.uri,
                image.buffer_view.and_then(|view| self.document.views().nth(view.value())),
            ) {
                (Some(uri), _) => fetch(uri, job),
                (None, view) => self.buffers.view(&view?).map(Into::into),
            };
            let decoded = bytes.and_then(|bytes| decode_image(&bytes));
            let (image, translucent) =
                decoded.map_err(|error| job.warn(format!("image {index}: {error}"))).ok()?;
            if keeps_alpha || !translucent {
                return Some(image);
            }
            let opaque =
                image.bytes().as_chunks::<4>().0.iter().flat_map(|&[r, g, b, _]| [r, g, b, 255]);
            Image::new(image.size().x, image.size().y, opaque.collect()).ok().map(Arc::new)
        });
        let wrap = |mode| match mode {
            WrappingMode::ClampToEdge => Wrap::Clamp,
            WrappingMode::MirroredRepeat => Wrap::Mirror,
            WrappingMode::Repeat => Wrap::Repeat,
        };
        let sampler = texture.sampler();
        let filter = if sampler.mag_filter() == Some(MagFilter::Nearest) {
            Filter::Nearest
        } else {
            Filter::Mipmap
        };
        Some(
            Texture::new(image.clone()?)
                .wrap(wrap(sampler.wrap_s()), wrap(sampler.wrap_t()))
                .filter(filter),
        )
    }
}

/// A node's camera. Its target is one unit ahead, until the model's size is known.
fn camera(node: &gltf::Node, transform: DMat4) -> Option<(String, Camera)> {
    let source = node.camera()?;
    let wide = |value: f32| crate::number::significant(value.into(), 7);
    let lens = match source.projection() {
        gltf::camera::Projection::Perspective(lens) => {
            let near = wide(lens.znear());
            Lens::perspective(
                wide(lens.yfov().to_degrees()),
                near,
                lens.zfar().map_or(near * 1e5, wide),
            )
        }
        gltf::camera::Projection::Orthographic(lens) => {
            let bounds =
                Bounds::around(DVec2::ZERO, DVec2::new(wide(lens.xmag()), wide(lens.ymag())));
            Lens {
                exact_bounds: false,
                ..Lens::bounded(Projection::Ortho, bounds, wide(lens.znear()), wide(lens.zfar()))
            }
        }
    };
    let (eye, ahead) =
        (transform.w_axis.truncate(), transform.transform_vector3(DVec3::NEG_Z).normalize());
    let camera = Camera {
        pose: Pose::look_at(eye, eye + ahead, transform.transform_vector3(DVec3::Y).normalize())
            .ok()?,
        lens,
    };
    let name = source
        .name()
        .or(node.name())
        .map_or_else(|| format!("camera {}", source.index() + 1), Into::into);
    camera.check().ok().map(|()| (name, camera))
}
