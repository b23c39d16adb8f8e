use super::formula::Formula;
use super::style::{self, Surface};
use crate::prelude::*;

const ROWS: Param<u32> = Param::count("rows", 50, 2, 1000, "The number of samples along x.");
const COLUMNS: Param<u32> = Param::count("columns", 50, 2, 1000, "The number of samples along z.");
const FORMULA: Param<String> =
    Param::text("formula", SINC, "The height y, from x, z and their distance r from the middle.");
const SINC: &str = "sin(2 pi r) / (2 pi r)";

/// The plot of a function of x and z, at first sin(r)/r, as fill under grid lines.
pub fn sombrero() -> Scene {
    let scene = Scene::new("sombrero", "sombrero", describe)
        .about("A function of x and z, sampled on a grid. Switch the polygon offset off to see the fill fight its lines.")
        .camera(Camera { pose: Pose::spherical(5.2, 48.0, 48.0), lens: Lens::perspective(45.0, 1.5, 8.0) })
        .param(ROWS)
        .param(COLUMNS)
        .param(FORMULA);
    style::with_params(scene, true).starting_with("style", "grid")
}

fn describe(input: &Input) -> Result<Drawing> {
    let key = (input.get(ROWS), input.get(COLUMNS), input.get(FORMULA));
    let formula = Formula::parse(&key.2).map_err(|error| error.at("formula"))?;
    let grid = input
        .cached(&key, || Grid::plot(key.0 as usize, key.1 as usize, |x, z| formula.height(x, z)));
    if (0..key.1 as usize)
        .all(|row| (0..key.0 as usize).all(|column| grid.point(row, column).is_none()))
    {
        return Err(Error::invalid(format!(
            "formula: {} has no finite value for x and z from -1 to 1; change it",
            key.2
        )));
    }
    let material = if input.plain() {
        Material::unlit(Color::RED)
    } else {
        Material::lit(Color::hex(0xff7a66))
    };
    Ok(style::drawing(input, &key, "sombrero", Surface::Grid(&grid), material, DVec3::ZERO))
}

/// The first formula's grid.
pub(super) fn grid(samples: usize) -> Grid {
    let formula = Formula::parse(SINC).expect("the default formula is valid");
    Grid::plot(samples, samples, |x, z| formula.height(x, z))
}
