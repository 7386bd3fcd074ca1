// Adds a sample to sums that are kept as the bits of floats, for a device that cannot blend 32 bits.
uniform sampler2D image;
uniform usampler2D sums;
uniform bool is_first;
uniform float weight;

out uvec4 bits;

void main() {
    ivec2 at = ivec2(gl_FragCoord.xy);
    vec4 before = is_first ? vec4(0.0) : uintBitsToFloat(texelFetch(sums, at, 0));
    bits = floatBitsToUint(before + weight * texelFetch(image, at, 0));
}
