precision mediump float;

uniform vec3 u_base;   // 1 0.5 0
uniform float u_angle; // 0.8 0 3.14
varying vec2 v_uv;

struct Stripe {
    vec3 color;
    float count;
};

void main() {
    int band = int(v_uv.y * 4.0);
    vec3 color = u_base;

    // A swizzle reorders the components.
    if (band == 2) {
        color = u_base.bgr;
        if (v_uv.x > 0.6) color = u_base.grb;
        if (v_uv.x > 0.8) color = u_base.ggg;
    }

    // A constructor joins smaller things.
    if (band == 1) color = vec3(v_uv.xx, 1.0);

    // A matrix is filled column by column.
    if (band == 0) {
        float c = cos(u_angle), s = sin(u_angle);
        vec2 turned = mat2(c, s, -s, c) * v_uv;
        Stripe stripe = Stripe(u_base, 12.0);
        bool on = fract(turned.x * stripe.count) < 0.5;
        color = stripe.color * float(on);
    }

    // A gap over each band leaves room for its name.
    if (fract(v_uv.y * 4.0) > 0.75) discard;
    gl_FragColor = vec4(color, 1.0);
}
