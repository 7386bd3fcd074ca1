#version 330 core
in vec3 position;
in vec3 normal;
uniform mat4 model, view, projection;
uniform mat3 normal_matrix;
out vec3 P;  // in the world
out vec3 blended_normal;

void main() {
    P = vec3(model * vec4(position, 1.0));
    blended_normal = normalize(normal_matrix * normal);
    gl_Position = projection * view * vec4(P, 1.0);
}
