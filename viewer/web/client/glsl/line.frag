// The intensities at evenly spaced pixels along a line, from a picture's sums.
uniform sampler2D sums;
uniform vec2 first, last;  // rows count from the top
uniform float count;

out uvec4 bits;

void main() {
    ivec2 size = textureSize(sums, 0);
    ivec2 pixel = clamp(ivec2(roundEven(mix(first, last, floor(gl_FragCoord.x) / (count - 1.0)))), ivec2(0), size - 1);
    vec4 sum = texelFetch(sums, ivec2(pixel.x, size.y - 1 - pixel.y), 0);
    bits = floatBitsToUint(sum.a > 0.0 ? vec4(sum.rgb / sum.a, sum.a) : vec4(0.0));
}
