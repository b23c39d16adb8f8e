precision mediump float;

// Declare "uniform float u_time;" for a clock.
uniform float u_rings; // 6 1 20
uniform vec3 u_tint;   // 1 0.5 0.2
varying vec2 v_uv;

void main() {
    float r = distance(v_uv, vec2(0.5));
    float wave = cos(r * u_rings * 6.2832);
    vec3 color = u_tint * (0.5 + 0.5 * wave);
    gl_FragColor = vec4(color, 1.0);
}
