#version 330 core
// A bump map's slopes as the normal map that a user's own shader expects.

uniform sampler2D slopes;

out vec4 color;

void main() {
    vec2 slope = texelFetch(slopes, ivec2(gl_FragCoord.xy), 0).xy;
    color = vec4(0.5 * normalize(vec3(-slope, 1.0)) + 0.5, 1.0);
}
