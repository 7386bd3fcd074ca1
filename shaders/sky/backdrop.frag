#version 330 core
// The sky at every pixel, for the rasteriser to draw over.
#include "raytrace/eye.glsl"
#include "sky/map.glsl"

out vec4 color;

void main() {
    color = vec4(sky_along(eye_ray(gl_FragCoord.xy).direction), 1.0);
}
