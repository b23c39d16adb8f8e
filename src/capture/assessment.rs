//! Tries the usual misreadings of a file on the best evidence that it has.

use glam::DVec3;

use super::by_observations::{SOUND_ERROR, SUSPICIOUS_ERROR, Sample, meant};
use super::lens_fit::GOOD_FIT;
use super::reading::{Mistake, Reading};
use super::reprojection::Reprojection;
use super::rig::{Rig, STRAY};
use super::spread::{median_point, most};
use super::suspicion::{Judgement, Suspicion};
use super::whole::{Capture, Station};
use super::{advice, by_poses, lens_fit, resize};
use crate::error::require;
use crate::number::{counted, exact, pixels, significant};
use crate::{Error, Result};

/// More would only bury the likeliest.
const MOST_CASES: usize = 3;

#[derive(Default)]
pub struct Assessment {
    pub reprojection: Option<Reprojection>,
    /// The likeliest first.
    pub suspicions: Vec<Suspicion>,
    pub notes: Vec<String>,
    /// The one of those that says that a repair has made things worse.
    pub harm: Option<String>,
}

/// `file` with the mistakes of `reading` undone.
pub fn reread(file: &Capture, reading: Reading) -> Capture {
    let mut capture = file.clone();
    for station in &mut capture.stations {
        station.stance = meant(reading, station, file);
    }
    if reading.resized { resize::mended(&capture) } else { capture }
}

/// Of the readings that undo just these mistakes, the one that fits best.
pub fn best_reading(file: &Capture, mistakes: &[Mistake], points: &[DVec3]) -> Result<Reading> {
    let resized = mistakes.contains(&Mistake::ImageResized);
    let has_just_these = |reading: &Reading| {
        let own = reading.mistakes();
        own.iter().all(|one| mistakes.contains(one)) && mistakes.iter().all(|one| own.contains(one))
    };
    let all = Reading::all(file.format).into_iter().map(|reading| Reading { resized, ..reading });
    let choices: Vec<Reading> = all.filter(has_just_these).collect();
    let suspected = Assessment::of(file, Reading::default(), file, points).suspicions;
    let mut named = suspected.iter().map(|found| Reading { resized, ..found.reading });
    let reading = named.find(has_just_these).or_else(|| best_fit(file, &choices, points)).ok_or_else(|| {
        Error::invalid("pose-inverted, rotation-transposed and translation-is-eye exclude each other; give one")
    })?;
    require!(
        file.has_poses || reading.of_poses_alone() == Reading::default(),
        "the file holds no poses to repair; leave out --repair"
    );
    require!(
        !resized || resize::find(&reread(file, reading.of_poses_alone())).is_some(),
        "nothing shows another image size that the intrinsics could be for; leave out --repair image-resized"
    );
    Ok(reading)
}

fn best_fit(file: &Capture, choices: &[Reading], points: &[DVec3]) -> Option<Reading> {
    let first = choices.first()?;
    let costs: Vec<f64> = match Sample::of(file) {
        Some(sample) => choices.iter().map(|reading| sample.error(*reading)).collect(),
        // Poses alone hardly tell the flips apart, and the commonest comes first.
        None if first.axes.is_some() => return Some(*first),
        None => Rig::each(file, choices, points).iter().map(|rig| -rig.score()).collect(),
    };
    choices.iter().zip(costs).min_by(|a, b| a.1.total_cmp(&b.1)).map(|(reading, _)| *reading)
}

