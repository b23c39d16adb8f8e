//! Textures, and the targets that are drawn into.

use std::rc::Rc;

use glam::UVec2;
use glow::HasContext;
use image::imageops;

use super::{Gl, Owner, refused};
use crate::geometry::Color;
use crate::scene::{Filter, Image, Wrap};
use crate::{Error, Result};

pub struct GpuTexture {
    gl: Owner,
    id: glow::Texture,
}

impl GpuTexture {
    /// Uploads `image`, resampled if the context cannot take its size. Plain ES 2.0 repeats and
    /// mipmaps only powers of two, so say whether it will be `tiled` in either way.
    pub fn upload(gl: &Rc<Gl>, image: &Image, tiled: bool) -> Result<Self> {
        let own = image.size();
        let wanted =
            if tiled && !gl.any_texture_size { own.map(u32::next_power_of_two) } else { own };
        let size = wanted.min(UVec2::splat(gl.largest_side));
        let view = image::ImageBuffer::<image::Rgba<u8>, _>::from_raw(own.x, own.y, image.bytes());
        let resampled = view
            .filter(|_| size != own)
            .map(|view| imageops::resize(&view, size.x, size.y, imageops::Triangle));
        let bytes = resampled.as_deref().unwrap_or(image.bytes());
        let bottom_first: Vec<u8> =
            bytes.rchunks_exact(4 * size.x as usize).collect::<Vec<_>>().concat();
        let texture = Self::new(gl, size, Some(&bottom_first))?;
        if tiled {
            // SAFETY: see the module's comment.
            unsafe { gl.raw.generate_mipmap(glow::TEXTURE_2D) }
        }
        Ok(texture)
    }

    fn new(gl: &Rc<Gl>, size: UVec2, bytes: Option<&[u8]>) -> Result<Self> {
        // SAFETY: see the module's comment.
        unsafe {
            let texture =
                Self { id: gl.raw.create_texture().map_err(refused)?, gl: Owner::new(gl) };
            texture.sample_with([Wrap::Clamp; 2], Filter::Nearest);
            let (width, height, pixels) =
                (size.x as i32, size.y as i32, glow::PixelUnpackData::Slice(bytes));
            gl.raw.tex_image_2d(
                glow::TEXTURE_2D,
                0,
                glow::RGBA as i32,
                width,
                height,
                0,
                glow::RGBA,
                glow::UNSIGNED_BYTE,
                pixels,
            );
            Ok(texture)
        }
    }

    /// Sets how it is read. This disturbs the last texture unit, which no shader uses.
    pub fn sample_with(&self, wrap: [Wrap; 2], filter: Filter) {
        let [across, up] = wrap.map(|wrap| match wrap {
            Wrap::Repeat => glow::REPEAT,
            Wrap::Mirror => glow::MIRRORED_REPEAT,
            Wrap::Clamp => glow::CLAMP_TO_EDGE,
        });
        let (shrunk, magnified) = match filter {
            Filter::Nearest => (glow::NEAREST, glow::NEAREST),
            Filter::Linear => (glow::LINEAR, glow::LINEAR),
            Filter::Mipmap => (glow::LINEAR_MIPMAP_LINEAR, glow::LINEAR),
        };
        self.bind(7);
        let names = [
            glow::TEXTURE_WRAP_S,
            glow::TEXTURE_WRAP_T,
            glow::TEXTURE_MIN_FILTER,
            glow::TEXTURE_MAG_FILTER,
        ];
        for (name, value) in names.into_iter().zip([across, up, shrunk, magnified]) {
            // SAFETY: see the module's comment.
            unsafe { self.gl.tex_parameter_i32(glow::TEXTURE_2D, name, value as i32) }
        }
    }

    pub(super) fn bind(&self, unit: u32) {
        // SAFETY: see the module's comment.
        unsafe {
            self.gl.active_texture(glow::TEXTURE0 + unit);
            self.gl.bind_texture(glow::TEXTURE_2D, Some(self.id));
        }
    }
}

impl Drop for GpuTexture {
    fn drop(&mut self) {
        // SAFETY: see the module's comment.
        unsafe { self.gl.delete_texture(self.id) }
    }
}

/// A texture to draw into, with depth and stencil buffers.
pub struct Target {
    gl: Owner,
    id: glow::Framebuffer,
    buffers: Vec<glow::Renderbuffer>,
    pub color: GpuTexture,
    pub size: UVec2,
    pub has_stencil: bool,
}

impl Target {
    pub fn new(gl: &Rc<Gl>, size: UVec2) -> Result<Self> {
        const DEPTH: (u32, &[u32]) = (glow::DEPTH_COMPONENT16, &[glow::DEPTH_ATTACHMENT]);
        const STENCIL: (u32, &[u32]) = (glow::STENCIL_INDEX8, &[glow::STENCIL_ATTACHMENT]);
        const PACKED: (u32, &[u32]) =
            (glow::DEPTH24_STENCIL8, &[glow::DEPTH_ATTACHMENT, glow::STENCIL_ATTACHMENT]);
        // Bare ES 2.0 has only the separate formats, and does not promise that they go together.
        // A driver that refuses them usually takes the packed one, even if it does not list it.
        let mut choices: [&[(u32, &[u32])]; 3] = [&[PACKED], &[DEPTH, STENCIL], &[DEPTH]];
        if !gl.packed_depth_stencil {
            choices.swap(0, 1);
        }
        for formats in choices {
            if let Some(target) = Self::with_buffers(gl, size, formats)? {
                return Ok(target);
            }
        }
        Err(Error::failed(format!(
            "OpenGL cannot draw into a {}x{} texture; use a smaller size",
            size.x, size.y
        )))
    }

