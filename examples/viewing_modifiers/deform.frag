uniform sampler2D u_texture;
uniform bool u_show_normals;
varying vec3 v_normal;
varying vec2 v_uv;

void main() {
    vec3 normal = normalize(v_normal);
    float light = 0.35 + 0.7 * max(dot(normal, normalize(vec3(-0.4, 0.6, 0.7))), 0.0);
    vec3 lit = texture2D(u_texture, v_uv).rgb * light;
    gl_FragColor = vec4(u_show_normals ? normal * 0.5 + 0.5 : lit, 1.0);
}
