#version 330 core
// Phong 1975: light every pixel. Blinn-Phong is this same program with specular/blinn.glsl.

#include "camera.glsl"
#include "lighting.glsl"
#include "texture/bump.glsl"
#include "texture/paint.glsl"
#include "through/transparency.glsl"

in vec3 P;
in vec3 blended_normal;

out vec4 color;

void main() {
    vec3 N = bumped(unit(blended_normal));  // a blend of unit vectors is shorter than 1
    if (!gl_FrontFacing) N = -N;

    Shade shade = illuminate(material, P, N, towards_eye(P));
    color = layer(painted(shade));
}
