//! JSON, YAML and XML as one kind of tree, since OpenCV writes the same data in all three.

use rustc_hash::FxHashMap;
use saphyr_parser::{Event, Parser, ScalarStyle};
use serde_json::{Map, Value};

use crate::error::require;
use crate::import::limits;
use crate::{Error, Result};

const DEEPEST: usize = 64;
/// YAML's aliases can multiply a few lines into billions of values.
const MOST_COPIED_VALUES: usize = 1_000_000;

pub fn parse(text: &str) -> Result<Value> {
    limits::TREE_BYTES.check(text.len() as u64, "bytes of JSON, YAML or XML")?;
    let first =
        text.lines().map(str::trim_start).find(|line| !line.is_empty() && !line.starts_with("//"));
    match first.and_then(|line| line.chars().next()) {
        Some('<') => xml(text.trim_start()),
        Some('{' | '[') => {
            serde_json::from_str(&without_comments(text)).map_err(|error| unsound("JSON", &error))
        }
        _ => yaml(text),
    }
}

fn unsound(language: &str, error: &dyn std::fmt::Display) -> Error {
    Error::failed(format!(
        "it is not sound {language} ({error}); mend it, or if it was cut short, copy it again"
    ))
}

/// OpenCV writes comments into its JSON, each on a line of its own.
fn without_comments(text: &str) -> String {
    let lines =
        text.lines().map(|line| if line.trim_start().starts_with("//") { "" } else { line });
    lines.collect::<Vec<_>>().join("\n")
}

/// OpenCV's YAML has a header that is not YAML, and may have no space after a colon. People
/// also carry a list in brackets over to a line that is not indented. Each line keeps its number.
fn as_standard_yaml(text: &str) -> String {
    let mut standard = String::new();
    let mut open_brackets = 0;
    for line in text.lines() {
        if open_brackets > 0 {
            standard += &" ".repeat(DEEPEST);
        }
        let (mut quote, mut before, mut is_key) = (None, ' ', true);
        let mut letters = line.chars().filter(|_| !line.starts_with("%YAML")).peekable();
        while let Some(letter) = letters.next() {
            let letter =
                if matches!(letter, '\t' | '\u{a0}') && quote.is_none() { ' ' } else { letter };
            standard.push(letter);
            let starts_value = " \t:,[{".contains(before);
            match (letter, quote) {
                ('\\', Some('"')) => standard.extend(letters.next()),
                (_, Some(open)) => quote = quote.filter(|_| letter != open),
                ('"' | '\'', None) if starts_value => quote = Some(letter),
                ('#', None) if before.is_whitespace() => break,
                ('[' | '{', None) if starts_value => open_brackets += 1,
                (']' | '}', None) if open_brackets > 0 => open_brackets -= 1,
                (':', None)
                    if open_brackets > 0
                        || (is_key
                            && letters.peek().is_some_and(|next| !" /\\".contains(*next))) =>
                {
                    standard.push(' ')
                }
                _ => {}
            }
            is_key &= letter.is_alphanumeric()
                || "._".contains(letter)
                || (letter == ' ' && before == ' ');
            before = letter;
        }
        standard.push('\n');
    }
    standard
}

/// A list or a map that has not ended yet. A map's keys and values take turns.
#[derive(Default)]
struct Open {
    values: Vec<Value>,
    anchor: usize,
    /// How many values there had been when it began.
    first: usize,
}

/// The first document that holds anything.
fn yaml(text: &str) -> Result<Value> {
    let text = as_standard_yaml(text);
    let mut open: Vec<Open> = Vec::new();
    let mut anchors: FxHashMap<usize, (Value, usize)> = FxHashMap::default();
    let (mut count, mut copied) = (0, 0);
    for event in Parser::new_from_str(&text) {
        let unsound = |error: saphyr_parser::ScanError| {
            unsound("YAML", &error.info()).at(format_args!("line {}", error.marker().line()))
        };
        let (event, _) = event.map_err(unsound)?;
        count += 1;
        let (value, anchor, size) = match event {
            Event::SequenceStart(anchor, _) | Event::MappingStart(anchor, _) => {
                require!(
                    open.len() < DEEPEST,
                    "it is nested more than {DEEPEST} deep; no camera file is"
                );
                open.push(Open { values: Vec::new(), anchor, first: count });
                continue;
            }
            Event::SequenceEnd | Event::MappingEnd => {
                let Open { values, anchor, first } = open.pop().unwrap_or_default();
                (
                    if event == Event::MappingEnd { map_of(values) } else { Value::Array(values) },
                    anchor,
                    count - first,
                )
            }
            Event::Scalar(word, ScalarStyle::Plain, anchor, _) => (scalar(&word), anchor, 1),
            Event::Scalar(word, _, anchor, _) => (Value::String(word.into()), anchor, 1),
            Event::Alias(anchor) => {
                let (value, size) = anchors.get(&anchor).cloned().unwrap_or_default();
                count += size;
                copied += size;
                require!(
                    depth(&value) + open.len() <= DEEPEST,
                    "its aliases nest too deep; write it out in full"
                );
                (value, 0, size)
            }
            _ => continue,
        };
        if anchor != 0 {
            copied += size;
            anchors.insert(anchor, (value.clone(), size));
        }
        require!(
            copied <= MOST_COPIED_VALUES,
            "its aliases stand for over a million values; write it out in full"
        );
        match open.last_mut() {
            Some(parent) => parent.values.push(value),
            None if value.is_object() || value.is_array() => return Ok(value),
            None => {}
        }
    }
    Ok(Value::Null)
}

