#version 330 core
// A pixel is the mean of its paths.
#include "pathtrace/loop.glsl"

uniform float draw_weight;

out vec4 color;

// An alpha below 0 says that the driver gave up.
void main() {
    follow_paths();
    color = has_overrun() ? vec4(-1e30) : draw_weight * max(sum_of_paths, 0.0);
}
