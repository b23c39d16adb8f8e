precision highp float;

uniform float u_offset; // 32 0 40
varying vec2 v_uv;

// mediump: 10 bits after the leading one.
float as_mediump(float x) {
    float power = floor(log2(max(x, 0.0001)));
    float unit = exp2(power - 10.0);
    return floor(x / unit) * unit;
}

// lowp: steps of 1/256, from -2 to 2.
float as_lowp(float x) {
    return floor(clamp(x, -2.0, 2.0) * 256.0)
        / 256.0;
}

void main() {
    float x = v_uv.x + u_offset;
    if (v_uv.y < 0.333) x = as_lowp(x);
    else if (v_uv.y < 0.667) x = as_mediump(x);
    gl_FragColor = vec4(vec2(x - u_offset), 0.5, 1.0);
}
