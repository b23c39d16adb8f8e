//! A renderer with no window.

use glam::UVec2;

use crate::catalog::Catalog;
use crate::compose::Sheet;
use crate::gl::{Api, Counters, Windowless};
use crate::options::ViewOptions;
use crate::render::Renderer;
use crate::state::State;
use crate::{Result, export, scenes};

/// In pixels a side. Up to this, the targets that are made are the ones that the picture needs.
const LARGEST_WARM_UP: u32 = 1024;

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

    /// Draws one triangle as a model is drawn, so that the shaders are compiled by the time that the
    /// real one has been read. If this fails, so will the picture, and that says why.
    pub fn warm_up(&mut self, size: UVec2) {
        let mut draw = || -> Result<()> {
            let triangle = b"v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3";
            let mut catalog =
                Catalog::new(vec![scenes::from_bytes("triangle", &[("triangle.obj", triangle)])?]);
            let (State { view, output, .. }, _) = ViewOptions::default().resolve(&mut catalog)?;
            let size = size.clamp(UVec2::ONE, UVec2::splat(LARGEST_WARM_UP));
            export::image(
                &mut self.renderer,
                &Sheet::of(&catalog.shot(&view, &output.resized(size))?),
            )
            .map(drop)
        };
        draw().ok();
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
