precision mediump float;

uniform sampler2D u_texture;
uniform float u_ripple; // 0.01 0 0.05
varying vec2 v_uv;

// A sampler can be handed to a function.
vec3 rippled(sampler2D image, vec2 place) {
    place.x += u_ripple * sin(place.y * 60.0);
    return texture2D(image, place).rgb;
}

void main() {
    vec3 color = rippled(u_texture, v_uv);
    gl_FragColor = vec4(color, 1.0);
}
