//! What can be measured of a set of poses with no observations. Angles are in degrees.

use glam::{DMat3, DVec3};

use super::optics::Optics;
use super::reading::Reading;
use super::stance::Stance;
use super::whole::{Capture, evenly, quantile};

const SAMPLED_CAMERAS: usize = 200;
const SAMPLED_POINTS: usize = 250;
/// Each angle is the one that this share of the cameras keep within.
const MOST: f64 = 0.8;
/// Lines of sight that differ by less meet nowhere in particular.
const LEAST_SPREAD: f64 = 3.0;
/// A camera that sees a smaller share of the points sees as good as none.
const GLIMPSE: f64 = 0.01;
/// Fewer poses make no path.
const SHORTEST_PATH: usize = 8;

#[derive(Clone, Copy, Debug)]
pub struct Shape {
    pub count: usize,
    /// By how much the cameras miss the point that their lines of sight come nearest to; and by
    /// how much they miss facing away from it. 180 if there is no such point.
    pub aim: f64,
    pub aim_away: f64,
    /// The direction to which their horizons are most nearly level, and by how much they are not.
    pub up: DVec3,
    pub roll: f64,
    /// How far they look above that level, on average.
    pub pitch: f64,
    /// Whether they differ only by turns about one axis, as on a turntable.
    pub has_one_axis: bool,
    /// Whether they all stand in about one place, away from the origin; and that place.
    pub spot: Option<DVec3>,
    /// How far their lines of sight are from the mean of them.
    pub spread: f64,
    /// Whether they look one way from side by side, as in a survey from the air.
    pub is_abreast: bool,
    /// The angle between the way that they face and the way that they go; and how much that way
    /// wanders as they see it. 180 if they make no path.
    pub heading: f64,
    pub wander: f64,
    pub view: Option<PointsInView>,
}

#[derive(Clone, Copy, Debug)]
pub struct PointsInView {
    /// The share of the points that a camera sees, on average.
    pub share: f64,
    /// The share of the cameras that see none.
    pub blind: f64,
}

impl Shape {
    pub fn of(capture: &Capture, reading: Reading, points: &[DVec3]) -> Self {
        let all: Vec<usize> = (0..capture.stations.len()).collect();
        let chosen: Vec<usize> = evenly(&all, SAMPLED_CAMERAS).copied().collect();
        let stance = |index: usize| reading.meant(capture.stations[index].stance, capture.format);
        let stances: Vec<Stance> = chosen.iter().map(|index| stance(*index)).collect();

        let (aim, aim_away) = aim(&stances).unwrap_or((180.0, 180.0));
        let (up, roll) = level(&stances);
        let step = |(here, index): (&Stance, &usize)| {
            let next = (index + 1 < all.len()).then(|| stance(index + 1))?;
            // As seen from half way, so that a bend does not count as a drift.
            Some(here.sees(next.eye) - next.sees(here.eye))
        };
        let steps: Vec<DVec3> = stances.iter().zip(&chosen).filter_map(step).collect();
        let (heading, wander) = travel(&steps).unwrap_or((180.0, 180.0));
        let optics = chosen.iter().map(|index| capture.stations[*index].optics_or_stand_in());
        let centre = mean(stances.iter().map(|stance| stance.eye));
        let reach = most(stances.iter().map(|stance| stance.eye.distance(centre)));
        let ahead = mean(stances.iter().map(Stance::forward));
        let spread = most(stances.iter().map(|stance| angle(stance.forward(), ahead)));
        let off_the_row =
            most(stances.iter().map(|stance| (90.0 - angle(stance.eye - centre, ahead)).abs()));
        Self {
            count: all.len(),
            aim,
            aim_away,
            up,
            roll,
            pitch: 90.0 - at_share(0.5, stances.iter().map(|stance| angle(stance.forward(), up))),
            has_one_axis: has_one_axis(&stances),
            spot: (reach < 0.3 * centre.length()).then_some(centre),
            spread,
            is_abreast: reach > 0.05 * centre.length() && spread < 15.0 && off_the_row < 20.0,
            heading,
            wander,
            view: points_in_view(&stances, optics, points),
        }
    }
}

