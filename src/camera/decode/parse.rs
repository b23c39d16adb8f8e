//! Finds sixteen numbers in whatever a debugger, a console or a source file put around them.

use super::Order;
use crate::Result;
use crate::error::require;

pub(super) struct Printed {
    pub numbers: [f64; 16],
    /// How far printing may have moved each number.
    pub error: f64,
    /// The order that the printing library is known to use.
    pub order: Option<Order>,
}

pub(super) fn matrix(text: &str) -> Result<Printed> {
    let text = without_comments(text);
    let mut words: Vec<&str> = Vec::new();
    let (mut rest, mut factor) = (text.as_str(), 1.0);
    while let Some(start) = rest.find(is_word_char) {
        let before = &text[..text.len() - rest.len() + start];
        let (word, after) = rest[start..].split_at(word_length(&rest[start..]));
        rest = after;
        let bare = word.trim_start_matches(['-', '+']).to_ascii_lowercase();
        require!(
            !["nan", "inf", "infinity"].contains(&bare.as_str()) && !bare.starts_with("1.#"),
            "entry {} is {word}, so the camera that made this matrix divided by zero; look for \
             near = far, aspect = 0, eye = target, or an up parallel to the view",
            words.len() + 1
        );
        if words.is_empty() && after.trim_start_matches(' ').starts_with("*\n") {
            // MATLAB prints a common factor first.
            factor = value(word).unwrap_or(1.0);
        } else if value(word).is_some() && !is_label(before, word, after) {
            words.push(word);
        }
    }
    let values: Vec<f64> = words.iter().filter_map(|word| Some(value(word)? * factor)).collect();
    let count = values.len();
    let Ok(numbers) = <[f64; 16]>::try_from(values) else {
        let cure = match count {
            9 => "for OpenCV's 3x3 K, use --intrinsics",
            12 => "for OpenCV's [R|t], use --extrinsics; for a 3x4 view matrix, add 0 0 0 1",
            _ => "give one matrix and nothing else, with points as decimal marks",
        };
        return Err(crate::Error::invalid(format!(
            "found {count} numbers, and a 4x4 matrix has 16; {cure}"
        )));
    };
    require!(
        numbers.iter().all(|number| number.abs() < 1e30),
        "an entry is above 1e30, as in memory that was never set; check that the matrix is filled"
    );
    // Fewer than three decimals are more likely typed than rounded.
    let decimals = words.iter().map(|word| decimals(word)).max().unwrap_or(0);
    let error = if decimals < 3 { 1e-7 } else { (0.5 * 10f64.powi(-decimals)).max(1e-7) };
    let by_columns = ["mat4x4((", "x_axis", "elements"].iter().any(|mark| text.contains(mark));
    Ok(Printed { numbers, error, order: by_columns.then_some(Order::Columns) })
}

fn without_comments(text: &str) -> String {
    let mut text = text.replace('\u{2212}', "-");
    while let Some((before, rest)) = text.split_once("/*") {
        text = format!("{before} {}", rest.split_once("*/").map_or("", |(_, after)| after));
    }
    let code = |line: &str| {
        let hash = line.match_indices('#').map(|(at, _)| at).find(|&at| !line[..at].ends_with('.'));
        let end = hash.into_iter().chain(line.find("//")).min().unwrap_or(line.len());
        line[..end].to_owned()
    };
    text.split(['\n', '\r']).map(code).collect::<Vec<_>>().join("\n")
}

fn is_word_char(c: char) -> bool {
    c.is_alphanumeric() || "_.-+#".contains(c)
}

/// A sign starts a new word, unless it belongs to an exponent.
fn word_length(text: &str) -> usize {
    let ends = |&(at, c): &(usize, char)| {
        !is_word_char(c) || (at > 0 && "-+".contains(c) && !text[..at].ends_with(['e', 'E']))
    };
    text.char_indices().find(ends).map_or(text.len(), |(at, _)| at)
}

fn value(word: &str) -> Option<f64> {
    let bare = ["_f32", "_f64", "f32", "f64", "f", "F", "d", "L"]
        .iter()
        .find_map(|suffix| word.strip_suffix(suffix));
    bare.unwrap_or(word).parse().ok()
}

/// Whether a number is no entry, but a size, an index or a time: as in `m[4][4]`, `(16) [`,
/// `[f32; 16]`, `shape=(4, 4)`, `4×4`, `"0": 1.5`, `[1,]`, `cuda:0` or `12:03:44.1`.
fn is_label(before: &str, word: &str, after: &str) -> bool {
    let enclosed = |open: &str, close: &str| before.ends_with(open) && after.starts_with(close);
    let follows = |marks: &[&str]| marks.iter().any(|mark| before.ends_with(mark));
    let is_seconds = matches!(before.as_bytes(), [.., b':', b'0'..=b'9', b'0'..=b'9', b':']);
    let is_count = enclosed("[", "]")
        || enclosed("[", ",]")
        || enclosed("[,", "]")
        || [":", "\":", "×"].iter().any(|mark| after.starts_with(mark))
        || follows(&["f32; ", "f64; ", "shape=(", "shape=(4, ", "; 4]; ", "cuda:", "×"])
        || (word == "16" && (enclosed("(", ")") || follows(&["length: "])));
    is_seconds || (is_count && word.bytes().all(|byte| byte.is_ascii_digit()))
}

fn decimals(word: &str) -> i32 {
    let fraction = word.split_once('.').map_or("", |(_, fraction)| fraction);
    fraction.bytes().take_while(u8::is_ascii_digit).take(20).count() as i32
}
