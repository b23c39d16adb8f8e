//! Judges each reading by how far it puts the points from where they were seen.

use glam::{DVec2, DVec3};

use super::lens_fit::{ENOUGH_OBSERVATIONS, GOOD_FIT, Pair, fitted_scale, median_error};
use super::reading::Reading;
use super::stance::Stance;
use super::suspicion::{Case, Judgement};
use super::translation_fit::{Seen, TranslationFit};
use super::whole::{Capture, Station, evenly};
use crate::number::pixels;

const SAMPLED_CAMERAS: usize = 64;
const SAMPLED_OBSERVATIONS: usize = 2000;
/// In pixels. No misreading hides in a smaller median.
pub const SOUND_ERROR: f64 = 1.0;
/// A reading must bring the error down to this share.
const DECISIVE: f64 = 0.2;
/// Where the cameras hardly turn, a mistake does little harm. With so many of them, this share is a hint.
const SEVERAL_CAMERAS: usize = 6;
const SUGGESTIVE: f64 = 0.5;
/// In pixels. A reconstruction that has converged is well within it.
pub const SUSPICIOUS_ERROR: f64 = 3.0;
/// As shares of the image's diagonal: the same for a large image, and an error that is still a fit of sorts.
const TIGHT_FIT: f64 = 0.0025;
const ROUGH_FIT: f64 = 0.02;
/// Errors within this factor of each other cannot be told apart.
const AS_GOOD: f64 = 1.5;

/// So many observations tell whether one camera is better for a reading.
const FOR_ONE_CAMERA: usize = 40;

/// What was meant by a station's pose, under a reading that may be of only some cameras.
pub fn meant(reading: Reading, station: &Station, capture: &Capture) -> Stance {
    let stance = reading.meant(station.stance, capture.format);
    if !reading.partly {
        return stance;
    }
    let matches = station.some_matches(&capture.cloud, FOR_ONE_CAMERA);
    if error_of(station, stance, &matches) < error_of(station, station.stance, &matches) {
        stance
    } else {
        station.stance
    }
}

fn error_of(station: &Station, stance: Stance, matches: &[(DVec2, DVec3)]) -> f64 {
    median_error(&Pair::all(matches, stance, &station.optics_or_stand_in()), DVec2::ONE)
}

pub struct Sample<'a> {
    capture: &'a Capture,
    seen: Vec<Seen<'a>>,
}

impl<'a> Sample<'a> {
    /// `None` if nothing was observed.
    pub fn of(capture: &'a Capture) -> Option<Self> {
        let has_matches = |station: &&Station| station.matches(&capture.cloud).next().is_some();
        let stations: Vec<&Station> = capture.stations.iter().filter(has_matches).collect();
        let each = SAMPLED_OBSERVATIONS.checked_div(stations.len().min(SAMPLED_CAMERAS))?;
        let with_matches =
            |station: &&'a Station| (*station, station.some_matches(&capture.cloud, each));
        Some(Self { capture, seen: evenly(&stations, SAMPLED_CAMERAS).map(with_matches).collect() })
    }

    /// The median error, with the image's size set right if that is what is left.
    pub fn error(&self, reading: Reading) -> f64 {
        let mut pairs = Vec::new();
        for (station, matches) in &self.seen {
            let stance = meant(reading, station, self.capture);
            pairs.extend(Pair::all(matches, stance, &station.optics_or_stand_in()));
        }
        let plain = median_error(&pairs, DVec2::ONE);
        let scaled = fitted_scale(&pairs).map_or(plain, |scale| median_error(&pairs, scale));
        if scaled < plain * DECISIVE { scaled } else { plain }
    }

    pub fn translation_fit(&self, present: Reading) -> Option<TranslationFit> {
        if present != Reading::default() {
            return None;
        }
        TranslationFit::of(self.capture, &self.seen)
    }

    pub fn diagonal(&self) -> f64 {
        self.seen[0].0.optics_or_stand_in().diagonal()
    }

    /// The cases have no words for what is seen; the whole set is measured for those.
    pub fn judge(&self, present: Reading) -> Judgement {
        let error_with = |reading: Reading, (station, matches): &Seen| {
            error_of(station, meant(reading, station, self.capture), matches)
        };
        let fits = |seen: &Seen| error_with(present, seen) <= GOOD_FIT * self.diagonal();
        let (sound, wrong): (Vec<_>, Vec<_>) = self.seen.iter().cloned().partition(fits);
        if sound.is_empty() || wrong.is_empty() || present.of_poses_alone() != Reading::default() {
            return self.judge_all(present);
        }
        // Some fit already: by luck, or because only the others were written wrongly.
        let mut judgement = Self { capture: self.capture, seen: wrong }.judge_all(present);
        for case in &mut judgement.cases {
            case.reading.partly = sound.iter().any(|seen| {
                error_with(case.reading, seen) * DECISIVE
                    > error_with(present, seen).max(SOUND_ERROR)
            });
        }
        // Among a hundred readings, one may bring a stray camera roughly right by chance.
        judgement.cases.retain(|case| !case.reading.partly || case.doubt.is_none());
        judgement
    }

    fn judge_all(&self, present: Reading) -> Judgement {
        let now = self.error(present);
        if now <= SOUND_ERROR {
            return Judgement::default();
        }
        let scored: Vec<(Reading, f64)> = Reading::all(self.capture.format)
            .into_iter()
            .map(|reading| (reading, self.error(reading)))
            .collect();
        let least = scored.iter().map(|(_, error)| *error).fold(f64::INFINITY, f64::min);
        let needed = if self.seen.len() < SEVERAL_CAMERAS { DECISIVE } else { SUGGESTIVE };
        if least >= now * needed || least > ROUGH_FIT * self.diagonal() {
            return Judgement::default();
        }
        let mut fitting: Vec<(Reading, f64)> =
            scored.into_iter().filter(|(_, error)| *error <= least * AS_GOOD + 0.01).collect();
        let fewest = fitting[0].0.mistakes().len();
        fitting.retain(|(reading, _)| reading.mistakes().len() == fewest);

        // A lost minus sign is no reading, and one of the readings may come near it.
        let rival = self.translation_fit(present);
        if rival.as_ref().is_some_and(|fit| fit.error * AS_GOOD + 0.01 < least) {
            return Judgement::default();
        }

        let observations: usize = self.seen.iter().map(|(_, matches)| matches.len()).sum();
        let doubt = if observations < ENOUGH_OBSERVATIONS {
            Some("so few points were observed")
        } else if least > SUSPICIOUS_ERROR.max(TIGHT_FIT * self.diagonal()) {
            Some("the error that is left is large too")
        } else if least >= now * DECISIVE {
            Some("the gain is small")
        } else if fitting.len() > 1 {
            Some("another misreading fits as well")
        } else if rival.is_some_and(|fit| fit.mistakes() < fewest) {
            Some("translations with another sign or unit fit as well")
        } else {
            None
        };
        let case =
            |(reading, error)| Case { reading, now: String::new(), then: pixels(error), doubt };
        Judgement { cases: fitting.into_iter().map(case).collect(), notes: Vec::new() }
    }
}
