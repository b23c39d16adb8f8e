//! A text editor for shaders, with the compiler's errors at their own lines.

use egui::text::{LayoutJob, TextFormat};
use egui::{Color32, FontId, TextEdit, Ui};

use crate::app::widgets::{self, Named};
use crate::render::ShaderError;

const MOST_ERROR_LINES: usize = 4;
/// The width that the line numbers and the scroll bar take.
const MARGINS: f32 = 50.0;
const KEYWORDS: &str = "attribute uniform varying const precision lowp mediump highp void float int bool vec2 vec3 vec4 ivec2 ivec3 \
    ivec4 bvec2 bvec3 bvec4 mat2 mat3 mat4 sampler2D struct if else for return discard break continue in out inout true false";

/// Gives the new text when it is changed. `id` tells one text from another.
pub fn show(ui: &mut Ui, id: &str, before: &str, errors: &[ShaderError]) -> Option<String> {
    if let Some(ShaderError { error, .. }) = errors.first() {
        egui::Panel::bottom("errors").frame(egui::Frame::new().inner_margin(4)).show(ui, |ui| {
            let message = error.to_string();
            let lines: Vec<&str> = message.lines().take(MOST_ERROR_LINES).collect();
            ui.colored_label(ui.visuals().error_fg_color, lines.join("\n"));
            widgets::hint(ui, "The last program that compiled is still running.");
        });
    }
    let marked = blamed_lines(before, errors);
    let mut text = before.to_owned();
    egui::ScrollArea::vertical().id_salt(id).auto_shrink(false).show(ui, |ui| {
        let room = ui.available_size();
        let laid_out = |ui: &Ui, text: &str| {
            let mut job = highlighted(ui, text, &marked);
            job.wrap.max_width = room.x - MARGINS;
            ui.painter().layout_job(job)
        };
        ui.horizontal_top(|ui| {
            let numbers = egui::RichText::new(line_numbers(&laid_out(ui, before)));
            ui.vertical(|ui| {
                ui.add_space(2.0);
                ui.add(egui::Label::new(numbers.monospace().weak()).extend());
            });
            let mut layouter =
                |ui: &Ui, text: &dyn egui::TextBuffer, _: f32| laid_out(ui, text.as_str());
            let edit = TextEdit::multiline(&mut text)
                .code_editor()
                .id(egui::Id::unique(("editor", id)))
                .desired_width(f32::INFINITY)
                .min_size(egui::vec2(0.0, room.y - 4.0));
            let field = ui.add(edit.layouter(&mut layouter)).named("editor");
            widgets::confine_undo(&field, before, &text);
        });
    });
    (text != before).then_some(text)
}

/// One for each row. A row that continues a long line has none.
fn line_numbers(galley: &egui::Galley) -> String {
    let (mut numbers, mut line) = ("  1".to_owned(), 1);
    for row in &galley.rows[..galley.rows.len().saturating_sub(1)] {
        numbers.push('\n');
        if row.ends_with_newline {
            line += 1;
            numbers += &format!("{line:>3}");
        }
    }
    numbers
}

/// `text` may be only the start of the shader that failed, or lack the empty lines in front of it.
fn blamed_lines(text: &str, errors: &[ShaderError]) -> Vec<usize> {
    let mut marked = Vec::new();
    for (wrong, lines) in errors.iter().filter_map(|failed| failed.place.as_ref()) {
        let trimmed = wrong.trim_start_matches('\n');
        if wrong.starts_with(text) {
            marked.extend(lines);
        } else if trimmed.starts_with(text) {
            marked
                .extend(lines.iter().map(|line| line.saturating_sub(wrong.len() - trimmed.len())));
        }
    }
    marked
}

/// Keywords, numbers and comments in their colours, with the `marked` lines on red.
pub fn highlighted(ui: &Ui, text: &str, marked: &[usize]) -> LayoutJob {
    let visuals = ui.visuals();
    let keyword = if visuals.dark_mode {
        Color32::from_rgb(130, 180, 255)
    } else {
        Color32::from_rgb(20, 80, 200)
    };
    let mut job = LayoutJob::default();
    for (index, line) in text.split_inclusive('\n').enumerate() {
        let background = if marked.contains(&(index + 1)) {
            visuals.error_fg_color.gamma_multiply(0.25)
        } else {
            Color32::TRANSPARENT
        };
        let mut append = |piece: &str, color| {
            job.append(
                piece,
                0.0,
                TextFormat { background, ..TextFormat::simple(FontId::monospace(12.5), color) },
            )
        };
        let (mut code, comment) = line.split_at(line.find("//").unwrap_or(line.len()));
        let in_word = |c: char| c.is_alphanumeric() || c == '_';
        while let Some(first) = code.chars().next() {
            let word;
            (word, code) =
                code.split_at(code.find(|c| in_word(c) != in_word(first)).unwrap_or(code.len()));
            let color = match () {
                () if KEYWORDS.split(' ').any(|known| known == word) => keyword,
                () if first.is_ascii_digit() => visuals.warn_fg_color,
                () => visuals.text_color(),
            };
            append(word, color);
        }
        append(comment, visuals.weak_text_color().gamma_multiply(0.8));
    }
    job
}
