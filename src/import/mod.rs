//! Reads models and terrain; one file for each format.
//!
//! glTF and images come through their crates. OBJ, STL, PLY and the grids are read here, because
//! the crates for them reject or misread ordinary files; `docs/files.md` lists which.

mod ascii_grid;
mod gltf;
mod gltf_data;
mod height_png;
mod mtl;
mod obj;
mod ply;
mod source;
mod stl;
mod table;
mod text;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use glam::{DMat4, DVec3, Vec3};

pub use source::{Companions, Progress, read_bytes};
pub use text::{read_text, text_of};

use crate::camera::Camera;
use crate::geometry::{Color, Grid, Mesh};
use crate::scene::Texture;
use crate::{Error, Result, files};

/// The most triangles, or points, that a model may have.
const MOST_TRIANGLES: u64 = 50_000_000;
/// The angle in degrees above which computed normals leave an edge sharp.
pub const DEFAULT_CREASE: f64 = 35.0;
/// The extensions that [`parse`] knows.
pub const EXTENSIONS: [&str; 11] =
    ["obj", "stl", "ply", "gltf", "glb", "asc", "csv", "tsv", "txt", "xyz", "png"];

/// The contents of a file.
pub struct Model {
    pub shape: Shape,
    /// What the vertices are relative to, so that map coordinates keep their detail.
    pub origin: DVec3,
    pub cameras: Vec<(String, Camera)>,
    /// What was missing or ignored.
    pub warnings: Vec<String>,
    /// The other files that were read.
    pub companions: Vec<PathBuf>,
}

pub enum Shape {
    Parts(Vec<Part>),
    /// `to_scale` says whether the spacing is in the heights' unit, as far as the format can tell.
    Grid {
        grid: Grid,
        to_scale: bool,
    },
    /// A surface through scattered heights.
    Scattered(Part),
}

/// A mesh with one material.
#[derive(Clone)]
pub struct Part {
    pub mesh: Arc<Mesh>,
    pub transform: DMat4,
    /// `None` where the file does not say.
    pub color: Option<Color>,
    pub texture: Option<Texture>,
    pub translucent: bool,
    /// Whether the normals are the file's, and not computed.
    pub own_normals: bool,
}

impl Part {
    /// Keeps the mesh's normals if they are usable, and computes them if not.
    pub fn new(mesh: Mesh) -> Self {
        let usable = |normal: &Vec3| normal.is_finite() && *normal != Vec3::ZERO;
        let own_normals = !mesh.normals().is_empty() && mesh.normals().iter().all(usable);
        let mesh = match (mesh.primitive().is_surface(), own_normals) {
            (true, true) => facing_outward(mesh),
            (true, false) => mesh.with_normals([Vec3::ZERO; 0]).with_crease_normals(DEFAULT_CREASE),
            (false, _) => mesh.with_normals([Vec3::ZERO; 0]),
        };
        let translucent = mesh.colors().iter().any(|color| color.a < 1.0);
        Self {
            mesh: Arc::new(mesh),
            transform: DMat4::IDENTITY,
            color: None,
            texture: None,
            translucent,
            own_normals,
        }
    }
}

/// Turns normals round if they disagree with the winding, which would light the wrong side.
fn facing_outward(mesh: Mesh) -> Mesh {
    let agreement = |triangle: &[u32; 3]| {
        let [a, b, c] = mesh.corners(*triangle);
        (b - a).cross(c - a).dot(mesh.normals()[triangle[0] as usize].as_dvec3())
    };
    let stride = mesh.element_count() / 3000 + 1;
    if mesh.triangles().iter().step_by(stride).map(agreement).sum::<f64>() >= 0.0 {
        return mesh;
    }
    let turned: Vec<Vec3> = mesh.normals().iter().map(|normal| -*normal).collect();
    mesh.with_normals(turned)
}

pub fn load(path: &Path, progress: &Progress) -> Result<Model> {
    let name = path.display().to_string();
    // Before reading, so that a huge file of the wrong kind is refused at once.
    check_extension(&name).map_err(|error| error.at(&name))?;
    parse(&name, &read_bytes(path)?, Companions::beside(path), progress)
}

