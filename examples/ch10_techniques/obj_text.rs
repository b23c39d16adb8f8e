use viewlab::prelude::*;

const TEXT: Param<String> = Param::code("pyramid.obj", PYRAMID, "The model's file.");

const PYRAMID: &str = "\
# A vertex is v, and its x, y and z.
v -1 0 1
v 1 0 1
v 1 0 -1
v -1 0 -1
v 0 1.6 0

# A face is f, and its vertices, counted from 1
# and anticlockwise as seen from outside.
f 4 3 2 1
f 1 2 5
f 3 4 5
f 4 1 5
";

pub fn scene() -> Scene {
    Scene::new("obj-text", "an OBJ file's text", describe)
        .about("An OBJ file is plain text, and this one is yours to edit. Each v line adds a vertex, and each f line joins some into a face, which is cut into triangles for the index buffer. The front of a face is yellow here, and its back red.")
        .try_this("Change f 1 2 5 to f 2 1 5. What happens, and why is there a line across the base?")
        .answer("That face turns red: its corners now run clockwise from outside, so you see its back. The base has four corners, and GL draws only triangles, so it is cut in two.")
        .task(task())
        .camera(Camera { pose: Pose::between([3.6, 2.4, 4.4], [0.0, 0.6, 0.0]), lens: Lens::perspective(45.0, 1.0, 12.0) })
        .layout(Layout::Camera)
        .param(TEXT)
}

/// The v and f lines of an OBJ file. viewlab's own reader knows the rest of the format.
fn parse(text: &str) -> Result<Mesh> {
    let (mut positions, mut indices) = (Vec::new(), Vec::new());
    for (index, line) in text.lines().enumerate() {
        let wrong = |cure: &str| Error::invalid(format!("line {}: {cure}", index + 1));
        match line.split('#').next().unwrap_or_default().split_whitespace().collect::<Vec<_>>()[..]
        {
            ["v", ref words @ ..] => {
                let numbers: Option<Vec<f32>> =
                    words.iter().map(|word| word.parse().ok()).collect();
                let position =
                    numbers.as_deref().and_then(<[f32]>::first_chunk).map(|xyz| Vec3::from(*xyz));
                let is_usable =
                    |position: &Vec3| position.is_finite() && position.abs().max_element() < 1e6;
                positions.push(
                    position
                        .filter(is_usable)
                        .ok_or_else(|| wrong("give three numbers after v, each below a million"))?,
                );
            }
            ["f", ref words @ ..] => {
                // What follows a slash names texture coordinates and normals.
                let corner =
                    |word: &&str| word.split('/').next()?.parse::<u32>().ok()?.checked_sub(1);
                let corners: Option<Vec<u32>> = words.iter().map(corner).collect();
                let is_sound = |corners: &Vec<u32>| {
                    corners.iter().all(|&corner| (corner as usize) < positions.len())
                };
                let corners = corners.filter(is_sound).ok_or_else(|| {
                    wrong(&format!("give vertices from 1 to {} after f", positions.len()))
                })?;
                // A fan cuts any convex face into triangles.
                for pair in corners.windows(2).skip(1) {
                    indices.extend([corners[0], pair[0], pair[1]]);
                }
            }
            _ => {}
        }
    }
    Ok(Mesh::new(Primitive::Triangles, positions).with_indices(indices))
}

const MOST_LABELS: usize = 50;

fn describe(input: &Input) -> Result<Drawing> {
    let mesh = parse(&input.get(TEXT))?;
    let faces = mesh.clone().with_crease_normals(0.0);
    let side = |color: u32, cull: Cull| {
        let mut item = Item::new("model", faces.clone(), Material::lit(Color::hex(color)));
        item.state.cull = cull;
        item.polygon_offset(1.0, 2.0)
    };
    let edges = Item::new("edges", mesh.wireframe(), Material::unlit(input.ink()).width(1.5));
    let mut drawing = Drawing::of([
        side(0xffcf3f, Cull::Back),
        side(0xf0524a, Cull::Front),
        edges.role(Role::Guide),
    ]);
    drawing.axes = false;
    for (index, position) in mesh.positions().iter().enumerate().take(MOST_LABELS) {
        drawing = drawing.label(
            Label::at(position.as_dvec3(), (index + 1).to_string()).size(18.0).side(1.2, 1.0),
        );
    }
    Ok(drawing.note(format!(
        "{} vertices, and {} triangles",
        mesh.positions().len(),
        mesh.triangles().len()
    )))
}

fn task() -> Task {
    let text = "One side is missing. Close the pyramid, with every face turned outward.";
    Task::new(text, &format!("--set 'pyramid.obj={PYRAMID}f 2 3 5\n'"), |attempt| {
        let Ok(mesh) = parse(&attempt.get(TEXT)) else { return false };
        // In a closed surface, each edge is run once in each direction.
        let edges: Vec<[u32; 2]> =
            mesh.triangles().iter().flat_map(|&[a, b, c]| [[a, b], [b, c], [c, a]]).collect();
        let runs = |edge: [u32; 2]| edges.iter().filter(|other| **other == edge).count();
        let volume: f64 = mesh
            .triangles()
            .iter()
            .map(|corners| mesh.corners(*corners))
            .map(|[a, b, c]| a.dot(b.cross(c)))
            .sum();
        volume > 0.0
            && edges.iter().all(|&[from, to]| runs([from, to]) == 1 && runs([to, from]) == 1)
    })
}