    fn with_buffers(
        context: &Rc<Gl>,
        size: UVec2,
        formats: &[(u32, &[u32])],
    ) -> Result<Option<Self>> {
        let (gl, color) = (&context.raw, GpuTexture::new(context, size, None)?);
        let has_stencil = formats.iter().any(|(_, uses)| uses.contains(&glow::STENCIL_ATTACHMENT));
        // SAFETY: see the module's comment.
        unsafe {
            let id = gl.create_framebuffer().map_err(refused)?;
            let mut target =
                Self { gl: Owner::new(context), id, buffers: Vec::new(), color, size, has_stencil };
            gl.bind_framebuffer(glow::FRAMEBUFFER, Some(id));
            gl.framebuffer_texture_2d(
                glow::FRAMEBUFFER,
                glow::COLOR_ATTACHMENT0,
                glow::TEXTURE_2D,
                Some(target.color.id),
                0,
            );
            for &(format, uses) in formats {
                let buffer = gl.create_renderbuffer().map_err(refused)?;
                target.buffers.push(buffer);
                gl.bind_renderbuffer(glow::RENDERBUFFER, Some(buffer));
                gl.renderbuffer_storage(glow::RENDERBUFFER, format, size.x as i32, size.y as i32);
                uses.iter().for_each(|&place| {
                    gl.framebuffer_renderbuffer(
                        glow::FRAMEBUFFER,
                        place,
                        glow::RENDERBUFFER,
                        Some(buffer),
                    )
                });
            }
            let complete =
                gl.check_framebuffer_status(glow::FRAMEBUFFER) == glow::FRAMEBUFFER_COMPLETE;
            if !complete {
                // A refused format leaves an error behind, and this is the answer to it.
                context.check().ok();
            }
            Ok(complete.then_some(target))
        }
    }

    /// The bottom left `size` pixels, bottom row first.
    pub fn read(&self, size: UVec2) -> Vec<u8> {
        let mut bytes = vec![0; 4 * size.x as usize * size.y as usize];
        // SAFETY: see the module's comment. Rows of four-byte pixels need no padding.
        unsafe {
            self.gl.bind_framebuffer(glow::FRAMEBUFFER, Some(self.id));
            let pixels = glow::PixelPackData::Slice(Some(&mut bytes));
            self.gl.read_pixels(
                0,
                0,
                size.x as i32,
                size.y as i32,
                glow::RGBA,
                glow::UNSIGNED_BYTE,
                pixels,
            );
        }
        bytes
    }
}

impl Drop for Target {
    fn drop(&mut self) {
        // SAFETY: see the module's comment.
        unsafe {
            self.gl.delete_framebuffer(self.id);
            self.buffers.iter().for_each(|&buffer| self.gl.delete_renderbuffer(buffer));
        }
    }
}

impl Gl {
    /// Sends drawing to a rectangle of `target`, or of the window if there is none.
    pub fn draw_into(&self, target: Option<&Target>, corner: UVec2, size: UVec2) {
        // SAFETY: see the module's comment.
        unsafe {
            self.raw.bind_framebuffer(glow::FRAMEBUFFER, target.map(|target| target.id));
            self.raw.viewport(corner.x as i32, corner.y as i32, size.x as i32, size.y as i32);
        }
        self.limit_to(corner, size);
    }

    /// Keeps drawing and clearing inside a rectangle.
    pub fn limit_to(&self, corner: UVec2, size: UVec2) {
        // SAFETY: see the module's comment.
        unsafe {
            self.raw.enable(glow::SCISSOR_TEST);
            self.raw.scissor(corner.x as i32, corner.y as i32, size.x as i32, size.y as i32);
        }
    }

    /// Clears colour, depth and stencil.
    pub fn clear(&self, color: Color) {
        self.clear_color(color);
        self.clear_buffers(glow::DEPTH_BUFFER_BIT | glow::STENCIL_BUFFER_BIT);
    }

    /// The colour is stored premultiplied by its opacity.
    pub fn clear_color(&self, Color { r, g, b, a }: Color) {
        // SAFETY: see the module's comment.
        unsafe { self.raw.clear_color(r * a, g * a, b * a, a) }
        self.clear_buffers(glow::COLOR_BUFFER_BIT);
    }

    pub fn clear_depth(&self) {
        self.clear_buffers(glow::DEPTH_BUFFER_BIT);
    }

    pub fn clear_stencil(&self) {
        self.clear_buffers(glow::STENCIL_BUFFER_BIT);
    }

    fn clear_buffers(&self, which: u32) {
        // SAFETY: see the module's comment.
        unsafe {
            self.raw.color_mask(true, true, true, true);
            self.raw.depth_mask(true);
            self.raw.clear(which);
        }
    }

    /// Puts back what egui's painter takes for granted.
    pub fn hand_over(&self) {
        super::Pipeline::from(crate::scene::DrawState::default()).apply(self);
        // SAFETY: see the module's comment.
        unsafe { self.raw.active_texture(glow::TEXTURE0) }
    }
}
