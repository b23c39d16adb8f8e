//! Getting a context: ES 2.0 if there is one, else desktop GL; for a window, or for none.

use std::num::NonZeroU32;
use std::rc::Rc;

use glutin::config::{Config, ConfigTemplateBuilder};
use glutin::context::{
    ContextApi, ContextAttributesBuilder, GlProfile, NotCurrentContext, PossiblyCurrentContext,
    Robustness, Version,
};
use glutin::display::{Display, DisplayApiPreference, GetGlDisplay};
use glutin::prelude::*;
use glutin::surface::{Surface, SwapInterval, WindowSurface};
use glutin_winit::GlWindow as _;
use winit::event_loop::{ActiveEventLoop, EventLoop};
use winit::platform::pump_events::EventLoopExtPumpEvents;
use winit::raw_window_handle::{HasDisplayHandle, HasWindowHandle, RawWindowHandle};
use winit::window::{Window, WindowAttributes};

use super::{Api, Gl};
use crate::{Error, Result};

/// Why one way of getting a context failed. There is always another to try.
type Attempt<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// A window with a current context.
pub struct GlWindow {
    // The context and surface must go before their window.
    pub gl: Rc<Gl>,
    context: PossiblyCurrentContext,
    surface: Surface<WindowSurface>,
    config: Config,
    pub window: Window,
}

impl GlWindow {
    pub fn open(
        event_loop: &ActiveEventLoop,
        attributes: &WindowAttributes,
        forced: Option<Api>,
    ) -> Result<Self> {
        first_that_works(forced, |api| {
            let mut outcome = Self::attempt(event_loop, attributes, api, Binding::Preferred);
            if outcome.is_err() && !cfg!(target_os = "macos") {
                outcome = Self::attempt(event_loop, attributes, api, Binding::Other).or(outcome);
            }
            outcome
        })
    }

    fn attempt(
        event_loop: &ActiveEventLoop,
        attributes: &WindowAttributes,
        api: Api,
        binding: Binding,
    ) -> Attempt<Self> {
        // WGL needs a window before it lists its formats, so one waits hidden until the attempt has
        // worked. X11 needs the format before the window.
        let early = cfg!(windows)
            .then(|| event_loop.create_window(attributes.clone().with_visible(false)))
            .transpose()?;
        let handle = early
            .as_ref()
            .map(|window| window.window_handle().map(|handle| handle.as_raw()))
            .transpose()?;
        // SAFETY: the handles come from a live event loop, and from a window that outlives all that is made here.
        let display = unsafe {
            Display::new(event_loop.display_handle()?.as_raw(), binding.preference(handle))?
        };
        let mut template = template(api);
        if let Some(handle) = handle {
            template = template.compatible_with_native_window(handle);
        }
        let config = leanest_config(&display, template)?;
        let context = create_context(&config, api, handle)?;
        let window = match early {
            Some(window) => window,
            None => glutin_winit::finalize_window(event_loop, attributes.clone(), &config)?,
        };
        // SAFETY: as above.
        let surface = unsafe {
            display.create_window_surface(
                &config,
                &window.build_surface_attributes(Default::default())?,
            )?
        };
        let (context, gl) = activate(context, &surface, &window, api)?;
        window.set_visible(attributes.visible);
        Ok(Self { gl, context, surface, config, window })
    }

    /// Replaces the context with a new one. Every object of the old one must have been dropped.
    pub fn renew_context(&mut self) -> Result<()> {
        let renewed = || -> Attempt<_> {
            let handle = self.window.window_handle()?.as_raw();
            activate(
                create_context(&self.config, self.gl.api, Some(handle))?,
                &self.surface,
                &self.window,
                self.gl.api,
            )
        };
        (self.context, self.gl) = renewed().map_err(|why| no_gl(&why.to_string()))?;
        Ok(())
    }

    /// Whether a scene can be drawn into the window itself.
    pub fn has_depth_and_stencil(&self) -> bool {
        has_buffers(&self.config)
    }

    pub fn resize(&self, width: NonZeroU32, height: NonZeroU32) {
        self.surface.resize(&self.context, width, height);
    }

