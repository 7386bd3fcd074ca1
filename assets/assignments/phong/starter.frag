#version 330 core
in vec3 P, blended_normal;
uniform vec3 eye_position, light_position;  // in the world
uniform vec3 light_color, ambient_light;
uniform vec3 k_a, k_d, k_s;
uniform float shininess;
out vec4 color;

void main() {
    // To do: I = k_a I_a + I_l (k_d max(N.L, 0) + k_s max(V.R, 0)^n).
    // I_a is ambient_light, I_l is light_color, and n is shininess.
    // There is no highlight where the light is behind the surface.
    color = vec4(0.5, 0.5, 0.5, 1.0);
}
