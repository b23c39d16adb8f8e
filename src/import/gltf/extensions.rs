//! Which of a glTF's extensions are followed, and what becomes of the others.

use serde::de::DeserializeOwned;
use serde_json::Value;

use crate::import::Job;
use crate::import::text::quoted;
use crate::{Error, Result};

pub const DRACO: &str = "KHR_draco_mesh_compression";
pub const MESHOPT: [&str; 2] = ["EXT_meshopt_compression", "KHR_meshopt_compression"];
pub const INSTANCING: &str = "EXT_mesh_gpu_instancing";
pub const WEBP: &str = "EXT_texture_webp";

const FOLLOWED: [&str; 10] = [
    // It bends only the light that passes through, and that is named by itself.
    "KHR_materials_ior",
    DRACO,
    MESHOPT[0],
    MESHOPT[1],
    INSTANCING,
    WEBP,
    "KHR_materials_pbrSpecularGlossiness",
    "KHR_materials_unlit",
    "KHR_mesh_quantization",
    "KHR_texture_transform",
];

/// These refine the look of a model that is whole without them, even if it says that it requires them.
const REFINEMENTS: [&str; 12] = [
    "KHR_lights_punctual",
    "KHR_materials_anisotropy",
    "KHR_materials_clearcoat",
    "KHR_materials_diffuse_transmission",
    "KHR_materials_dispersion",
    "KHR_materials_emissive_strength",
    "KHR_materials_iridescence",
    "KHR_materials_sheen",
    "KHR_materials_specular",
    "KHR_materials_transmission",
    "KHR_materials_variants",
    "KHR_materials_volume",
];

pub fn check(root: &gltf::json::Root, job: &mut Job) -> Result<()> {
    for name in root.extensions_required.iter().chain(&root.extensions_used) {
        if REFINEMENTS.contains(&name.as_str()) {
            job.leave_out(name);
        } else if !FOLLOWED.contains(&name.as_str()) {
            let shown = quoted(name.as_bytes());
            if root.extensions_required.contains(name) {
                return Err(Error::failed(format!(
                    "it requires the extension {shown}, which viewlab does not read; export it without"
                )));
            }
            job.warn(format!("viewlab does not read the extension {shown}, and ignores it"));
        }
    }
    Ok(())
}

/// An extension's data, if there is any.
pub fn read<T: DeserializeOwned>(name: &str, data: Option<&Value>) -> Result<Option<T>> {
    let unsound =
        |error| Error::failed(format!("its {name} is not sound ({error}); export it again"));
    data.map(|data| T::deserialize(data).map_err(unsound)).transpose()
}
