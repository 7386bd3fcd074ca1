#version 330 core
// How much of a surface is there, texel by texel. Its mipmaps hold the share that is there over larger areas.
// Those of the alpha itself would not: cutting a mean makes leaves thin out with distance.
#include "texture/map.glsl"

uniform sampler2D map;
uniform vec4 alpha_channel;
uniform float alpha_cutoff;

out vec4 cover;

void main() {
    cover = vec4(coverage(dot(texelFetch(map, ivec2(gl_FragCoord.xy), 0), alpha_channel), alpha_cutoff));
}
