//! A renderer with no window.

use crate::Result;
use crate::gl::{Api, Counters, Windowless};
use crate::render::Renderer;

pub struct Graphics {
    /// It comes first, so that it is dropped before its context.
    renderer: Renderer,
    context: Windowless,
}

impl Graphics {
    pub fn start(api: Option<Api>) -> Result<Self> {
        let context = Windowless::new(api)?;
        Ok(Self { renderer: Renderer::new(&context.gl, Default::default()), context })
    }

    /// Another context may have been made on this thread since it was last used.
    pub fn renderer(&mut self) -> Result<&mut Renderer> {
        self.context.make_current()?;
        Ok(&mut self.renderer)
    }

    pub fn counters(&self) -> Counters {
        self.context.gl.counters()
    }
}

impl Drop for Graphics {
    /// Otherwise the renderer would delete another context's objects of the same numbers.
    fn drop(&mut self) {
        self.context.make_current().ok();
    }
}
