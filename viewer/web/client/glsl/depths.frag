// Four neighbouring depths to a texel, since WebGL cannot read a depth buffer back.
uniform sampler2D depths;

out uvec4 bits;

float depth(int k) {
    return texelFetch(depths, ivec2(gl_FragCoord.xy) * ivec2(4, 1) + ivec2(k, 0), 0).r;
}

void main() {
    bits = floatBitsToUint(vec4(depth(0), depth(1), depth(2), depth(3)));
}