fn depth(value: &Value) -> usize {
    match value {
        Value::Array(list) => 1 + list.iter().map(depth).max().unwrap_or(0),
        Value::Object(map) => 1 + map.values().map(depth).max().unwrap_or(0),
        _ => 0,
    }
}

fn map_of(values: Vec<Value>) -> Value {
    let (mut map, mut values) = (Map::new(), values.into_iter());
    while let (Some(key), Some(value)) = (values.next(), values.next()) {
        map.insert(name(&key).unwrap_or_default(), value);
    }
    Value::Object(map)
}

fn scalar(word: &str) -> Value {
    // With a leading zero it is a name, such as 0001.
    let is_padded =
        word.len() > 1 && word.starts_with('0') && word.bytes().all(|byte| byte.is_ascii_digit());
    match (word.parse::<i64>(), word.parse::<f64>()) {
        _ if is_padded => word.into(),
        (Ok(whole), _) => whole.into(),
        (_, Ok(number)) if number.is_finite() => number.into(),
        _ => word.into(),
    }
}

fn xml(text: &str) -> Result<Value> {
    // The crate's parser calls itself for each level.
    let mut level: usize = 0;
    for tag in text.split('<').skip(1) {
        let is_empty = tag
            .split_once('>')
            .is_some_and(|(inside, _)| inside.ends_with('/') && !inside.contains(['"', '\'']));
        match tag.chars().next() {
            Some('/') => level = level.saturating_sub(1),
            Some('?' | '!') => {}
            _ => level += usize::from(!is_empty),
        }
        require!(level <= 4 * DEEPEST, "it is nested too deep; no camera file is");
    }
    let document = roxmltree::Document::parse(text).map_err(|error| {
        let place = match error {
            roxmltree::Error::UnclosedRootNode | roxmltree::Error::UnexpectedEndOfStream => {
                text.lines().count()
            }
            _ => error.pos().row as usize,
        };
        unsound("XML", &error).at(format_args!("line {place}"))
    })?;
    Ok(element(document.root_element()))
}

fn element(node: roxmltree::Node) -> Value {
    let children: Vec<_> = node.children().filter(roxmltree::Node::is_element).collect();
    match children.first() {
        Some(first) if first.has_tag_name("_") => children.into_iter().map(element).collect(),
        Some(_) => Value::Object(
            children
                .into_iter()
                .map(|child| (child.tag_name().name().into(), element(child)))
                .collect(),
        ),
        None => {
            let text: String = node
                .children()
                .filter(roxmltree::Node::is_text)
                .filter_map(|part| part.text())
                .collect();
            // The quotes inside a string were entities, which only the file's own text still shows.
            let written = &node.document().input_text()[node.range()];
            if let Some(inside) =
                text.trim().strip_prefix('"').and_then(|rest| rest.strip_suffix('"'))
                && written.matches('"').count() == 2
            {
                return inside.into();
            }
            // Every second piece lies between quotes.
            let mut words = Vec::new();
            for (place, piece) in text.split('"').enumerate() {
                if place % 2 == 1 {
                    words.push(piece.into());
                } else {
                    words.extend(piece.split_whitespace().map(scalar));
                }
            }
            if words.len() == 1 { words.swap_remove(0) } else { Value::Array(words) }
        }
    }
}

/// A string, or a number that stands for a name.
pub fn name(value: &Value) -> Option<String> {
    value.as_str().map(String::from).or_else(|| value.as_number().map(ToString::to_string))
}

/// The numbers of a list, of a list of rows or of an OpenCV matrix, in order.
pub fn numbers(value: &Value) -> Option<Vec<f64>> {
    fn add(value: &Value, numbers: &mut Vec<f64>) -> Option<()> {
        match value {
            Value::Array(list) => list.iter().try_for_each(|entry| add(entry, numbers))?,
            Value::Object(map) => add(map.get("data")?, numbers)?,
            Value::String(word) => {
                numbers.push(word.trim().parse().ok().filter(|number: &f64| number.is_finite())?)
            }
            _ => numbers.push(value.as_f64()?),
        }
        Some(())
    }
    let mut numbers = Vec::new();
    add(value, &mut numbers).map(|()| numbers)
}

/// Those under `key`, which must be there.
pub fn list(map: &Value, key: &str) -> Result<Vec<f64>> {
    let value = map.get(key).ok_or_else(|| Error::failed(format!("{key} is missing; add it")))?;
    numbers(value).ok_or_else(|| {
        Error::failed(format!("{key} holds something that is no finite number; mend it"))
    })
}

pub fn array<const N: usize>(map: &Value, key: &str) -> Result<[f64; N]> {
    let numbers = list(map, key)?;
    let wrong = |_| Error::failed(format!("{key} has {} numbers; give {N}", numbers.len()));
    numbers.as_slice().try_into().map_err(wrong)
}

pub fn number(map: &Value, key: &str) -> Result<f64> {
    array(map, key).map(|[number]| number)
}

pub fn optional(map: &Value, key: &str) -> Result<Option<f64>> {
    if map[key].is_null() { Ok(None) } else { number(map, key).map(Some) }
}
