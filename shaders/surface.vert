// The built-in material. The renderer switches its parts on with #define.

attribute vec3 a_position;
uniform mat4 u_clip_from_object;
uniform mat4 u_eye_from_object;

#ifdef VERTEX_COLORS
attribute vec4 a_color;
varying vec4 v_color;
#endif

#ifdef TEXTURED
attribute vec2 a_uv;
varying vec2 v_uv;
#endif

#ifdef LIGHTS
attribute vec3 a_normal;
uniform mat3 u_normal_matrix;
#ifdef PER_VERTEX
// Which side will be seen is not known yet, so both are lit.
varying vec3 v_front_diffuse, v_front_specular, v_back_diffuse, v_back_specular;
#else
varying vec3 v_normal;
#endif
#endif

#ifdef EYE_POSITION
varying vec3 v_eye;
#endif

#ifdef SHADOW_MAPS
uniform mat4 u_light_from_eye[SHADOW_MAPS];
varying vec3 v_in_light[SHADOW_MAPS];
#endif

#ifdef SLIDE
uniform mat4 u_slide_from_eye;
varying vec3 v_slide;
#endif

#ifdef FOG
uniform vec3 u_fog_range; // start, end, and 1 to measure along the line of sight
varying float v_fog;
#endif

#if defined(POINTS) || defined(WIDE_LINES)
uniform float u_width;
#endif

void main() {
    vec4 position = vec4(a_position, 1.0);
    vec4 eye = u_eye_from_object * position;
    gl_Position = u_clip_from_object * position;

#ifdef WIDE_LINES
    gl_Position = widen(gl_Position, u_clip_from_object, u_width);
#endif
#ifdef POINTS
    gl_PointSize = u_width;
#endif
#ifdef VERTEX_COLORS
    v_color = a_color;
#endif
#ifdef TEXTURED
    v_uv = a_uv;
#endif
#ifdef EYE_POSITION
    v_eye = eye.xyz;
#endif

#ifdef LIGHTS
    vec3 normal = u_normal_matrix * a_normal;
#ifdef PER_VERTEX
    vec3 front[2], back[2];
    front[0] = back[0] = u_ambient;
    front[1] = back[1] = vec3(0.0);
    for (int i = 0; i < LIGHTS; i++) {
        add_light(u_light_position[i], u_light_color[i], eye.xyz, normalize(normal), front[0], front[1]);
        add_light(u_light_position[i], u_light_color[i], eye.xyz, -normalize(normal), back[0], back[1]);
    }
    v_front_diffuse = front[0];
    v_front_specular = front[1];
    v_back_diffuse = back[0];
    v_back_specular = back[1];
#else
    v_normal = normal;
#endif
#endif

#ifdef SHADOW_MAPS
    for (int i = 0; i < SHADOW_MAPS; i++) {
        v_in_light[i] = (u_light_from_eye[i] * eye).xyz;
    }
#endif
#ifdef SLIDE
    v_slide = (u_slide_from_eye * eye).xyw;
#endif
#ifdef FOG
    float away = mix(length(eye.xyz), -eye.z, u_fog_range.z);
    v_fog = (away - u_fog_range.x) / (u_fog_range.y - u_fog_range.x);
#endif
}
