#version 330 core
in vec3 P, blended_normal;
uniform vec3 eye_position, light_position;  // in the world
uniform vec3 light_color, ambient_light;
uniform vec3 k_a, k_d, k_s;
uniform float shininess;
out vec4 color;

void main() {
    vec3 N = normalize(blended_normal);
    vec3 L = normalize(light_position - P);
    vec3 V = normalize(eye_position - P);
    float facing = max(dot(N, L), 0.0);
    float gloss = facing > 0.0 ? pow(max(dot(V, reflect(-L, N)), 0.0), shininess) : 0.0;
    color = vec4(k_a * ambient_light + light_color * (k_d * facing + k_s * gloss), 1.0);
}
