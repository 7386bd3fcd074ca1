#version 330 core
// Flat shading: every pixel of a polygon gets the same intensity.

flat in vec3 intensity;

out vec4 color;

void main() {
    color = vec4(intensity, 1.0);
}