    /// Shows the frame. Fails when the context has been lost.
    pub fn swap(&self) -> Result<()> {
        self.window.pre_present_notify();
        self.surface
            .swap_buffers(&self.context)
            .map_err(|error| Error::failed(format!("the frame could not be shown ({error})")))
    }
}

fn activate(
    context: NotCurrentContext,
    surface: &Surface<WindowSurface>,
    window: &Window,
    api: Api,
) -> Attempt<(PossiblyCurrentContext, Rc<Gl>)> {
    let context = context.make_current(surface)?;
    // Wayland paces frames by itself, and would block a waiting swap while the window is hidden.
    let wayland = matches!(window.window_handle()?.as_raw(), RawWindowHandle::Wayland(_));
    let interval =
        if wayland { SwapInterval::DontWait } else { SwapInterval::Wait(NonZeroU32::MIN) };
    // Without it frames may tear, which is no reason to stop.
    surface.set_swap_interval(&context, interval).ok();
    let gl = load(&context.display(), api)?;
    Ok((context, gl))
}

/// Which of the platform's two ways to OpenGL to take.
#[derive(Clone, Copy, PartialEq)]
enum Binding {
    Preferred,
    Other,
}

impl Binding {
    #[cfg(target_os = "macos")]
    fn preference(self, _: Option<RawWindowHandle>) -> DisplayApiPreference {
        DisplayApiPreference::Cgl
    }

    #[cfg(windows)]
    fn preference(self, window: Option<RawWindowHandle>) -> DisplayApiPreference {
        if self == Self::Preferred {
            DisplayApiPreference::Wgl(window)
        } else {
            DisplayApiPreference::Egl
        }
    }

    #[cfg(not(any(windows, target_os = "macos")))]
    fn preference(self, _: Option<RawWindowHandle>) -> DisplayApiPreference {
        // Mesa's software driver hands GLX a frame in shared memory, but sends EGL's through the
        // socket. Wayland has no GLX, and so gets EGL.
        let glx =
            DisplayApiPreference::Glx(Box::new(winit::platform::x11::register_xlib_error_hook));
        if self == Self::Preferred { glx } else { DisplayApiPreference::Egl }
    }
}

/// A current context with nothing on screen.
pub struct Windowless {
    pub gl: Rc<Gl>,
    /// Keeps the context, and whatever it needs, alive.
    _owner: Box<dyn std::any::Any>,
}

impl Windowless {
    /// An EGL device needs no display. Where there is none, a hidden window serves, but only the
    /// main thread may open one.
    pub fn new(forced: Option<Api>) -> Result<Self> {
        let direct = first_that_works(forced, Self::on_device);
        if direct.is_ok() || std::thread::current().name() != Some("main") {
            return direct;
        }
        let Ok(mut event_loop) = EventLoop::new() else { return direct };
        let mut opener = HiddenWindow { forced, opened: None };
        event_loop.pump_app_events(Some(std::time::Duration::ZERO), &mut opener);
        let Some(hidden) = opener.opened.transpose()? else { return direct };
        Ok(Self { gl: hidden.gl.clone(), _owner: Box::new((hidden, event_loop)) })
    }

    #[cfg(target_os = "macos")]
    fn on_device(_: Api) -> Attempt<Self> {
        Err("macOS has no EGL".into())
    }

    #[cfg(not(target_os = "macos"))]
    fn on_device(api: Api) -> Attempt<Self> {
        use glutin::api::egl;
        let attempt = |device: egl::device::Device| -> Attempt<Self> {
            // SAFETY: no native display is passed, and EGL's devices live as long as the process.
            let display =
                Display::Egl(unsafe { egl::display::Display::with_device(&device, None)? });
            let config = leanest_config(
                &display,
                template(api).with_surface_type(glutin::config::ConfigSurfaceTypes::empty()),
            )?;
            let NotCurrentContext::Egl(context) = create_context(&config, api, None)? else {
                return Err("EGL gave another API's context".into());
            };
            let context = context.make_current_surfaceless()?;
            Ok(Self { gl: load(&display, api)?, _owner: Box::new(context) })
        };
        let mut outcome = Err("EGL lists no device".into());
        for device in egl::device::Device::query_devices().map_err(|_| "EGL is missing")? {
            outcome = outcome.or_else(|_| attempt(device));
        }
        outcome
    }
}

