#version 330 core
// The ends of an overlay's lines. An end that has a normal is moved out along it.

#include "camera.glsl"
#include "object.glsl"

uniform float normal_length;

in vec3 position;
in vec3 normal;

void main() {
    vec3 P = world_point(position) + normal_length * world_normal(normal);
    gl_Position = world_to_clip * vec4(P, 1.0);
}
