//! The fixed pipeline's switches. Every draw sets all of them, because egui's painter shares the
//! context and leaves its own behind.

use glow::HasContext;

use super::{Api, Gl};
use crate::scene::{BlendFactor, Cull, DrawState};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Stencil {
    Off,
    /// Writes 1 wherever something is drawn.
    Mark,
    /// Counts back faces up and front faces down, where they fail the depth test.
    CountHidden,
    WhereMarked,
    WhereClear,
}

#[derive(Clone, Copy, Debug)]
pub struct Pipeline {
    pub state: DrawState,
    pub stencil: Stencil,
    pub color_write: bool,
    /// Whether a mirror in the transforms has made clockwise the front.
    pub mirrored: bool,
    /// The far plane's value in the depth buffer.
    pub far_depth: f64,
    pub line_width: f32,
}

impl From<DrawState> for Pipeline {
    fn from(state: DrawState) -> Self {
        Self {
            state,
            stencil: Stencil::Off,
            color_write: true,
            mirrored: false,
            far_depth: 1.0,
            line_width: 1.0,
        }
    }
}

impl Pipeline {
    pub(super) fn apply(&self, context: &Gl) {
        let (gl, state) = (&context.raw, self.state);
        // SAFETY: see the module's comment.
        unsafe {
            let switch =
                |feature: u32, on: bool| if on { gl.enable(feature) } else { gl.disable(feature) };
            switch(glow::DEPTH_TEST, state.depth_test);
            gl.depth_func(glow::LEQUAL);
            gl.depth_mask(state.depth_write);
            match context.api {
                Api::Es2 => gl.depth_range_f32(0.0, self.far_depth as f32),
                Api::Core | Api::Legacy => gl.depth_range_f64(0.0, self.far_depth),
            }
            gl.color_mask(self.color_write, self.color_write, self.color_write, self.color_write);

            switch(glow::POLYGON_OFFSET_FILL, state.polygon_offset.is_some());
            let [factor, units] = state.polygon_offset.unwrap_or_default();
            gl.polygon_offset(factor, units);

            gl.front_face(if self.mirrored { glow::CW } else { glow::CCW });
            switch(glow::CULL_FACE, state.cull != Cull::None);
            gl.cull_face(if state.cull == Cull::Front { glow::FRONT } else { glow::BACK });

            switch(glow::BLEND, state.blend.is_some());
            if let Some(blend) = state.blend {
                // Opacity always builds up, so that a transparent export holds premultiplied colour.
                gl.blend_func_separate(
                    factor_code(blend.source),
                    factor_code(blend.destination),
                    glow::ONE,
                    glow::ONE_MINUS_SRC_ALPHA,
                );
            }

            switch(glow::STENCIL_TEST, self.stencil != Stencil::Off);
            gl.stencil_op(
                glow::KEEP,
                glow::KEEP,
                if self.stencil == Stencil::Mark { glow::REPLACE } else { glow::KEEP },
            );
            match self.stencil {
                Stencil::Off | Stencil::Mark => gl.stencil_func(glow::ALWAYS, 1, 0xff),
                Stencil::WhereMarked => gl.stencil_func(glow::NOTEQUAL, 0, 0xff),
                Stencil::WhereClear => gl.stencil_func(glow::EQUAL, 0, 0xff),
                Stencil::CountHidden => {
                    gl.stencil_func(glow::ALWAYS, 0, 0xff);
                    gl.stencil_op_separate(glow::BACK, glow::KEEP, glow::INCR_WRAP, glow::KEEP);
                    gl.stencil_op_separate(glow::FRONT, glow::KEEP, glow::DECR_WRAP, glow::KEEP);
                }
            }
            if context.api != Api::Core {
                gl.line_width(self.line_width.max(1.0));
            }
        }
    }
}

fn factor_code(factor: BlendFactor) -> u32 {
    match factor {
        BlendFactor::Zero => glow::ZERO,
        BlendFactor::One => glow::ONE,
        BlendFactor::SrcColor => glow::SRC_COLOR,
        BlendFactor::OneMinusSrcColor => glow::ONE_MINUS_SRC_COLOR,
        BlendFactor::DstColor => glow::DST_COLOR,
        BlendFactor::OneMinusDstColor => glow::ONE_MINUS_DST_COLOR,
        BlendFactor::SrcAlpha => glow::SRC_ALPHA,
        BlendFactor::OneMinusSrcAlpha => glow::ONE_MINUS_SRC_ALPHA,
    }
}
