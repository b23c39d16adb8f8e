// Runs after every vertex shader, built-in or a scene's own, so that none of them has to know
// about panes, tiles, antialiasing or observers.

#ifdef VL_PLACED
uniform vec4 vl_placement; // scale and shift from the viewport to the target being drawn
#endif
#ifdef VL_REPROJECTED
uniform mat4 vl_pane_from_clip; // the observer's camera, for a shader that has none
#endif
#ifdef VL_POINT_SIZE
uniform float vl_point_scale;
#endif
#ifdef VL_SQUARES
attribute vec2 vl_corner; // 1 or -1 in each
uniform vec3 vl_square; // what a size of 1 reaches in normalized device coordinates, and the least size
varying vec2 vl_point_coord;
#endif
#ifdef VL_CUT
uniform mat4 vl_camera_from_pane;
varying vec4 vl_camera_clip;
#endif

void main() {
    vl_main();
#ifdef VL_REPROJECTED
    gl_Position = vl_pane_from_clip * gl_Position;
#endif
#ifdef VL_CUT
    vl_camera_clip = vl_camera_from_pane * gl_Position;
#endif
#ifdef VL_POINT_SIZE
    gl_PointSize *= vl_point_scale;
#endif
#ifdef VL_SQUARES
    gl_Position.xy += vl_corner * max(vl_point_size, vl_square.z) * vl_square.xy * gl_Position.w;
    vl_point_coord = 0.5 + vl_corner * vec2(0.5, -0.5);
#endif
#ifdef VL_PLACED
    gl_Position.xy = gl_Position.xy * vl_placement.xy + vl_placement.zw * gl_Position.w;
#endif
}
