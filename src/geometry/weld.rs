//! Finds the vertices that stand in the same place.

use glam::Vec3;
use rustc_hash::FxHashMap;

/// Numbers positions so that equal ones get the same number.
#[derive(Default)]
pub(crate) struct Welder {
    numbers: FxHashMap<[u32; 3], u32>,
    pub positions: Vec<Vec3>,
}

impl Welder {
    pub fn with_capacity(vertices: usize) -> Self {
        let numbers = FxHashMap::with_capacity_and_hasher(vertices, Default::default());
        Self { numbers, positions: Vec::with_capacity(vertices) }
    }

    pub fn number(&mut self, position: Vec3) -> u32 {
        // Adding zero turns -0 into 0.
        let key = (position + 0.0).to_array().map(f32::to_bits);
        *self.numbers.entry(key).or_insert_with(|| {
            self.positions.push(position);
            self.positions.len() as u32 - 1
        })
    }
}

/// The distinct positions, and for each given position its index among them.
pub(crate) fn weld(positions: &[Vec3]) -> (Vec<Vec3>, Vec<u32>) {
    let mut welder = Welder::with_capacity(positions.len());
    let numbers = positions.iter().map(|position| welder.number(*position)).collect();
    (welder.positions, numbers)
}
