#version 330 core
// Gouraud 1971: light each vertex, and let the pixels between them blend the results.

#include "camera.glsl"
#include "object.glsl"
#include "interpolation.glsl"
#include "lighting.glsl"

in vec3 position;
in vec3 normal;

// A vertex cannot know which side of its polygons will be seen, so it lights both.
out vec3 front_intensity;
out vec3 back_intensity;
out float weight;

void main() {
    vec3 P = world_point(position);
    vec3 N = world_normal(normal);
    vec3 V = towards_eye(P);

    gl_Position = world_to_clip * vec4(P, 1.0);
    weight = interpolation_weight(gl_Position);
    front_intensity = weight * illuminate(material, P, N, V);
    back_intensity = weight * illuminate(material, P, -N, V);
}
