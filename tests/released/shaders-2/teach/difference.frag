#version 330 core
// Where two pictures differ, and by how much.

uniform sampler2D first;
uniform sampler2D second;
uniform vec2 size;
uniform float gain;

out vec4 color;

void main() {
    vec2 here = gl_FragCoord.xy / size;
    color = vec4(gain * abs(texture(first, here).rgb - texture(second, here).rgb), 1.0);
}
