#version 330 core
// Phong and Blinn-Phong shading: the vertices only pass on their positions and normals.

#include "camera.glsl"
#include "object.glsl"
#include "interpolation.glsl"
#include "texture/bump.glsl"
#include "texture/coordinates.glsl"

in vec3 position;
in vec3 normal;

out vec3 P;
out vec3 blended_normal;

void main() {
    P = world_point(position);
    gl_Position = world_to_clip * vec4(P, 1.0);
    blended_normal = interpolation_weight(gl_Position) * world_normal(normal);
    pass_on_coordinates();
    pass_on_tangents();
}
