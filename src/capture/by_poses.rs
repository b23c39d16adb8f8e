//! Judges each reading where nothing was observed: by the points in view, and by whether the
//! cameras face a common subject, agree on up, and go the way that they face.
//!
//! A sound set need do none of that. So another reading counts only if it is no worse in any of
//! these, and far better in one; and where a real rig could look the same, the case is weak.

use glam::DVec3;

use super::format::CameraFormat;
use super::pattern::{AIMED, FACING, LEVEL, Pattern, STRAIGHT_AHEAD};
use super::reading::{Flip, Reading};
use super::shape::{Shape, angle};
use super::suspicion::{Case, Judgement};
use super::whole::Capture;

/// With fewer cameras a pattern may be chance; and with fewer than the second, it proves little.
const FEW: usize = 4;
const SEVERAL: usize = 6;
/// Costs that differ by less cannot be told apart.
const AS_GOOD: f64 = 0.6;
/// A reading is sure only if no other that makes a usual rig comes within this of it.
const SURE_MARGIN: f64 = 2.0;
const COST_OF_A_MISTAKE: f64 = 1.5;
const COST_OF_A_TURNED_WORLD: f64 = 0.3;

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Strength {
    /// A sound set may well look like this, so it gets a note and no finding.
    Hint,
    Weak,
    Strong,
}

struct Evidence {
    strength: Strength,
    now: String,
    then: String,
    /// What else could look the same.
    doubt: &'static str,
}

/// The readings that poses alone can tell apart. Turning every camera about its line of sight
/// changes nothing that is measured here, and turning the whole world very little.
fn readings(format: CameraFormat) -> impl Iterator<Item = Reading> {
    Reading::all(format).into_iter().filter(|reading| match reading.axes {
        None => reading.mistakes().len() <= 1,
        Some(Flip::CameraYz) => reading.quaternion.is_none(),
        Some(Flip::RobotBody | Flip::BothYz) => reading.mistakes().len() == 1,
        Some(_) => false,
    })
}

pub fn judge(capture: &Capture, present: Reading, points: &[DVec3]) -> Judgement {
    let now = Shape::of(capture, present, points);
    let mut found: Vec<(f64, Reading, Evidence)> = Vec::new();
    let mut tidy = Vec::new();
    for (place, reading) in readings(capture.format).enumerate() {
        let other = Shape::of(capture, reading, points);
        // Of two that fit alike, the commoner mistake is the likelier.
        let cost = other.cost()
            + COST_OF_A_MISTAKE * reading.mistakes().len() as f64
            + 0.03 * place as f64;
        let turns_world = reading.axes == Some(Flip::BothYz);
        if turns_world && (points.is_empty() || !other.has_usual_up()) {
            continue;
        }
        let cost = if turns_world { cost + COST_OF_A_TURNED_WORLD } else { cost };
        tidy.extend(other.pattern().map(|pattern| (cost, pattern)));
        found.extend(
            compare(&now, &other, reading, capture.format)
                .map(|evidence| (cost, reading, evidence)),
        );
    }
    found.sort_by(|a, b| a.0.total_cmp(&b.0));
    let least = found.first().map_or(0.0, |(cost, ..)| *cost);
    found.retain(|(cost, ..)| *cost < least + AS_GOOD);
    // A survey's rows, with the cameras turned, are a drive; and its horizons say nothing.
    let is_drive = tidy.contains(&(least, Pattern::Drive));
    let is_rival = |&(cost, pattern): &(f64, Pattern)| {
        cost != least && (cost < least + SURE_MARGIN || (is_drive && pattern == Pattern::Survey))
    };
    let has_rivals = found.len() > 1 || tidy.iter().any(is_rival);

    let mut judgement = Judgement::default();
    match found.first() {
        None => judgement.notes.extend(why_unsure(&now)),
        // Which reading is hinted at is too often the wrong one to be worth naming.
        Some((_, _, Evidence { strength: Strength::Hint, now, doubt, .. })) => judgement.notes.push(format!(
            "viewlab cannot tell whether the poses are sound, and the evidence is weak: {now}, and another reading would be tidier; but {doubt}"
        )),
        Some(_) => {
            let case = |(_, reading, evidence): (f64, Reading, Evidence)| {
                let doubt = match evidence.strength {
                    Strength::Strong => has_rivals.then_some("another misreading fits as well"),
                    _ => Some(evidence.doubt),
                };
                Case { reading, now: evidence.now, then: evidence.then, doubt }
            };
            judgement.cases = found.into_iter().map(case).collect();
        }
    }
    judgement
}

