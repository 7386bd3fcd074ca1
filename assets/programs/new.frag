#version 330 core
in vec3 P;
in vec3 blended_normal;
uniform vec3 light_position, k_d;
out vec4 color;

void main() {
    vec3 N = normalize(blended_normal);
    vec3 L = normalize(light_position - P);
    float facing = max(dot(N, L), 0.0);
    color = vec4(k_d * facing, 1.0);
}
