#version 330 core
// Draws a map at another size, since the layers of an array must all have the same one.

uniform sampler2D map;
uniform vec2 size;

out vec4 color;

void main() {
    color = texture(map, gl_FragCoord.xy / size);
}
