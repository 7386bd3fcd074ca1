#version 330 core
// A picture that counts for several samples.

uniform sampler2D image;
uniform float weight;

out vec4 color;

void main() {
    color = weight * texelFetch(image, ivec2(gl_FragCoord.xy), 0);
}
