#version 330 core
// Gouraud shading: no lighting here, so a highlight that falls between the vertices is lost.

#include "texture/paint.glsl"
#include "through/transparency.glsl"

in Shade front;
in Shade back;
in float weight;

out vec4 color;

void main() {
    Shade shade = front;
    if (!gl_FrontFacing) shade = back;
    color = layer(painted(scaled(shade, 1.0 / weight)));
}
