#version 330 core
in vec3 position, normal;
uniform mat4 model, view, projection;
out vec3 P;  // in the world
out vec3 blended_normal;

void main() {
    P = vec3(model * vec4(position, 1.0));
    blended_normal = normal;  // To do: bring it into the world, even for a stretched object.
    gl_Position = projection * view * vec4(P, 1.0);
}
