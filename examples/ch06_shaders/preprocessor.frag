precision mediump float;

#define SHAPE 1
#define TWICE(x) x + x

varying vec2 v_uv;

void main() {
    vec2 place = abs(v_uv - 0.5);
#if SHAPE == 1
    float away = length(place);
#else
    float away = max(place.x, place.y);
#endif
    float inside = step(away, 0.4);
    vec3 color = vec3(0.3, 0.6, 1.0) * inside;
    color.r += TWICE(0.2) * inside;
    gl_FragColor = vec4(color, 1.0);
}