fn compare(now: &Shape, other: &Shape, reading: Reading, format: CameraFormat) -> Option<Evidence> {
    let views = now.view.zip(other.view);
    let sees_less = views
        .is_some_and(|(now, other)| other.blind > now.blind + 0.1 || other.share < 0.7 * now.share);
    let aims_worse = now.aim < FACING && other.aim > 2.0 * now.aim + 3.0;
    let steers_worse =
        now.pattern() == Some(Pattern::Drive) && other.heading > 2.0 * now.heading + 3.0;
    if sees_less || aims_worse {
        return None;
    }
    let mut evidence = Vec::from_iter(by_points(now, other));
    if other.roll <= 2.0 * now.roll + LEVEL && !steers_worse {
        let of_poses = [
            by_subject(now, other, reading),
            by_travel(now, other, format),
            by_horizon(now, other),
            by_pattern(now, other),
        ];
        evidence.extend(of_poses.into_iter().flatten());
    }
    evidence
        .into_iter()
        .reduce(|best, next| if next.strength > best.strength { next } else { best })
}

fn by_points(now: &Shape, other: &Shape) -> Option<Evidence> {
    let (before, after) = now.view.zip(other.view)?;
    if before.blind < 0.3 || after.blind > 0.05 || after.share < 1.4 * before.share {
        return None;
    }
    // Some cameras of a sound set may look away from a cloud that covers only part of the scene.
    let is_tidy = other.aim < FACING || other.roll < LEVEL;
    let strength = match (before.blind > 0.7, other.aim < FACING) {
        (true, _) if now.count >= SEVERAL && is_tidy => Strength::Strong,
        (false, true) if now.count >= SEVERAL && now.roll > LEVEL => Strength::Strong,
        (true, _) => Strength::Weak,
        (false, _) => Strength::Hint,
    };
    Some(Evidence {
        strength,
        now: format!("a camera sees {:.0}% of the points", 100.0 * before.share),
        then: format!("{:.0}%", 100.0 * after.share),
        doubt: "points may come into view by chance",
    })
}

fn by_subject(now: &Shape, other: &Shape, reading: Reading) -> Option<Evidence> {
    if now.count < FEW || other.aim > FACING || now.aim < 3.0 * other.aim + 5.0 {
        return None;
    }
    let is_simple = reading.mistakes().len() <= 1;
    // Along a short or a nearly straight path, lines of sight meet by chance.
    let goes_round = other.spread > 2.0 * FACING;
    let is_sure = now.count >= SEVERAL && other.aim < AIMED && goes_round;
    let sure_or_weak = if is_sure { Strength::Strong } else { Strength::Weak };
    let sees_as_much = now
        .view
        .zip(other.view)
        .is_some_and(|(now, other)| now.blind < 0.1 && other.share < 1.5 * now.share);
    let is_level = now.roll < 2.0 * other.roll + LEVEL;

    let (strength, doubt) = if !goes_round && (now.roll < 2.0 * LEVEL || other.pattern().is_none())
    {
        (Strength::Hint, "cameras that turn so little may face one point by chance")
    } else if now.aim_away < FACING && is_level {
        let doubt = "a rig that looks outward, or someone turning on the spot, looks the same";
        let is_loose = other.aim > AIMED && now.spot.is_some();
        match (
            now.pattern().is_some() || sees_as_much || is_loose || !is_simple,
            now.pitch.abs() < LEVEL,
        ) {
            (true, _) => (Strength::Hint, doubt),
            (false, true) => (Strength::Weak, doubt),
            (false, false) => (sure_or_weak, doubt),
        }
    } else if now.pattern() == Some(Pattern::Survey) {
        // Over the origin every eye is near the z axis, and as a t that makes any camera face the origin.
        let is_by_chance = other.spread < 3.0 * FACING
            || !is_simple
            || other.aim > AIMED
            || other.roll > LEVEL / 2.0;
        (
            if is_by_chance || sees_as_much { Strength::Hint } else { Strength::Weak },
            "a survey from the air looks the same",
        )
    } else if !is_level {
        let is_sure = now.count >= SEVERAL && goes_round && other.pattern().is_some();
        (
            if is_sure { Strength::Strong } else { Strength::Weak },
            "there are few cameras, or they turn little",
        )
    } else if let Some(spot) = now.spot.filter(|_| now.aim > FACING && now.pitch.abs() < 60.0) {
        // An orbit round the origin has the same t in every pose, as a tripod has the same eye.
        let is_tripod =
            angle(spot, now.up) < FACING && now.pitch > -LEVEL && now.pattern().is_some();
        let is_unsure = is_tripod
            || other.aim > AIMED
            || !is_simple
            || (sees_as_much && now.pattern().is_some());
        (
            if is_unsure { Strength::Hint } else { Strength::Weak },
            "a panorama from one spot looks the same",
        )
    } else if other.aim < AIMED && other.pattern().is_some() {
        (sure_or_weak, "there are few cameras")
    } else {
        (Strength::Hint, "the cameras need not face one subject")
    };
    let seen = match (now.aim_away < FACING, now.aim < 45.0) {
        (true, _) => "the cameras all face away from one point".into(),
        (false, true) => format!("the cameras miss a common subject by {:.0}°", now.aim),
        (false, false) => "the cameras face no common subject".into(),
    };
    Some(Evidence {
        strength,
        now: seen,
        then: format!("they face one to within {:.1}°", other.aim),
        doubt,
    })
}

