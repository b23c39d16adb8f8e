precision mediump float;

uniform float u_edge; // 0.5 0.1 0.9
varying vec2 v_uv;

float plotted(int row, float x) {
    float d = x - u_edge;
    if (row == 4) return step(u_edge, x);
    if (row == 3) return smoothstep(-0.2, 0.2, d);
    if (row == 2) return clamp(d * 3.0, 0.0, 1.0);
    if (row == 1) return fract(x / u_edge * 2.0);
    return 0.5 + 0.5 * sin(d * 12.0);
}

void main() {
    float rows = v_uv.y * 5.0;
    float height = fract(rows) * 1.2 - 0.1;
    float value = plotted(int(rows), v_uv.x);
    vec3 below = vec3(0.3, 0.6, 1.0);
    vec3 color = mix(below, vec3(0.0),
                     step(value, height));
    gl_FragColor = vec4(color, 1.0);
}
