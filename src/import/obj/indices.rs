//! The numbers in an OBJ's faces, lines and points.

use super::{LISTS, NONE};
use crate::import::text::{self, keyword};
use crate::{Error, Result};

/// In letters. A longer one would overflow.
const LONGEST_INDEX: usize = usize::MAX.ilog10() as usize;
/// No more digits than this always fit a `u32`.
const LONGEST_PLAIN_INDEX: usize = 9;

/// The corners, counted from 0, of a face that is just like `7 8 12`. A scan has millions of those,
/// so they get a short way of their own.
pub fn plain_triangle(face: &[u8]) -> Option<[u32; 3]> {
    let (mut corners, mut rest) = ([0; 3], face);
    for corner in &mut corners {
        let (value, digits) = leading_digits(rest);
        if digits > LONGEST_PLAIN_INDEX || value == 0 {
            return None;
        }
        *corner = value as u32 - 1;
        rest = rest[digits..].trim_ascii_start();
    }
    rest.is_empty().then_some(corners)
}

/// Takes an index off the front of `rest`. The file counts from 1, or backward from the end of the
/// `length` so far; the result counts from 0.
#[inline]
pub fn take_index(rest: &mut &[u8], length: usize, list: usize) -> Result<usize> {
    let word = *rest;
    let backward = word.first() == Some(&b'-');
    let (value, digits) = leading_digits(&word[usize::from(backward)..]);
    let end = usize::from(backward) + digits;
    *rest = &word[end..];
    let is_whole = end <= LONGEST_INDEX
        && (1..NONE as usize).contains(&value)
        && rest.first().is_none_or(|next| *next == b'/' || next.is_ascii_whitespace());
    let index = if backward { length.checked_sub(value) } else { value.checked_sub(1) };
    index.filter(|_| is_whole).ok_or_else(|| {
        let (word, what) = (text::quoted(keyword(word).0), LISTS[list]);
        Error::failed(format!(
            "{word} names no {what}; count from 1, or back from -1 among the {length} so far"
        ))
    })
}

/// The number that `text` starts with, and how many digits it has. Too many of them wrap round.
#[inline]
fn leading_digits(text: &[u8]) -> (usize, usize) {
    let (mut value, mut digits): (usize, usize) = (0, 0);
    while let Some(digit @ b'0'..=b'9') = text.get(digits) {
        value = value.wrapping_mul(10).wrapping_add(usize::from(digit - b'0'));
        digits += 1;
    }
    (value, digits)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_plain_triangle_is_three_positive_numbers_and_nothing_else() {
        let words = ["1", "27", "007", "999999999", "4294967297", "0", "-3", "4/5", "6x", "2.5"];
        let mut rng = fastrand::Rng::with_seed(5);
        let mut plain = 0;
        for _ in 0..20_000 {
            let face: Vec<&str> = (0..rng.u8(..6)).map(|_| rng.choice(words).unwrap()).collect();
            let expected = face.iter().map(|word| word.parse::<u32>().ok()?.checked_sub(1));
            let expected = expected.collect::<Option<Vec<u32>>>().filter(|all| all.len() == 3);
            let text = face.join(rng.choice([" ", "  ", "\t"]).unwrap());
            assert_eq!(plain_triangle(text.as_bytes()).map(Vec::from), expected, "{text}");
            plain += usize::from(expected.is_some());
        }
        assert!(plain > 100);
    }
}
