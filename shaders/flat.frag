#version 330 core
// Flat shading: every pixel of a polygon gets the same light.

#include "texture/paint.glsl"

flat in Shade shade;

out vec4 color;

void main() {
    color = vec4(painted(shade), 1.0);
}
