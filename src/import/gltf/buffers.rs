//! The numbers behind a glTF's accessors. The gltf crate's own readers trust the file, and panic
//! on one whose types or lengths are wrong.

use std::borrow::Cow;
use std::rc::Rc;

use base64::Engine;
use gltf::accessor::DataType;
use gltf::accessor::sparse::IndexType;
use gltf::buffer::View;
use rustc_hash::FxHashMap;

use super::extensions::MESHOPT;
use super::meshopt;
use crate::import::{Job, limits, truncated};
use crate::{Error, Result};

pub struct Buffers<'a> {
    /// A GLB's own binary chunk.
    blob: Cow<'a, [u8]>,
    /// Each buffer's bytes; `None` for the one that is the blob.
    fetched: Vec<Option<Rc<Vec<u8>>>>,
    /// The contents of the views that were compressed, by their index.
    unpacked: FxHashMap<usize, Vec<u8>>,
}

/// The file that a URI names, unless it holds its own data.
pub fn file_name(uri: &str) -> Option<Cow<'_, str>> {
    let names_file = embedded_data(uri).is_none();
    names_file.then(|| percent_encoding::percent_decode_str(uri).decode_utf8_lossy())
}

fn embedded_data(uri: &str) -> Option<&str> {
    uri.strip_prefix("data:")?.split_once(";base64,").map(|(_, data)| data)
}

/// The bytes that a URI stands for. The inner error is about this URI alone; the outer is a limit.
pub fn fetch(uri: &str, job: &mut Job) -> Result<Result<Rc<Vec<u8>>>> {
    let Some(name) = file_name(uri) else {
        let data = embedded_data(uri).unwrap_or_default().trim_end_matches('=');
        let damaged = |error| {
            Error::failed(format!("its embedded data is damaged ({error}); export it again"))
        };
        let bytes = base64::engine::general_purpose::STANDARD_NO_PAD.decode(data);
        return Ok(bytes.map(Rc::new).map_err(damaged));
    };
    let bytes = match job.companions.find(&name)? {
        Some(file) => job.companions.read(file)?,
        None => None,
    };
    Ok(bytes.ok_or_else(|| Error::failed(format!("{name} is missing; put it beside the model"))))
}

/// Entries of one type, evenly spaced in a buffer view.
struct Entries<'a> {
    bytes: &'a [u8],
    stride: usize,
    format: EntryFormat,
}

#[derive(Clone, Copy)]
struct EntryFormat {
    kind: DataType,
    /// How many numbers an entry has.
    width: usize,
    normalized: bool,
}

impl Entries<'_> {
    /// An entry, cut or padded with ones to `N` numbers.
    fn get<const N: usize>(&self, index: usize) -> [f64; N] {
        let EntryFormat { kind, width, normalized } = self.format;
        let entry = &self.bytes[index * self.stride..];
        std::array::from_fn(|n| {
            if n < width { component(&entry[n * kind.size()..], kind, normalized) } else { 1.0 }
        })
    }
}

impl<'a> Buffers<'a> {
    pub fn load(
        document: &gltf::Document,
        blob: Option<Cow<'a, [u8]>>,
        job: &mut Job,
    ) -> Result<Self> {
        let mut fetched = Vec::new();
        for buffer in document.buffers() {
            // It stands for what compressed views unpack to, and need not exist.
            let is_stand_in = MESHOPT
                .iter()
                .filter_map(|name| buffer.extension_value(name))
                .any(|data| data["fallback"] == true);
            fetched.push(match buffer.source() {
                _ if is_stand_in => Some(Rc::default()),
                gltf::buffer::Source::Uri(uri) => Some(fetch(uri, job)??),
                gltf::buffer::Source::Bin if blob.is_some() => None,
                gltf::buffer::Source::Bin => {
                    return Err(Error::failed("its binary chunk is missing; export it again"));
                }
            });
        }
        let mut buffers =
            Self { blob: blob.unwrap_or_default(), fetched, unpacked: FxHashMap::default() };
        let mut packed = Vec::new();
        for view in document.views() {
            packed.extend(meshopt::Packed::of(&view)?.map(|packed| (view.index(), packed)));
        }
        let size =
            packed.iter().map(|(_, packed)| packed.unpacked_size()).fold(0, u64::saturating_add);
        limits::BYTES.check(size, "bytes once it is unpacked")?;
        for (index, packed) in packed {
            let bytes = packed.unpack(buffers.bytes(packed.buffer));
            buffers.unpacked.insert(
                index,
                bytes.map_err(|error| error.at(format_args!("buffer view {index}")))?,
            );
        }
        Ok(buffers)
    }