/// Reads the contents of a file called `name`, in the format that its extension names.
pub fn parse(
    name: &str,
    bytes: &[u8],
    companions: Companions,
    progress: &Progress,
) -> Result<Model> {
    let mut job =
        Job { companions, progress, origin: None, cameras: Vec::new(), warnings: Vec::new() };
    let shape = check_extension(name).and_then(|extension| match extension.as_str() {
        _ if bytes.is_empty() => Err(Error::failed("the file is empty; export or copy it again")),
        "obj" => obj::read(&text::decode(bytes), &mut job),
        "stl" => stl::read(bytes, &mut job),
        "ply" => ply::read(bytes, &mut job),
        "gltf" | "glb" => gltf::read(bytes, &mut job),
        "asc" => ascii_grid::read(&text::decode(bytes), &mut job),
        "png" => height_png::read(bytes, &mut job),
        other => table::read(&text::decode(bytes), other == "xyz", &mut job),
    });
    // Whatever is wrong inside a file, it is the file that failed and not the command.
    let shape =
        shape.and_then(not_empty).map_err(|error| Error::failed(error.to_string()).at(name))?;
    let Job { companions, origin, cameras, warnings, .. } = job;
    Ok(Model {
        shape,
        origin: origin.unwrap_or_default(),
        cameras,
        warnings,
        companions: companions.into_paths(),
    })
}

fn check_extension(name: &str) -> Result<String> {
    let extension = files::extension(Path::new(name));
    if EXTENSIONS.contains(&extension.as_str()) {
        return Ok(extension);
    }
    Err(Error::failed(format!(
        "viewlab does not read this kind of file; convert it to one of .{}",
        EXTENSIONS.join(", .")
    )))
}

fn not_empty(mut shape: Shape) -> Result<Shape> {
    if let Shape::Parts(parts) = &mut shape {
        parts.retain(|part| part.mesh.element_count() > 0);
        if parts.is_empty() {
            return Err(Error::failed(
                "it holds no faces, lines or points; check that it is what its extension says",
            ));
        }
    }
    Ok(shape)
}

/// What every reader shares.
struct Job<'a> {
    companions: Companions<'a>,
    progress: &'a Progress,
    origin: Option<DVec3>,
    cameras: Vec<(String, Camera)>,
    warnings: Vec<String>,
}

impl Job<'_> {
    /// A point relative to the model's origin, which the first point chooses.
    #[inline]
    fn local(&mut self, point: DVec3) -> Result<Vec3> {
        if !point.abs().cmple(DVec3::splat(1e11)).all() {
            return Err(Error::failed(format!(
                "the point {} is not finite, or beyond 1e11; mend or remove it",
                crate::number::tuple(point)
            )));
        }
        let far_out = |coordinate: f64| if coordinate.abs() > 1.0 { coordinate } else { 0.0 };
        Ok((point - *self.origin.get_or_insert_with(|| point.map(far_out))).as_vec3())
    }

    fn warn(&mut self, warning: String) {
        if self.warnings.len() < 20 && !self.warnings.contains(&warning) {
            self.warnings.push(warning);
        }
    }

    /// The grid of `heights`, given row by row from `first` in steps of `spacing`. NaN is a hole.
    fn grid(
        &mut self,
        heights: &[f64],
        columns: usize,
        first: [f64; 2],
        spacing: [f64; 2],
    ) -> Result<Grid> {
        let rows = heights.len() / columns.max(1);
        if rows < 2 || columns < 2 {
            return Err(Error::failed(format!(
                "it has {rows} by {columns} heights; a grid needs at least 2 by 2"
            )));
        }
        let mut fault = None;
        let grid = Grid::sample(rows, columns, |row, column| {
            let (x, z) =
                (first[0] + column as f64 * spacing[0], first[1] + row as f64 * spacing[1]);
            match heights[row * columns + column] {
                hole if hole.is_nan() => Vec3::NAN,
                height => self.local(DVec3::new(x, height, z)).unwrap_or_else(|error| {
                    fault.get_or_insert(error.at(format_args!(
                        "row {}, column {}",
                        row + 1,
                        column + 1
                    )));
                    Vec3::NAN
                }),
            }
        });
        match (fault, self.origin) {
            (Some(error), _) => Err(error),
            (None, None) => {
                Err(Error::failed("every cell is without data; check the no-data value"))
            }
            (None, Some(_)) => Ok(grid),
        }
    }
}

/// Refuses a count before anything is allocated for it.
fn check_count(count: u64, what: &str) -> Result<()> {
    if count <= MOST_TRIANGLES {
        return Ok(());
    }
    Err(Error::failed(format!(
        "it has {count} {what}, and the limit is 50 million; reduce it with the program that made it"
    )))
}

fn truncated(place: impl std::fmt::Display, missing: &str) -> Error {
    Error::failed(format!(
        "the file ends before {missing}; it was cut short, so export or copy it again"
    ))
    .at(place)
}
