use super::graphics::Graphics;
use crate::catalog::Catalog;
use crate::compose::{Sheet, Shot};
use crate::gl::{Api, Counters};
use crate::options::ViewOptions;
use crate::scene::{Image, Scene};
use crate::{Error, Result, export};

/// The `render` and `inspect` commands as function calls, for testing scenes and for programs that
/// want many pictures. Options are written as on the command line.
///
/// ```
/// let mut viewer = viewlab::Headless::new(viewlab::scenes::all());
/// let picture = viewer.render("--scene cube --theta 0 --plain --size 64x64")?;
/// assert_eq!(picture.pixel(32, 32), [255, 0, 0, 255]);
/// assert!(viewer.inspect("--radius 4 --far 3")?.contains("beyond-far"));
/// # Ok::<(), viewlab::Error>(())
/// ```
///
/// Any thread may have any number of these. A backslash escapes no letter or digit, and on Windows
/// nothing at all, so paths need no doubling.
pub struct Headless {
    catalog: Catalog,
    api: Option<Api>,
    /// Made for the first picture.
    graphics: Option<Graphics>,
}

impl Headless {
    /// A viewer of `scenes`.
    pub fn new(scenes: Vec<Scene>) -> Self {
        Self { catalog: Catalog::new(scenes), api: None, graphics: None }
    }

    /// Insists on one kind of context, as `--gl` does: `es2`, `core` or `legacy`.
    pub fn on(self, api: &str) -> Result<Self> {
        Ok(Self { api: Some(api.parse()?), graphics: None, ..self })
    }

    /// The picture that `render` would write to a PNG.
    pub fn render(&mut self, options: &str) -> Result<Image> {
        let sheet = Sheet::of(&self.shot(options)?);
        let graphics = match &mut self.graphics {
            Some(graphics) => graphics,
            none => none.insert(Graphics::start(self.api)?),
        };
        export::image(graphics.renderer()?, &sheet)
    }

    /// The text that `render` would write to an SVG.
    pub fn svg(&mut self, options: &str) -> Result<String> {
        Ok(export::svg::figure(&Sheet::of(&self.shot(options)?)).text)
    }

    /// The JSON that `inspect --json` would print.
    pub fn inspect(&mut self, options: &str) -> Result<String> {
        let options = parse(options)?;
        let shot = self.shot_of(&options)?;
        Ok(super::inspect::full_report(&shot, &options, &self.catalog)?.to_string())
    }

    /// The work that GL has been given so far.
    pub fn counters(&self) -> Counters {
        self.graphics.as_ref().map(Graphics::counters).unwrap_or_default()
    }

    fn shot(&mut self, options: &str) -> Result<Shot> {
        self.shot_of(&parse(options)?)
    }

    fn shot_of(&mut self, options: &ViewOptions) -> Result<Shot> {
        let (state, _) = options.resolve(&mut self.catalog)?;
        self.catalog.shot(&state.view, &state.output)
    }
}

fn parse(options: &str) -> Result<ViewOptions> {
    let words = shlex::split(&with_literal_backslashes(options, cfg!(windows)))
        .ok_or_else(|| Error::invalid("the options end inside quotes; close them"))?;
    ViewOptions::parse(words)
}

/// Doubles the backslashes that are meant as themselves, as those of a Windows path are.
fn with_literal_backslashes(options: &str, is_windows: bool) -> String {
    let mut text = String::new();
    let mut open_quote = None;
    let mut letters = options.chars().peekable();
    while let Some(letter) = letters.next() {
        text.push(letter);
        match (letter, open_quote) {
            ('\'' | '"', None) => open_quote = Some(letter),
            (_, Some(quote)) if letter == quote => open_quote = None,
            (_, Some('\'')) => {}
            ('\\', _) => {
                let escaped = letters.next_if(|next| !is_windows && !next.is_alphanumeric());
                text.push(escaped.unwrap_or('\\'));
            }
            _ => {}
        }
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_windows_path_keeps_its_backslashes() {
        let words =
            |text, is_windows| shlex::split(&with_literal_backslashes(text, is_windows)).unwrap();
        let paths = [r"C:\a\b.obj", r"\\host\my files\", r"..\.hidden\c.obj"];
        assert_eq!(words(r#"C:\a\b.obj "\\host\my files\" '..\.hidden\c.obj'"#, true), paths);
        assert_eq!(
            words(r#"C:\a\b.obj my\ file sin\(x\) "\"""#, false),
            [paths[0], "my file", "sin(x)", "\""]
        );
    }
}