/// The way that is up in a capture's world: one of its axes, if the cameras are about level to one.
pub fn up_of(capture: &Capture) -> DVec3 {
    const NEAR_AN_AXIS: f64 = 12.0;
    /// Cameras that all face one way are level to any direction that leans toward it or away.
    const MOST_PITCH: f64 = 55.0;
    let stances: Vec<Stance> =
        evenly(&capture.stations, SAMPLED_CAMERAS).map(|station| station.stance).collect();
    let (up, roll) = level(&stances);
    let is_as_level = |axis: DVec3| {
        let tilts = stances.iter().map(|stance| (90.0 - angle(stance.right(), axis)).abs());
        angle(axis, up) < MOST_PITCH && most(tilts) < roll + LEAST_SPREAD
    };
    let mut axes =
        [DVec3::Z, DVec3::Y, DVec3::X].into_iter().flat_map(|axis| [axis, DVec3::ZERO - axis]);
    let nearest = axes.clone().find(|axis| angle(*axis, up) < NEAR_AN_AXIS);
    nearest.or_else(|| axes.find(|axis| is_as_level(*axis))).unwrap_or(up)
}

pub fn angle(a: DVec3, b: DVec3) -> f64 {
    a.cross(b).length().atan2(a.dot(b)).to_degrees()
}

fn aim(stances: &[Stance]) -> Option<(f64, f64)> {
    // Each of these takes away the part of a vector that lies along a line of sight.
    let across = |stance: &Stance| DMat3::IDENTITY - outer(stance.forward());
    let count = stances.len() as f64;
    let sum = stances.iter().map(across).sum::<DMat3>() / count;
    let least = least_direction(sum);
    let spread = least.dot(sum * least).clamp(0.0, 1.0).sqrt().asin().to_degrees();
    if spread < LEAST_SPREAD {
        return None;
    }
    let first = stances[0].eye;
    let subject =
        sum.inverse() * mean(stances.iter().map(|stance| across(stance) * (stance.eye - first)));
    let toward = |stance: &Stance| subject - (stance.eye - first);
    // From one spot, the way to the subject is only rounding.
    if most(stances.iter().map(|stance| toward(stance).length())) <= 1e-5 * first.length() {
        return None;
    }
    let miss = |sign: f64| {
        let miss =
            most(stances.iter().map(|stance| angle(stance.forward() * sign, toward(stance))));
        // Cameras that all face one way face anything far enough off.
        if miss < 0.6 * spread { miss } else { miss.max(45.0) }
    };
    Some((miss(1.0), miss(-1.0)))
}

/// People keep the horizon level, with the camera held either way.
fn level(stances: &[Stance]) -> (DVec3, f64) {
    /// In degrees: how much better it must fit to be taken for held upright.
    const PORTRAIT_HANDICAP: f64 = 4.0;
    let (up, roll) = level_along(stances, Stance::right, Stance::up);
    let (other_up, other_roll) = level_along(stances, Stance::up, Stance::right);
    if 2.0 * other_roll + PORTRAIT_HANDICAP >= roll {
        return (up, roll);
    }
    // Either side may be the top, but people look down more than up.
    let looks_up = mean(stances.iter().map(Stance::forward)).dot(other_up) > 0.0;
    (if looks_up { -other_up } else { other_up }, other_roll + PORTRAIT_HANDICAP)
}

