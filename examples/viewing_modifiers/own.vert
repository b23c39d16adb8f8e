
// The normal is found by modifying two more points, close by on the surface.
attribute vec3 a_position, a_normal;
attribute vec2 a_uv;
uniform mat4 u_clip_from_object;
uniform mat3 u_normal_matrix;
varying vec3 v_normal;
varying vec2 v_uv;

void main() {
    vec3 other = abs(a_normal.y) < 0.9 ? vec3(0.0, 1.0, 0.0) : vec3(1.0, 0.0, 0.0);
    vec3 across = 0.002 * normalize(cross(other, a_normal));
    vec3 along = cross(a_normal, across);
    vec3 p = modify(a_position);
    gl_Position = u_clip_from_object * vec4(p, 1.0);
    v_normal = u_normal_matrix * cross(modify(a_position + across) - p, modify(a_position + along) - p) * 1e5;
    v_uv = a_uv;
}