fn by_horizon(now: &Shape, other: &Shape) -> Option<Evidence> {
    if now.count < 2 * FEW || other.roll > LEVEL || now.roll < 3.0 * other.roll + LEVEL {
        return None;
    }
    let is_sure = now.count >= 2 * SEVERAL && other.roll < LEVEL / 2.0 && other.pattern().is_some();
    let strength = match (now.has_one_axis || now.pattern().is_some(), is_sure) {
        // A camera that is fixed askew on a turntable is as orderly as a level one.
        (true, _)
            if now.pattern().is_none()
                && other.pattern().is_some()
                && other.has_usual_up()
                && now.roll > 30.0 =>
        {
            Strength::Weak
        }
        (true, _) => Strength::Hint,
        (false, true) => Strength::Strong,
        (false, false) => Strength::Weak,
    };
    Some(Evidence {
        strength,
        now: format!("the cameras' horizons disagree by {:.0}°", now.roll),
        then: format!("{:.1}°", other.roll),
        doubt: "cameras need not be held level",
    })
}

fn by_travel(now: &Shape, other: &Shape, format: CameraFormat) -> Option<Evidence> {
    if other.heading > STRAIGHT_AHEAD
        || now.heading < 2.0 * other.heading + STRAIGHT_AHEAD
        || now.aim < FACING
    {
        return None;
    }
    // A camera may be fixed to a vehicle at any angle, but then it keeps that angle.
    let is_fixed = now.wander < 2.0 * other.wander + 5.0;
    let goes_backward = now.heading > 180.0 - STRAIGHT_AHEAD;
    let is_upside_down = other.has_usual_up() && !now.has_usual_up();
    let strength = match (now.pattern().is_some(), is_fixed) {
        (true, _) => Strength::Hint,
        (false, false) => Strength::Strong,
        (false, true) if goes_backward && (format.is_path() || is_upside_down) => Strength::Weak,
        (false, true) if format == CameraFormat::Kitti => Strength::Weak,
        (false, true) => Strength::Hint,
    };
    Some(Evidence {
        strength,
        now: format!("the camera faces {:.0}° off the way that it goes", now.heading),
        then: format!("{:.1}°", other.heading),
        doubt: "a camera that is fixed facing backward or sideways looks the same",
    })
}

/// The rarer rigs prove little, but they show that a common one which fits too may be chance.
fn by_pattern(now: &Shape, other: &Shape) -> Option<Evidence> {
    let pattern = other.pattern().filter(|_| now.pattern().is_none() && now.count >= SEVERAL)?;
    let is_levelled = now.roll > 2.0 * other.roll + 2.0 * LEVEL && !now.has_one_axis;
    let is_rare = !matches!(pattern, Pattern::Orbit | Pattern::Drive);
    is_rare.then(|| Evidence {
        strength: if is_levelled { Strength::Weak } else { Strength::Hint },
        now: "the cameras follow no usual pattern".into(),
        then: pattern.words().into(),
        doubt: "cameras need not follow any pattern",
    })
}

/// What someone who gets no finding should know about how much that is worth.
fn why_unsure(shape: &Shape) -> Option<String> {
    if let Some(view) = shape.view.filter(|view| view.blind > 0.5) {
        return Some(format!(
            "{:.0}% of the cameras see none of the points, and viewlab cannot tell why, as none of the usual misreadings mends that; check that both are in one world and one unit",
            100.0 * view.blind
        ));
    }
    let why = if shape.count < FEW {
        "there are too few cameras to show a pattern"
    } else if shape.aim < FACING && shape.roll < LEVEL {
        "the cameras face a common subject and agree on up, which they would also do upside down"
    } else if shape.heading < STRAIGHT_AHEAD && shape.has_one_axis && shape.aim > 170.0 {
        "on a straight path several misreadings look the same"
    } else if shape.heading < STRAIGHT_AHEAD {
        "all that shows is that the camera faces the way that it goes"
    } else if shape.aim < FACING {
        "all that shows is that the cameras face a common subject"
    } else {
        "the cameras face no common subject however they are read"
    };
    Some(format!(
        "no mistake shows in the poses, but the evidence is weak: no points were observed, and {why}"
    ))
}
