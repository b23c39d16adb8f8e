uniform float u_packed;
varying float v_depth;

void main() {
    float depth = clamp(v_depth, 0.0, 0.9999);
    gl_FragColor = u_packed > 0.5 ? pack_depth(depth) : vec4(depth, 0.0, 0.0, 0.0);
}