    fn bytes(&self, buffer: usize) -> &[u8] {
        match self.fetched.get(buffer) {
            Some(Some(file)) => file,
            Some(None) => &self.blob,
            None => &[],
        }
    }

    /// The size of all buffers. One file counts once, however many buffers name it.
    pub fn stored_bytes(&self) -> u64 {
        let files: FxHashMap<_, _> =
            self.fetched.iter().flatten().map(|file| (Rc::as_ptr(file), file.len())).collect();
        let unpacked = self.unpacked.values().map(Vec::len);
        (self.blob.len() + files.into_values().chain(unpacked).sum::<usize>()) as u64
    }

    pub fn view(&self, view: &View) -> Result<&[u8]> {
        if let Some(unpacked) = self.unpacked.get(&view.index()) {
            return Ok(unpacked);
        }
        let buffer = self.bytes(view.buffer().index());
        buffer.get(view.offset()..).and_then(|rest| rest.get(..view.length())).ok_or_else(|| {
            let place = format!("offset {} of buffer {}", buffer.len(), view.buffer().index());
            truncated(place, &format!("buffer view {} does", view.index()))
        })
    }

    /// An accessor's entries: all of them, or those at the places in `wanted`, which ascend.
    pub fn read<const N: usize>(
        &self,
        accessor: &gltf::Accessor,
        wanted: Option<&[u32]>,
    ) -> Result<Vec<[f64; N]>> {
        let format = EntryFormat {
            kind: accessor.data_type(),
            width: accessor.dimensions().multiplicity(),
            normalized: accessor.normalized(),
        };
        let entries = |view: &View, offset: usize, count: usize, format: EntryFormat| {
            let size = format.kind.size() * format.width;
            let bytes = self.view(view)?.get(offset..).unwrap_or_default();
            let stride = view.stride().unwrap_or(size).max(1);
            let room = bytes.len().checked_sub(size).map_or(0, |spare| spare / stride + 1);
            if count > room {
                return Err(Error::failed(format!(
                    "accessor {} reaches past its data; export the file again",
                    accessor.index()
                )));
            }
            Ok(Entries { bytes, stride, format })
        };
        let count = wanted.map_or(accessor.count(), <[u32]>::len);
        let place = |n: usize| wanted.map_or(n, |wanted| wanted[n] as usize);
        let mut values: Vec<[f64; N]> = match accessor.view() {
            Some(view) => {
                let entries = entries(&view, accessor.offset(), accessor.count(), format)?;
                (0..count).map(|n| entries.get(place(n))).collect()
            }
            // All zeros, but for the sparse changes.
            None => vec![[0.0; N]; count],
        };
        let Some(sparse) = accessor.sparse() else { return Ok(values) };
        let (places, changes) = (sparse.indices(), sparse.values());
        let kind = match places.index_type() {
            IndexType::U8 => DataType::U8,
            IndexType::U16 => DataType::U16,
            IndexType::U32 => DataType::U32,
        };
        let as_index = EntryFormat { kind, width: 1, normalized: false };
        let places = entries(&places.view(), places.offset(), sparse.count(), as_index)?;
        let changes = entries(&changes.view(), changes.offset(), sparse.count(), format)?;
        for change in 0..sparse.count() {
            let [place] = places.get(change);
            let slot = match wanted {
                Some(wanted) => wanted.binary_search(&(place as u32)).ok(),
                None => Some(place as usize),
            };
            if let Some(value) = slot.and_then(|slot| values.get_mut(slot)) {
                *value = changes.get(change);
            }
        }
        Ok(values)
    }
}

/// The number at the start of `bytes`, scaled to at most 1 if it is a `unit` integer.
fn component(bytes: &[u8], kind: DataType, unit: bool) -> f64 {
    let value = match (kind, bytes) {
        (DataType::I8, &[a, ..]) => (a as i8).into(),
        (DataType::U8, &[a, ..]) => a.into(),
        (DataType::I16, &[a, b, ..]) => i16::from_le_bytes([a, b]).into(),
        (DataType::U16, &[a, b, ..]) => u16::from_le_bytes([a, b]).into(),
        (DataType::U32, &[a, b, c, d, ..]) => u32::from_le_bytes([a, b, c, d]).into(),
        (DataType::F32, &[a, b, c, d, ..]) => f32::from_le_bytes([a, b, c, d]).into(),
        _ => f64::NAN,
    };
    if unit { value / full_scale(kind) } else { value }
}

/// The number that stands for 1 in a normalized accessor.
pub fn full_scale(kind: DataType) -> f64 {
    match kind {
        DataType::I8 => 127.0,
        DataType::U8 => 255.0,
        DataType::I16 => 32767.0,
        DataType::U16 => 65535.0,
        DataType::U32 | DataType::F32 => 1.0,
    }
}
