// Each modifier moves the point p, and carries its normal n through the inverse transpose of its
// own Jacobian. A normal's length does not matter, so common factors are left out.

attribute vec3 a_position, a_normal;
attribute vec2 a_uv;
uniform mat4 u_clip_from_object;
uniform mat3 u_normal_matrix;
uniform vec2 u_range; // the object's lowest and highest y
uniform float u_bend, u_twist, u_taper;
varying vec3 v_normal;
varying vec2 v_uv;

vec2 turned(vec2 v, float angle) {
    return mat2(cos(angle), sin(angle), -sin(angle), cos(angle)) * v;
}

// x and z are scaled by a factor that changes by `rate` for each unit of height.
void taper(inout vec3 p, inout vec3 n, float rate) {
    float scale = 1.0 + rate * p.y;
    n.y = scale * n.y - rate * dot(p.xz, n.xz);
    p.xz *= scale;
}

// Each slice is turned about y, by `rate` for each unit of height.
void twist(inout vec3 p, inout vec3 n, float rate) {
    n.y += rate * (p.x * n.z - p.z * n.x);
    p.zx = turned(p.zx, rate * p.y);
    n.zx = turned(n.zx, rate * p.y);
}

// The y axis becomes an arc of the given curvature, toward +x, and keeps its length.
void bend(inout vec3 p, inout vec3 n, float curvature) {
    if (abs(curvature) < 0.001) return;
    float angle = curvature * p.y;
    n.xz *= 1.0 - curvature * p.x;
    n.xy = turned(n.xy, -angle);
    p.xy = vec2(1.0 / curvature, 0.0) + turned(vec2(p.x - 1.0 / curvature, 0.0), -angle);
}

void main() {
    float height = u_range.y - u_range.x;
    vec3 base = vec3(0.0, u_range.x, 0.0);
    vec3 p = a_position - base, n = a_normal;
    taper(p, n, (u_taper - 1.0) / height);
    twist(p, n, u_twist / height);
    bend(p, n, u_bend / height);

    gl_Position = u_clip_from_object * vec4(p + base, 1.0);
    v_normal = u_normal_matrix * n;
    v_uv = a_uv;
}
