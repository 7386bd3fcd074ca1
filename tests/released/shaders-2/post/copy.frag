#version 330 core
// Lays one image over another. Blending then adds up samples, or puts a transparent layer in front.

uniform sampler2D image;

out vec4 color;

void main() {
    color = texelFetch(image, ivec2(gl_FragCoord.xy), 0);
}
