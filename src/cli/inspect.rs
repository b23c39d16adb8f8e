use clap::{ArgMatches, Args};
use glam::DVec2;
use serde_json::{Value, json};

use super::{GlOption, cameras};
use crate::Result;
use crate::analysis::{self, Cure, Diagnosis, Dialect, Finding, Reverse, WhichMatrix};
use crate::camera::{Convention, matrix};
use crate::catalog::{Catalog, Verdict};
use crate::compose::Shot;
use crate::compose::Trace;
use crate::number::{denoise, short, significant, tuple};
use crate::options::{ViewOptions, one_of};

#[derive(Args)]
#[command(args_override_self = true)]
pub struct Options {
    /// Prints one JSON object
    #[arg(long)]
    json: bool,
    /// Prints the camera as code, or as options, that give the same matrices
    #[arg(long = "as", value_name = "DIALECT", value_parser = one_of!(Dialect), conflicts_with = "json")]
    dialect: Option<Dialect>,
    // Taken and ignored, so that a render command becomes an inspection by its first word.
    #[command(flatten)]
    _gl: GlOption,
    #[command(flatten)]
    view: ViewOptions,
}

pub fn run(options: Options, matches: &ArgMatches, catalog: &mut Catalog) -> Result<String> {
    let view = options.view.in_order_of(matches);
    let (state, _) = view.resolve(catalog)?;
    let shot = catalog.shot(&state.view, &state.output)?;
    super::warn(super::warnings(&view, &shot));
    match options.dialect {
        Some(dialect) => analysis::code(&shot, dialect),
        None if options.json => Ok(layout(&full_report(&shot, &view, catalog)?) + "\n"),
        None => {
            let taken = view.paste()?.map_or(&[][..], |paste| &paste.taken);
            let taken: String = taken.iter().map(|line| format!("taken     {line}\n")).collect();
            Ok(taken + &text(&shot, &pixels(&shot, &view)?) + &task(&shot, catalog)?)
        }
    }
}

fn task(shot: &Shot, catalog: &Catalog) -> Result<String> {
    let Some(task) = &catalog.scene(&shot.view.scene)?.lesson.task else {
        return Ok(String::new());
    };
    let state = match catalog.verdict(shot) {
        Verdict::Solved => "solved",
        Verdict::ShadersEdited => "not checked, as the shaders are edited",
        Verdict::Open | Verdict::NoTask => "not solved",
    };
    Ok(format!("\ntask, {state}\n  {}\n", task.text))
}

fn pixels(shot: &Shot, options: &ViewOptions) -> Result<Vec<Reverse>> {
    let reverse = |&(pixel, depth): &(DVec2, Option<f64>)| match depth {
        Some(depth) => Reverse::ray(shot, pixel)?.at_depth(shot, depth),
        None => Ok(Reverse::ray(shot, pixel)?.at_surface(shot)),
    };
    options.pixels().iter().map(reverse).collect()
}

/// With the answers to what `options` asks.
pub fn full_report(shot: &Shot, options: &ViewOptions, catalog: &Catalog) -> Result<Value> {
    let mut report = report(shot);
    let lesson = &catalog.scene(&shot.view.scene)?.lesson;
    if !lesson.id.is_empty() {
        report["lesson"] =
            json!({ "id": lesson.id, "solved": catalog.verdict(shot) == Verdict::Solved });
    }
    if let Some(paste) = options.paste()? {
        report["taken"] = json!(paste.taken);
    }
    report["pixels"] = json!(pixels(shot, options)?);
    Ok(report)
}

/// The horizontal and the vertical field of view, unless the projection is parallel.
fn angles(shot: &Shot) -> Option<DVec2> {
    let lens = shot.camera.lens;
    let angles = lens.window(shot.viewport.aspect()).angles(lens.near);
    (!lens.projection.is_parallel()).then(|| angles.map(|angle| significant(angle, 12)))
}

fn rows(shot: &Shot, which: WhichMatrix) -> [[f64; 4]; 4] {
    matrix::rows(which.matrix(shot)).map(denoise)
}

fn fix(shot: &Shot, finding: &Finding) -> Vec<String> {
    match &finding.cure {
        Cure::Repair(_) => vec!["--repair".into(), finding.code.to_string()],
        Cure::Reread(found) => found
            .reading
            .mistakes()
            .into_iter()
            .flat_map(|mistake| ["--repair".into(), mistake.to_string()])
            .collect(),
        Cure::Clay => vec!["--clay".into()],
        Cure::StopCulling => vec!["--cull".into(), "none".into()],
        Cure::Camera(_, cured) => {
            analysis::camera_args(Some(&shot.camera), cured, shot.viewport.aspect())
        }
    }
}

