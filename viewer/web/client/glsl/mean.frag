// The mean of the sums that add.frag made.
uniform usampler2D sums;
uniform float sample_count;

out vec4 color;

void main() {
    color = uintBitsToFloat(texelFetch(sums, ivec2(gl_FragCoord.xy), 0)) / sample_count;
}
