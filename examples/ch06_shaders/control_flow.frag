precision highp float;

uniform int u_steps;   // 24 1 64
uniform bool u_hollow; // 0
varying vec2 v_uv;

// An inout parameter is copied back out.
void advance(inout vec2 z, vec2 c) {
    z = vec2(z.x * z.x - z.y * z.y,
             2.0 * z.x * z.y) + c;
}

void main() {
    vec2 c = v_uv * 2.8 - vec2(2.1, 1.4);
    vec2 z = vec2(0.0);
    int taken = 0;
    for (int i = 0; i < 64; i++) {
        if (i >= u_steps) break;
        if (dot(z, z) > 4.0) break;
        advance(z, c);
        taken++;
    }
    if (u_hollow && taken == u_steps) discard;
    float t = float(taken) / float(u_steps);
    gl_FragColor = vec4(t, t * t, sqrt(t), 1.0);
}
