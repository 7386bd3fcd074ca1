#version 330 core
// From intensity to pixel: clamp once, encode, and round to a level.

uniform sampler2D sums;  // of the samples' intensities; alpha counts the samples that hit something
uniform float sample_count;
uniform bool srgb;

out vec4 pixel;

// IEC 61966-2-1: a short straight toe, then a power curve.
vec3 encode_srgb(vec3 I) {
    vec3 curve = 1.055 * pow(I, vec3(1.0 / 2.4)) - 0.055;
    return mix(curve, 12.92 * I, lessThanEqual(I, vec3(0.0031308)));
}

void main() {
    vec4 sum = texelFetch(sums, ivec2(gl_FragCoord.xy), 0);
    // Dividing by the hits, not by all samples, keeps dark fringes off a transparent background.
    vec3 I = sum.a > 0.0 ? clamp(sum.rgb / sum.a, 0.0, 1.0) : vec3(0.0);
    if (srgb) I = encode_srgb(I);

    pixel = floor(vec4(I, sum.a / sample_count) * 255.0 + 0.5) / 255.0;
}
