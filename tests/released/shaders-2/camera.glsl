// The point of view.

#include "maths.glsl"

uniform mat4 world_to_clip;
uniform vec4 eye;  // a position with w = 1, or an orthographic camera's direction with w = 0

// V at the point P.
vec3 towards_eye(vec3 P) {
    return unit(eye.xyz - eye.w * P);
}
