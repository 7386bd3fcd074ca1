#version 330 core
// The objects as a light sees them. Only their depth is kept.
#include "object.glsl"
#include "texture/coordinates.glsl"

uniform mat4 world_to_clip;

in vec3 position;

void main() {
    gl_Position = world_to_clip * vec4(world_point(position), 1.0);
    pass_on_coordinates();
}