/// Windows can be opened only from inside an event loop.
struct HiddenWindow {
    forced: Option<Api>,
    opened: Option<Result<GlWindow>>,
}

impl winit::application::ApplicationHandler for HiddenWindow {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        self.opened = Some(GlWindow::open(
            event_loop,
            &Window::default_attributes().with_visible(false),
            self.forced,
        ));
    }

    fn window_event(
        &mut self,
        _: &ActiveEventLoop,
        _: winit::window::WindowId,
        _: winit::event::WindowEvent,
    ) {
    }
}

fn first_that_works<T>(
    forced: Option<Api>,
    mut attempt: impl FnMut(Api) -> Attempt<T>,
) -> Result<T> {
    let mut reasons = Vec::new();
    for &api in Api::ALL.iter().filter(|&&api| forced.is_none_or(|forced| forced == api)) {
        match attempt(api) {
            Ok(made) => return Ok(made),
            Err(why) => reasons.push(format!("{api}: {why}")),
        }
    }
    Err(no_gl(&reasons.join("; ")))
}

fn no_gl(why: &str) -> Error {
    Error::failed(format!(
        "there is no usable OpenGL ({why}); install a graphics driver, or on Debian and Ubuntu \
         the software one: apt install libegl1 libgles2 libegl-mesa0 libgl1-mesa-dri"
    ))
}

fn template(api: Api) -> ConfigTemplateBuilder {
    let api =
        if api == Api::Es2 { glutin::config::Api::GLES2 } else { glutin::config::Api::OPENGL };
    // Scenes can be drawn into textures, so a window needs only colour.
    ConfigTemplateBuilder::new()
        .with_api(api)
        .with_alpha_size(0)
        .with_depth_size(0)
        .with_stencil_size(0)
}

fn has_buffers(config: &Config) -> bool {
    config.depth_size() >= 24 && config.stencil_size() >= 8
}

fn leanest_config(display: &Display, template: ConfigTemplateBuilder) -> Attempt<Config> {
    let eight_bits = Some(glutin::config::ColorBufferType::Rgb { r_size: 8, g_size: 8, b_size: 8 });
    // SAFETY: any window in the template is alive.
    let configs = unsafe { display.find_configs(template.build())? };
    let cost = |config: &Config| {
        let extras =
            (config.num_samples(), !has_buffers(config), config.alpha_size(), config.depth_size());
        (!config.hardware_accelerated(), config.color_buffer_type() != eight_bits, extras)
    };
    Ok(configs.min_by_key(cost).ok_or("no pixel format fits")?)
}

fn create_context(
    config: &Config,
    api: Api,
    window: Option<RawWindowHandle>,
) -> Attempt<NotCurrentContext> {
    // CGL ignores what is asked for and always gives a core profile.
    if cfg!(target_os = "macos") && api != Api::Core {
        return Err("macOS offers only the core profile".into());
    }
    let desktop = |major, minor| {
        ContextAttributesBuilder::new()
            .with_context_api(ContextApi::OpenGl(Some(Version::new(major, minor))))
    };
    let builder = match api {
        Api::Es2 => ContextAttributesBuilder::new()
            .with_context_api(ContextApi::Gles(Some(Version::new(2, 0)))),
        Api::Core => desktop(3, 2).with_profile(GlProfile::Core),
        Api::Legacy => desktop(2, 1).with_profile(GlProfile::Compatibility),
    };
    // Only a robust context says when it has been lost, and not every driver has those.
    let robust =
        builder.clone().with_robustness(Robustness::RobustLoseContextOnReset).build(window);
    let display = config.display();
    // SAFETY: the window, if any, outlives the context.
    Ok(unsafe {
        display
            .create_context(config, &robust)
            .or_else(|_| display.create_context(config, &builder.build(window)))?
    })
}

fn load(display: &Display, api: Api) -> Attempt<Rc<Gl>> {
    // SAFETY: a context of this display is current.
    let raw =
        unsafe { glow::Context::from_loader_function_cstr(|name| display.get_proc_address(name)) };
    Ok(Gl::new(raw, api)?)
}
