precision mediump float;

uniform int u_pick; // 1 0 3
varying vec2 v_uv;

const int COUNT = 4;

void main() {
    // An array is filled entry by entry.
    vec3 palette[COUNT];
    palette[0] = vec3(0.94, 0.32, 0.29);
    palette[1] = vec3(1.0, 0.81, 0.25);
    palette[2] = vec3(0.3, 0.76, 0.42);
    palette[3] = vec3(0.29, 0.47, 0.91);

    int wanted = int(v_uv.x * float(COUNT));
    if (v_uv.y < 0.5) wanted = u_pick;

    // A loop's counter may be an index.
    vec3 color = palette[0];
    for (int i = 0; i < COUNT; i++) {
        if (i == wanted) color = palette[i];
    }
    if (fract(v_uv.y * 2.0) > 0.87) discard;
    gl_FragColor = vec4(color, 1.0);
}
