// The built-in material. The renderer switches its parts on with #define.

uniform vec4 u_color;

#ifdef VERTEX_COLORS
varying vec4 v_color;
#endif

#ifdef TEXTURED
uniform sampler2D u_texture;
uniform float u_cutoff; // the least opacity that is drawn
varying vec2 v_uv;
#endif

#ifdef LIGHTS
#ifdef PER_VERTEX
varying vec3 v_front_diffuse, v_front_specular, v_back_diffuse, v_back_specular;
#else
varying vec3 v_normal;
#endif
#endif

#ifdef EYE_POSITION
varying vec3 v_eye;
#else
// Directional lights without highlights do not ask where a point is.
const vec3 v_eye = vec3(0.0);
#endif

#ifdef SLIDE
uniform sampler2D u_slide;
varying vec3 v_slide;

vec3 slide_color() {
    vec2 ndc = v_slide.xy / v_slide.z;
    vec3 color = texture2D(u_slide, ndc * 0.5 + 0.5).rgb;
    // Behind the projector x, y and w all change sign, and the divide would find the slide again.
    return v_slide.z > 0.0 && max(abs(ndc.x), abs(ndc.y)) < 1.0 ? color : vec3(0.0);
}
#endif

#ifdef FOG
uniform vec3 u_fog_color;
varying float v_fog;
#endif

void main() {
    vec4 color = u_color;
#ifdef VERTEX_COLORS
    color *= v_color;
#endif
#ifdef TEXTURED
#ifdef PACKED_TEXTURE
    color.rgb *= unpack_depth(texture2D(u_texture, v_uv));
#else
    color *= texture2D(u_texture, v_uv);
#endif
    if (color.a < u_cutoff) discard;
#endif
#ifdef POINTS
    if (distance(gl_PointCoord, vec2(0.5)) > 0.5) discard;
#endif

#if defined(PER_VERTEX)
    color.rgb *= gl_FrontFacing ? v_front_diffuse : v_back_diffuse;
    color.rgb += gl_FrontFacing ? v_front_specular : v_back_specular;
#elif defined(LIGHTS)
    vec3 normal = normalize(gl_FrontFacing ? v_normal : -v_normal);
    vec3 diffuse = u_ambient, specular = vec3(0.0);
    for (int i = 0; i < LIGHTS; i++) {
        vec3 arriving = u_light_color[i];
#ifdef SHADOW_MAPS
        arriving *= light_share(i, dot(normal, toward_light(u_light_position[i], v_eye)));
#endif
#ifdef SLIDE
        if (i == 0) arriving *= slide_color();
#endif
        add_light(u_light_position[i], arriving, v_eye, normal, diffuse, specular);
    }
    color.rgb = color.rgb * diffuse + specular;
#elif defined(SHADOW_MAPS)
    // With no light to take away, the shadow is painted on.
    float brightness = 1.0;
    for (int i = 0; i < SHADOW_MAPS; i++) {
        brightness *= 1.0 - u_darkness * (1.0 - light_share(i, 0.5));
    }
#ifdef SHADOW_ONLY
    if (brightness == 1.0) discard;
    color = vec4(0.0, 0.0, 0.0, 1.0 - brightness);
#else
    color.rgb *= brightness;
#endif
#endif

#ifdef FOG
    color.rgb = mix(color.rgb, u_fog_color, clamp(v_fog, 0.0, 1.0));
#endif
    gl_FragColor = color;
}
