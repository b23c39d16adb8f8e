//! What a diagnosis can find, and the cures that it can offer.

use crate::camera::Camera;
use crate::camera::pasted::Pasted;
use crate::capture::{Mistake, Suspicion};
use crate::named::named_enum;

named_enum! {
    /// What is wrong.
    pub enum Code {
        BehindCamera = "behind-camera",
        BeforeNear = "before-near",
        BeyondFar = "beyond-far",
        OutsideSides = "outside-sides",
        TooSmall = "too-small",
        Culled = "culled",
Transparent = "transparent",
BackgroundColor = "background-color",
        CutByNear = "cut-by-near",
        CutByFar = "cut-by-far",
        EyeInside = "eye-inside",
        UpParallel = "up-parallel",
        DepthPrecision = "depth-precision",
        AspectMismatch = "aspect-mismatch",
        FovInRadians = "fov-in-radians",
        // From here on they are mistakes in pasted matrices.
        Transposed = "transposed",
        OrderSwapped = "order-swapped",
        WNotZero = "w-not-zero",
        DepthFixTransposed = "depth-fix-transposed",
        NearIsZero = "near-is-zero",
        NearIsNegative = "near-is-negative",
        FovInDegrees = "fov-in-degrees",
        WrongDepthRange = "wrong-depth-range",
        YFlipped = "y-flipped",
        NotACamera = "not-a-camera",
        ViewInverted = "view-inverted",
        WrongHandedness = "wrong-handedness",
        WrongAxes = "wrong-axes",
        // And these are mistakes in a file of cameras.
        PoseInverted = "pose-inverted",
        RotationTransposed = "rotation-transposed",
        TranslationIsEye = "translation-is-eye",
        AxesFlipped = "axes-flipped",
        QuaternionOrder = "quaternion-order",
        ImageResized = "image-resized",
    }
}

#[derive(Clone, Debug)]
pub struct Finding {
    pub code: Code,
    pub message: String,
    pub cure: Cure,
}

impl Code {
    /// Whether it is a mistake in what the user brought, and not a symptom of any camera.
    pub fn is_mistake(self) -> bool {
        self as u8 >= Self::Transposed as u8
    }

    /// The same as a mistake in a file of cameras, if it is one.
    pub fn in_camera_file(self) -> Option<Mistake> {
        self.name().parse().ok()
    }

    pub(super) fn empties_the_picture(self) -> bool {
        use Code::*;
        matches!(self, BehindCamera | BeforeNear | BeyondFar | OutsideSides | TooSmall | Culled)
    }
}

#[derive(Clone, Debug)]
pub enum Cure {
    StopCulling,
    /// The subject is drawn in plain clay.
    Clay,
    /// Another camera, and how it differs from the one that is wrong.
    Camera(Change, Box<Camera>),
    /// The pasted matrices, with the mistake undone.
    Repair(Box<Pasted>),
    /// The file of cameras is read in another way.
    Reread(Box<Suspicion>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Change {
    Near,
    Far,
    NearAndFar,
    Up,
    Fov,
    /// The view volume takes the viewport's shape.
    Aspect,
    /// The camera moves to where it sees the whole subject.
    Framing,
}

impl Finding {
    pub(super) fn of_cameras(suspicion: &Suspicion) -> Option<Self> {
        let code = suspicion.mistake.name().parse().ok()?;
        Some(Self {
            code,
            message: suspicion.message.clone(),
            cure: Cure::Reread(Box::new(suspicion.clone())),
        })
    }

    /// Whether the picture is empty, or not from the camera that was asked for.
    pub fn is_urgent(&self) -> bool {
        self.code.empties_the_picture()
            || matches!(self.cure, Cure::Clay)
            || self.code.is_mistake()
            || self.code == Code::UpParallel
    }
}
