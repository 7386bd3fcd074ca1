#version 330 core
// Gouraud shading: no lighting here, so a highlight that falls between the vertices is lost.

in vec3 front_intensity;
in vec3 back_intensity;
in float weight;

out vec4 color;

void main() {
    vec3 intensity = gl_FrontFacing ? front_intensity : back_intensity;
    color = vec4(intensity / weight, 1.0);
}
