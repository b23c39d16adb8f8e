use std::io::{IsTerminal, Read};
use std::path::PathBuf;

use clap::Args;
use serde_json::{Value, json};

use crate::camera::decode::{Reading, decode};
use crate::number::significant;
use crate::{Error, Result, analysis, import};

#[derive(Args)]
pub struct Options {
    /// A file that holds the matrix [default: standard input]
    file: Option<PathBuf>,
    /// Prints one JSON object
    #[arg(long)]
    json: bool,
}

pub fn run(options: &Options) -> Result<String> {
    let text = match options.file.as_ref().filter(|path| path.as_os_str() != "-") {
        Some(path) => import::read_text(path)?,
        None => standard_input()?,
    };
    let readings = decode(&text)?;
    if options.json {
        return Ok(super::inspect::layout(
            &json!({ "readings": readings.iter().map(fields).collect::<Vec<_>>() }),
        ) + "\n");
    }
    let entry = |(index, reading): (usize, &Reading)| {
        let options = options_for(reading)
            .map(|words| format!("\nto see it: {}", words.join(" ")))
            .filter(|_| index == 0);
        format!(
            "{}. {}\n",
            index + 1,
            format!("{reading}{}", options.unwrap_or_default()).replace('\n', "\n   ")
        )
    };
    let heading = if readings.len() > 1 {
        format!("The numbers allow {} readings, the likeliest first.\n", readings.len())
    } else {
        String::new()
    };
    Ok(heading + &readings.iter().enumerate().map(entry).collect::<String>())
}

fn standard_input() -> Result<String> {
    if std::io::stdin().is_terminal() {
        eprintln!("Paste the matrix, then press Ctrl+D (on Windows, Ctrl+Z and Enter).");
    }
    let mut bytes = Vec::new();
    let read = std::io::stdin().take(1 << 20).read_to_end(&mut bytes);
    read.map_err(|error| {
        Error::failed(format!("standard input cannot be read ({error}); name a file instead"))
    })?;
    Ok(import::text_of(&bytes))
}

/// The options that load a reading.
fn options_for(reading: &Reading) -> Option<Vec<String>> {
    let start = Default::default();
    let words = analysis::camera_args(Some(&start), &reading.applied_to(&start).ok()?, 1.0);
    // The matrix was only good to so many digits.
    let rounded = |word: &str| {
        word.parse().map_or(word.into(), |value: f64| {
            crate::number::exact(if value.abs() < 1e-7 { 0.0 } else { significant(value, 5) })
        })
    };
    Some(
        words
            .iter()
            .map(|word| word.split(',').map(rounded).collect::<Vec<String>>().join(","))
            .collect(),
    )
}

fn fields(reading: &Reading) -> Value {
    let tidy = |value: f64| significant(value, 9);
    let mut fields = json!({ "kind": reading.kind(), "layout": reading.order, "handedness": reading.handedness });
    if let Some(volume) = reading.volume {
        fields["depth"] = json!(volume.depth);
        fields["reversed"] = json!(volume.reversed);
        fields["y_down"] = json!(volume.y_down);
        fields["near"] = json!(tidy(volume.near));
        fields["far"] = json!(volume.far.map(tidy));
        fields["bounds"] = json!(<[f64; 4]>::from(volume.bounds).map(tidy));
        fields["aspect"] = json!(tidy(volume.aspect()));
        if let Some(fov) = volume.fov() {
            fields["fov"] = json!(tidy(fov));
        }
        if let Some(shear) = volume.shear {
            fields["shear"] = json!(shear.map(tidy));
        }
        if volume.skew != 0.0 {
            fields["skew"] = json!(tidy(volume.skew));
        }
    }
    if let Some(viewpoint) = reading.viewpoint {
        for (name, vector) in
            [("eye", viewpoint.eye), ("forward", viewpoint.forward), ("up", viewpoint.up)]
        {
            fields[name] = json!(vector.map(tidy));
        }
    }
    fields["remarks"] = json!(reading.remarks());
    if reading.scale != 1.0 {
        fields["scale"] = json!(tidy(reading.scale));
    }
    fields
}