impl Assessment {
    /// `capture` is `file` as `present` reads it. `points` are some that it ought to see.
    pub fn of(file: &Capture, present: Reading, capture: &Capture, points: &[DVec3]) -> Self {
        let reprojection = Reprojection::of(capture);
        let sample = Sample::of(file);
        let Judgement { mut cases, notes } = match &sample {
            Some(sample) => sample.judge(present),
            None if file.has_poses => by_poses::judge(file, present, points),
            None => Judgement::noting(
                "with no poses and no points, only the image's size can be checked",
            ),
        };
        let mut assessment = Self { reprojection, suspicions: Vec::new(), notes, harm: None };
        cases.truncate(MOST_CASES);

        let poses = cases.first().map_or(present, |case| case.reading).of_poses_alone();
        let resize = resize::find(&reread(file, poses));
        let resized = resize.is_some();
        for (place, case) in cases.iter_mut().enumerate() {
            // Only an error in pixels depends on the image's size.
            case.reading.resized = resized && (present.resized || sample.is_some());
            let mut scope = if place > 0 { "or else, ".into() } else { String::new() };
            if let Some(now) = &assessment.reprojection {
                let mended = reread(file, case.reading);
                case.now = describe(now);
                case.then = median_of(&mended);
                if case.reading.partly {
                    let (before, after) =
                        (only_changed(file, &mended), only_changed(&mended, file));
                    scope += &format!(
                        "in {} of {}, ",
                        before.stations.len(),
                        counted(file.stations.len(), "camera")
                    );
                    case.now =
                        Reprojection::of(&before).map_or(String::new(), |theirs| describe(&theirs));
                    case.then = median_of(&after);
                }
            }
            assessment.suspicions.extend(advice::suspicions(case, &scope, present, file.format));
        }
        if let Some(resize) = resize.filter(|_| !present.resized) {
            let reading = Reading { resized, ..if sample.is_some() { poses } else { present } };
            let errors = || {
                format!(
                    "median error {} px; {} if K is scaled",
                    median_of(&reread(file, poses)),
                    median_of(&reread(file, reading))
                )
            };
            let errors = if resize.evidence.is_none() { errors() } else { String::new() };
            assessment.suspicions.push(advice::of_resize(&resize, &errors, reading));
        }
        // Two readings may share a mistake, and one name must have one fix.
        let mut named = Vec::new();
        assessment.suspicions.retain(|found| {
            let is_new = !named.contains(&found.mistake);
            named.push(found.mistake);
            is_new
        });

        let undone = present.of_poses_alone().mistakes();
        if let Some((case, needless)) = cases.first().and_then(|case| {
            Some((case, undone.iter().find(|mistake| !case.reading.mistakes().contains(mistake))?))
        }) {
            let harm = format!(
                "the repair of {needless} does harm: {}; {} without it",
                case.now, case.then
            );
            assessment.notes.push(harm.clone());
            assessment.harm = Some(harm);
        } else if assessment.suspicions.is_empty() {
            let of_errors = |now| match sample.as_ref()?.translation_fit(present) {
                Some(fit) => Some(fit.note(&describe(now))),
                None => lens_fit::note(capture).or_else(|| unexplained(now, capture)),
            };
            assessment.notes.extend(assessment.reprojection.as_ref().and_then(of_errors));
        }
        if assessment.reprojection.is_none() {
            assessment.notes.extend(strays(capture));
            if !resized {
                assessment.notes.extend(resize::note_on_centre(capture));
            }
        }
        assessment
    }
}

/// Names the farthest of the cameras that stand far from all the rest.
fn strays(capture: &Capture) -> Option<String> {
    let eyes: Vec<DVec3> = capture.stations.iter().map(|station| station.stance.eye).collect();
    let middle = median_point(&eyes);
    let usual = most(eyes.iter().map(|eye| eye.distance(middle)));
    // Where most stand still, those that move are no strays.
    if usual <= 1e-6 * middle.length() {
        return None;
    }
    let times = |station: &&Station| station.stance.eye.distance(middle) / usual;
    let far: Vec<&Station> =
        capture.stations.iter().filter(|station| times(station) > STRAY).collect();
    let farthest = far.iter().max_by(|a, b| times(a).total_cmp(&times(b)))?;
    Some(format!(
        "{} far from the rest, and may have been lost; \"{}\" is {} times as far from the middle as most",
        if far.len() == 1 { "one camera is".into() } else { format!("{} cameras are", far.len()) },
        farthest.name,
        exact(significant(times(farthest), 2))
    ))
}

fn median_of(capture: &Capture) -> String {
    Reprojection::of(capture).map_or(String::new(), |all| pixels(all.median))
}

/// Those cameras of `capture` that stand otherwise in `other`.
fn only_changed(capture: &Capture, other: &Capture) -> Capture {
    let changed = capture
        .stations
        .iter()
        .zip(&other.stations)
        .filter(|(own, other)| own.stance != other.stance);
    Capture {
        stations: changed.map(|(own, _)| own.clone()).collect(),
        cloud: capture.cloud.clone(),
        unread: Vec::new(),
        ..*capture
    }
}

fn describe(reprojection: &Reprojection) -> String {
    let error = format!("median error {} px", pixels(reprojection.median));
    match reprojection.behind as f64 / reprojection.observations as f64 {
        share if share < 0.05 => error,
        share => format!("{error}, with {:.0}% of the points behind their cameras", 100.0 * share),
    }
}

/// What is amiss, where no misreading explains it.
fn unexplained(reprojection: &Reprojection, capture: &Capture) -> Option<String> {
    const CAUSE: &str = "viewlab cannot tell why, as none of the usual misreadings mends it";
    let limit = |index: usize| GOOD_FIT * capture.stations[index].optics_or_stand_in().diagonal();
    if reprojection.median > SUSPICIOUS_ERROR
        || 20 * reprojection.behind > reprojection.observations
    {
        return Some(format!(
            "the points miss their observations ({}), and {CAUSE}; look at the lines on a photo, and check the focal length, the distortion, the unit, and that the world is right-handed",
            describe(reprojection)
        ));
    }
    let medians = reprojection
        .medians
        .iter()
        .enumerate()
        .filter_map(|(index, median)| Some((index, (*median)?)));
    let odd: Vec<(usize, f64)> = medians
        .filter(|(index, median)| {
            *median > limit(*index).min(10.0 * reprojection.median.max(SOUND_ERROR))
        })
        .collect();
    let (worst, error) = odd.iter().max_by(|a, b| a.1.total_cmp(&b.1))?;
    Some(format!(
        "the error is far above the others' in {}, and {CAUSE}; the worst is \"{}\", with a median of {} px",
        counted(odd.len(), "camera"),
        capture.stations[*worst].name,
        pixels(*error)
    ))
}
