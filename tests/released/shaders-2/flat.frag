#version 330 core
// Flat shading: every pixel of a polygon gets the same light.

#include "texture/paint.glsl"
#include "through/transparency.glsl"

flat in Shade shade;

out vec4 color;

void main() {
    color = layer(painted(shade));
}
