#version 330 core
// Anti-aliasing: the scene is drawn once for each sample, and blending adds the samples up.

uniform sampler2D one_sample;

out vec4 color;

void main() {
    color = texelFetch(one_sample, ivec2(gl_FragCoord.xy), 0);
}
