use viewlab::prelude::*;

const FILES: [(&str, &[u8]); 2] = [
    ("lighthouse.obj", include_bytes!("../../assets/lighthouse.obj")),
    ("lighthouse.mtl", include_bytes!("../../assets/lighthouse.mtl")),
];

pub fn scene() -> Scene {
    viewlab::scenes::from_bytes("lighthouse", &FILES)
        .expect("the model that comes with viewlab is valid")
        .renamed("obj-model", "an OBJ model")
        .about("An OBJ file is text: v lines give vertices, f lines join them into faces, and usemtl picks a colour from a second file. The loader cuts the faces into triangles, makes one buffer for each material, and computes the normals that this file lacks.")
        .try_this("Set the crease angle to 0, and then to 180. Which edges should be sharp, and what angle gets them all right?")
        .answer("The tower's 32 sides meet at 11°, and should be smooth; its rims, the hut and the rock's nine sides meet at 37° or more, and should be sharp. Anything from about 25° to 35° does both.")
        .teaches(&[Control::Param("crease"), Control::Param("style")])
}