fn level_along(
    stances: &[Stance],
    side: fn(&Stance) -> DVec3,
    top: fn(&Stance) -> DVec3,
) -> (DVec3, f64) {
    let sides =
        stances.iter().map(|stance| outer(side(stance))).sum::<DMat3>() / stances.len() as f64;
    // Where the sides all point one way, the tops decide; and for a view straight down, the backs.
    let hint = mean(stances.iter().map(|stance| top(stance) - 0.001 * stance.forward()));
    let up = least_direction(sides - 0.01 * outer(hint.normalize_or_zero()));
    let backs = -mean(stances.iter().map(Stance::forward));
    let up = if (hint + 0.1 * backs).dot(up) < 0.0 { -up } else { up };
    let roll = |stance: &Stance| match top(stance).dot(up) < -0.3 {
        true => 90.0,
        false => (90.0 - angle(side(stance), up)).abs(),
    };
    (up, most(stances.iter().map(roll)))
}

fn has_one_axis(stances: &[Stance]) -> bool {
    // Along such an axis all the rotations agree, so their mean keeps its length.
    let average =
        stances.iter().map(|stance| stance.rotation).sum::<DMat3>() / stances.len() as f64;
    let axis = least_direction(-(average.transpose() * average));
    let seen = average * axis;
    most(stances.iter().map(|stance| angle(stance.rotation * axis, seen))) < 5.0
}

/// `steps` lead from each camera to the next, in its own coordinates.
fn travel(steps: &[DVec3]) -> Option<(f64, f64)> {
    let usual = most(steps.iter().map(|step| step.length()));
    let moves: Vec<DVec3> = steps
        .iter()
        .filter(|step| step.length() > 0.2 * usual)
        .map(|step| step.normalize())
        .collect();
    if moves.len() < SHORTEST_PATH - 1 {
        return None;
    }
    let from = |way: DVec3| most(moves.iter().map(|step| angle(*step, way)));
    Some((from(DVec3::Z), from(mean(moves.iter().copied()).normalize_or(DVec3::Z))))
}

fn points_in_view(
    stances: &[Stance],
    optics: impl Iterator<Item = Optics>,
    points: &[DVec3],
) -> Option<PointsInView> {
    if points.is_empty() {
        return None;
    }
    let share = |(stance, optics): (&Stance, Optics)| {
        let seen =
            evenly(points, SAMPLED_POINTS).filter(|point| optics.shows(stance.sees(**point)));
        seen.count() as f64 / points.len().min(SAMPLED_POINTS) as f64
    };
    let shares: Vec<f64> = stances.iter().zip(optics).map(share).collect();
    let count = shares.len() as f64;
    let blind = shares.iter().filter(|share| **share < GLIMPSE).count() as f64 / count;
    Some(PointsInView { share: shares.iter().sum::<f64>() / count, blind })
}

fn outer(vector: DVec3) -> DMat3 {
    DMat3::from_cols(vector * vector.x, vector * vector.y, vector * vector.z)
}

/// The eigenvector of the least eigenvalue, for a symmetric matrix whose eigenvalues are within ±1.
fn least_direction(matrix: DMat3) -> DVec3 {
    // Here that eigenvalue is the greatest, and squaring over and over leaves nothing of the others.
    let mut power = DMat3::IDENTITY * 2.0 - matrix;
    for _ in 0..40 {
        power *= power;
        power /= power.x_axis.x + power.y_axis.y + power.z_axis.z;
    }
    let columns = [power.x_axis, power.y_axis, power.z_axis];
    let longest = columns.into_iter().max_by(|a, b| a.length().total_cmp(&b.length()));
    longest.unwrap_or_default().normalize_or(DVec3::Y)
}

fn mean(vectors: impl ExactSizeIterator<Item = DVec3>) -> DVec3 {
    let count = vectors.len() as f64;
    vectors.sum::<DVec3>() / count
}

fn most(values: impl Iterator<Item = f64>) -> f64 {
    at_share(MOST, values)
}

fn at_share(share: f64, values: impl Iterator<Item = f64>) -> f64 {
    quantile(values.collect(), share).unwrap_or(0.0)
}