pub fn report(shot: &Shot) -> Value {
    let (pose, lens) = (shot.camera.pose, shot.camera.lens);
    let (named, matrices) = (shot.classify(), shot.matrices());
    let findings = Diagnosis::of(shot).findings();
    let finding = |finding: &Finding| {
        let mut entry =
            json!({ "code": finding.code, "message": finding.message, "fix": fix(shot, finding) });
        if let Cure::Reread(found) = &finding.cure {
            entry["weak"] = json!(found.is_weak);
            entry["line"] = json!(found.code_line);
        }
        entry
    };
    json!({
        "convention": shot.view.convention,
        "model": rows(shot, WhichMatrix::Model),
        "view": rows(shot, WhichMatrix::View),
        "projection": rows(shot, WhichMatrix::Projection),
        "product": matrix::rows(matrices.clip_from_world * matrices.model).map(denoise),
        "camera": shot.is_camera().then(|| json!({
            "eye": denoise(pose.eye().into()), "at": pose.at, "up": pose.usable_up(),
            "radius": pose.radius, "theta": pose.theta, "phi": pose.phi,
            "projection": lens.projection, "near": lens.near, "far": (!shot.has_no_far).then_some(lens.far),
            "fov": angles(shot).map(|angles| angles.y), "hfov": angles(shot).map(|angles| angles.x),
            "bounds": lens.window(shot.viewport.aspect()),
            "name": named.name,
            "foreshortening": named.axes.map(|axis| axis.image.length()),
        })),
        "geometry": analysis::geometry(shot),
        "points": shot.view.points.iter().map(|point| Trace::of(shot, *point)).collect::<Vec<_>>(),
        "camera_file": cameras::about_file(shot),
        "cameras": cameras::list(shot),
        "reprojection": cameras::reprojection(shot),
        "notes": analysis::notes(shot),
        "findings": findings.iter().map(finding).collect::<Vec<_>>(),
    })
}

/// An object with a line for each field, and for each object in a list.
pub fn layout(object: &Value) -> String {
    let field = |(name, value): (&String, &Value)| match value
        .as_array()
        .filter(|list| list.first().is_some_and(Value::is_object))
    {
        Some(list) => format!(
            "  \"{name}\": [\n    {}\n  ]",
            list.iter().map(Value::to_string).collect::<Vec<_>>().join(",\n    ")
        ),
        None => format!("  \"{name}\": {value}"),
    };
    format!(
        "{{\n{}\n}}",
        object.as_object().into_iter().flatten().map(field).collect::<Vec<_>>().join(",\n")
    )
}

fn text(shot: &Shot, pixels: &[Reverse]) -> String {
    let (pose, lens, geometry) = (shot.camera.pose, shot.camera.lens, analysis::geometry(shot));
    let named = shot.classify();
    let angle = |first: usize| {
        named
            .angle_between(first, (first + 1) % 3)
            .map_or("none".into(), |angle| short(angle) + "°")
    };
    let mut lines = vec![
        format!(
            "camera    eye {}, at {}, up {}",
            tuple(pose.eye()),
            tuple(pose.at),
            tuple(pose.usable_up())
        ),
        format!(
            "          {}, near {}, far {}, bounds {}",
            lens.projection,
            short(lens.near),
            if shot.has_no_far { "infinite".into() } else { short(lens.far) },
            tuple(lens.window(shot.viewport.aspect()))
        ),
        format!(
            "view      {}: x, y, z at {} of true length",
            named.name,
            tuple(named.axes.map(|axis| axis.image.length()))
        ),
        format!("          angles x-y {}, y-z {}, z-x {}", angle(0), angle(1), angle(2)),
        format!(
            "geometry  {} triangles, area {}, from {} to {}",
            geometry.triangles,
            short(geometry.area),
            tuple(geometry.bounds[0]),
            tuple(geometry.bounds[1])
        ),
    ];
    if let Some(DVec2 { x, y }) = angles(shot) {
        lines.insert(2, format!("          fov {}° vertical, {}° horizontal", short(y), short(x)));
    }
    if !shot.is_camera() {
        lines.retain(|line| line.starts_with("geometry"));
    }
    let convention = shot.view.convention;
    if convention != Convention::OpenGl {
        let (title, handedness, axes) =
            (convention.title(), convention.handedness(), convention.axes());
        let device = convention.device_box();
        lines.insert(
            0,
            format!("system    {title}: {handedness}-handed world, {axes} camera, {device}"),
        );
    }
    lines.splice(0..0, cameras::summary(shot));
    for which in WhichMatrix::ALL {
        lines.push(format!("\n{} matrix", which.name()));
        lines.extend(
            rows(shot, which).map(|row| row.map(|entry| format!("{:>12}", short(entry))).concat()),
        );
    }
    let indented = |(space, place): (&str, String)| format!("  {space:<8}{place}");
    for trace in shot.view.points.iter().map(|point| Trace::of(shot, *point)) {
        lines.push(format!("\npoint, {}", trace.verdict()));
        lines.extend(trace.lines().into_iter().map(indented));
    }
    for reverse in pixels {
        let corner =
            if convention.counts_from_top() || shot.optics().is_some() { "top" } else { "bottom" };
        lines.push(format!("\npixel {}, from the {corner} left", tuple(reverse.pixel)));
        lines.extend(reverse.lines().into_iter().map(indented));
    }
    let findings = Diagnosis::of(shot).findings();
    let notes = analysis::notes(shot);
    if !notes.is_empty() {
        lines.push("\nnotes".into());
        lines.extend(notes.iter().map(|note| format!("  {note}")));
    }
    lines.push(match (findings.is_empty(), shot.is_camera()) {
        (true, true) if !notes.is_empty() => "\nno findings, but see the notes".into(),
        (true, true) if shot.featured_cameras().is_some() => {
            "\nno findings: the cameras are sound".into()
        }
        (true, true) => "\nno findings: the camera is sound".into(),
        (true, false) => {
            "\nno findings: something shows, and viewlab cannot tell whether rightly".into()
        }
        (false, _) => "\nfindings".into(),
    });
    for finding in &findings {
        lines.push(format!(
            "  {}: {}\n    fix: {}",
            finding.code,
            finding.message,
            fix(shot, finding).join(" ")
        ));
    }
    lines.join("\n") + "\n"
}
