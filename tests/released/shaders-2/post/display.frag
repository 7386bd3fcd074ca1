#version 330 core
// From intensity to pixel: clamp once, encode, pick a channel, and round to a level.
#include "display/channels.glsl"
#include "display/thresholds.glsl"

uniform sampler2D sums;  // of the samples' intensities; alpha counts the samples that hit something
uniform float sample_count;
uniform ivec2 bottom_left;  // of this tile, in the picture, whose rows count from the top
uniform ivec2 picture_size;
uniform bool srgb;
uniform float gamma;
uniform float levels;

out vec4 result;

// IEC 61966-2-1: a short straight toe, then a power curve.
vec3 encode_srgb(vec3 I) {
    vec3 curve = 1.055 * pow(I, vec3(1.0 / 2.4)) - 0.055;
    return mix(curve, 12.92 * I, lessThanEqual(I, vec3(0.0031308)));
}

// Dividing by the hits, not by all samples, keeps dark fringes off a transparent background.
vec4 intensity_at(ivec2 pixel) {
    vec4 sum = texelFetch(sums, (pixel - bottom_left) * ivec2(1, -1), 0);
    return sum.a > 0.0 ? vec4(sum.rgb / sum.a, sum.a / sample_count) : vec4(0.0);
}

vec3 shown(vec3 I) {
    I = clamp(I, 0.0, 1.0);
#if GAMMA
    I = pow(I, vec3(1.0 / gamma));
#endif
    return channel(srgb ? encode_srgb(I) : I);
}

// A halftone trades detail for tones: all the pixels of a cell show its mean.
vec3 mean_of_cell(ivec2 pixel) {
    vec4 total = vec4(0.0);
    for (int i = 0; i < CELL * CELL; i++) {
        ivec2 member = pixel - pixel % CELL + ivec2(i % CELL, i / CELL);
        vec4 I = intensity_at(min(member, picture_size - 1));
        if (all(lessThan(member, picture_size))) total += I.a * vec4(shown(I.rgb), 1.0);
    }
    return total.a > 0.0 ? total.rgb / total.a : vec3(0.0);
}

vec3 quantised(vec3 I, float t) {
    return min(floor(I * (levels - 1.0) + t), levels - 1.0) / (levels - 1.0);
}

void main() {
    ivec2 pixel = bottom_left + ivec2(gl_FragCoord.xy) * ivec2(1, -1);
    vec4 I = intensity_at(pixel);
    vec3 color = quantised(DITHER == HALFTONE ? mean_of_cell(pixel) : shown(I.rgb), threshold(pixel));
#if MARK_CLIPPING
    bool clipped = max(I.r, max(I.g, I.b)) > 1.0 + 0.5 / 255.0;
    if (clipped) color = (pixel.x + pixel.y) % 8 < 4 ? vec3(1.0, 0.0, 1.0) : vec3(0.2, 0.0, 0.3);
#endif
    result = floor(vec4(color, I.a) * 255.0 + 0.5) / 255.0;
}
