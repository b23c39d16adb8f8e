use crate::catalog::Catalog;
use crate::compose::{Sheet, Shot};
use crate::gl::{Api, Counters, Windowless};
use crate::options::ViewOptions;
use crate::render::Renderer;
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
/// A thread has one current GL context, so keep only one of these rendering on each.
pub struct Headless {
    catalog: Catalog,
    api: Option<Api>,
    /// Made for the first picture.
    graphics: Option<(Renderer, Windowless)>,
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
        let (renderer, _) = match &mut self.graphics {
            Some(graphics) => graphics,
            none => none.insert(super::start_gl(self.api)?),
        };
        export::image(renderer, &sheet)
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
        self.graphics.as_ref().map(|(_, context)| context.gl.counters()).unwrap_or_default()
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
    let words = shlex::split(options)
        .ok_or_else(|| Error::invalid("the options end inside quotes; close them"))?;
    ViewOptions::parse(words)
}
