#version 330 core
// Gouraud 1971: light each vertex, and let the pixels between them blend the results.

#include "camera.glsl"
#include "object.glsl"
#include "interpolation.glsl"
#include "lighting.glsl"
#include "texture/bump.glsl"
#include "texture/coordinates.glsl"

in vec3 position;
in vec3 normal;

// A vertex cannot know which side of its polygons will be seen, so it lights both.
out Shade front;
out Shade back;
out float weight;

void main() {
    vec3 P = world_point(position);
    vec3 N = bumped(world_normal(normal));
    vec3 V = towards_eye(P);

    gl_Position = world_to_clip * vec4(P, 1.0);
    weight = interpolation_weight(gl_Position);
    front = scaled(illuminate(material, P, N, V), weight);
    back = scaled(illuminate(material, P, -N, V), weight);
    pass_on_coordinates();
}
