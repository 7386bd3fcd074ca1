#version 330 core
// Draws one tile of a pattern. From then on it is a texture like any other, mipmaps and all.
#include PATTERN

uniform float side;
uniform bool heights;

out vec4 color;

void main() {
    vec2 uv = gl_FragCoord.xy / side;
    color = vec4(heights ? vec3(pattern_height(uv)) : pattern_color(uv), 1.0);
}
