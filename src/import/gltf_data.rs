//! The numbers behind a glTF's accessors. The gltf crate's own readers trust the file, and panic
//! on one whose types or lengths are wrong.

use std::borrow::Cow;

use base64::Engine;
use gltf::accessor::DataType;
use gltf::accessor::sparse::IndexType;

use super::{Job, check_count};
use crate::{Error, Result};

pub(super) struct Buffers<'a>(Vec<Cow<'a, [u8]>>);

/// The bytes that a URI stands for: its own, or a file's.
pub(super) fn fetch<'a>(uri: &str, job: &mut Job<'a>) -> Result<Cow<'a, [u8]>> {
    if let Some((_, data)) = uri.strip_prefix("data:").and_then(|rest| rest.split_once(";base64,"))
    {
        let bytes =
            base64::engine::general_purpose::STANDARD_NO_PAD.decode(data.trim_end_matches('='));
        return bytes.map(Cow::from).map_err(|error| {
            Error::failed(format!("its embedded data is damaged ({error}); export it again"))
        });
    }
    let name = percent_encoding::percent_decode_str(uri).decode_utf8_lossy();
    job.companions
        .read(&name)
        .ok_or_else(|| Error::failed(format!("{name} is missing; put it beside the model")))
}

impl<'a> Buffers<'a> {
    pub fn load<'job: 'a>(
        document: &gltf::Document,
        mut blob: Option<Cow<'a, [u8]>>,
        job: &mut Job<'job>,
    ) -> Result<Self> {
        let load = |buffer: gltf::Buffer| match buffer.source() {
            gltf::buffer::Source::Uri(uri) => fetch(uri, job),
            gltf::buffer::Source::Bin => blob
                .take()
                .ok_or_else(|| Error::failed("its binary chunk is missing; export it again")),
        };
        document.buffers().map(load).collect::<Result<_>>().map(Self)
    }

    pub fn view(&self, view: &gltf::buffer::View) -> Result<&[u8]> {
        let buffer = &self.0[view.buffer().index()];
        buffer.get(view.offset()..).and_then(|rest| rest.get(..view.length())).ok_or_else(|| {
            let place = format!("offset {} of buffer {}", buffer.len(), view.buffer().index());
            super::truncated(place, &format!("buffer view {} does", view.index()))
        })
    }

    /// An accessor's entries, each cut or padded with ones to `N` numbers.
    pub fn read<const N: usize>(&self, accessor: &gltf::Accessor) -> Result<Vec<[f64; N]>> {
        check_count(accessor.count() as u64 / 3, "triangles' worth of data by its header")?;
        let (kind, width) = (accessor.data_type(), accessor.dimensions().multiplicity());
        let entries = |view: &gltf::buffer::View,
                       offset: usize,
                       count: usize,
                       kind: DataType,
                       width: usize,
                       unit: bool| {
            let (size, bytes) =
                (kind.size() * width, self.view(view)?.get(offset..).unwrap_or_default());
            let found = bytes
                .chunks(view.stride().unwrap_or(size).max(1))
                .take_while(|entry| entry.len() >= size)
                .take(count);
            let entry = |bytes: &[u8]| {
                std::array::from_fn(|n| {
                    if n < width { component(&bytes[n * kind.size()..], kind, unit) } else { 1.0 }
                })
            };
            let found: Vec<[f64; N]> = found.map(entry).collect();
            match found.len() == count {
                true => Ok(found),
                false => Err(Error::failed(format!(
                    "accessor {} reaches past its data; export the file again",
                    accessor.index()
                ))),
            }
        };
        let mut values = match accessor.view() {
            Some(view) => entries(
                &view,
                accessor.offset(),
                accessor.count(),
                kind,
                width,
                accessor.normalized(),
            )?,
            // All zeros, but for the sparse entries; so no larger than a file of this size could use.
            None if accessor.count() <= self.0.iter().map(|buffer| buffer.len()).sum() => {
                vec![[0.0; N]; accessor.count()]
            }
            None => {
                return Err(Error::failed(format!(
                    "accessor {} has no data; export the file again",
                    accessor.index()
                )));
            }
        };
        if let Some(sparse) = accessor.sparse() {
            let (places, changes) = (sparse.indices(), sparse.values());
            let index_kind = match places.index_type() {
                IndexType::U8 => DataType::U8,
                IndexType::U16 => DataType::U16,
                IndexType::U32 => DataType::U32,
            };
            let places =
                entries(&places.view(), places.offset(), sparse.count(), index_kind, 1, false)?;
            let changes = entries(
                &changes.view(),
                changes.offset(),
                sparse.count(),
                kind,
                width,
                accessor.normalized(),
            )?;
            for (place, change) in places.into_iter().zip(changes) {
                values.get_mut(place[0] as usize).into_iter().for_each(|value| *value = change);
            }
        }
        Ok(values)
    }
}

/// The number at the start of `bytes`, scaled to at most 1 if it is a `unit` integer.
fn component(bytes: &[u8], kind: DataType, unit: bool) -> f64 {
    let (value, full): (f64, f64) = match (kind, bytes) {
        (DataType::I8, &[a, ..]) => ((a as i8).into(), 127.0),
        (DataType::U8, &[a, ..]) => (a.into(), 255.0),
        (DataType::I16, &[a, b, ..]) => (i16::from_le_bytes([a, b]).into(), 32767.0),
        (DataType::U16, &[a, b, ..]) => (u16::from_le_bytes([a, b]).into(), 65535.0),
        (DataType::U32, &[a, b, c, d, ..]) => (u32::from_le_bytes([a, b, c, d]).into(), 1.0),
        (DataType::F32, &[a, b, c, d, ..]) => (f32::from_le_bytes([a, b, c, d]).into(), 1.0),
        _ => (f64::NAN, 1.0),
    };
    if unit { value / full } else { value }
}
