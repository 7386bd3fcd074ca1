// Pairs of numbers that cover the unit square more evenly than random ones do, so that noise fades sooner.
// They are Sobol's points, scrambled afresh for each pixel and each use (Burley 2020).
#include "random.glsl"

uint swapped(uint x, uint mask, int width) {
    return ((x >> width) & mask) | ((x & mask) << width);
}

uint bits_reversed(uint x) {
    x = swapped(swapped(swapped(x, 0x55555555u, 1), 0x33333333u, 2), 0x0f0f0f0fu, 4);
    return swapped(swapped(x, 0x00ff00ffu, 8), 0x0000ffffu, 16);
}

// Owen's scrambling, of a number whose bits come reversed: each flips by a hash of those before it (Vegdahl 2021).
uint owen(uint x, uint seed) {
    x = ((x ^ (x * 0x3d20adeau)) + seed) * ((seed >> 16) | 1u);
    x ^= x * 0x05526c56u;
    return bits_reversed(x ^ (x * 0x53a22864u));
}

// Sobol's second coordinate multiplies the bits by Pascal's triangle.
uint times_pascal(uint x) {
    x ^= (x >> 1) & 0x55555555u;
    x ^= (x >> 2) & 0x33333333u;
    x ^= (x >> 4) & 0x0f0f0f0fu;
    x ^= (x >> 8) & 0x00ff00ffu;
    return x ^ (x >> 16);
}

// In 0..1, and never 1.
vec2 sobol(int number, uint seed) {
    uint shuffled = owen(bits_reversed(uint(number)), seed), other_seed = scrambled(seed);
    uvec2 bits = uvec2(owen(shuffled, other_seed), owen(times_pascal(shuffled), scrambled(other_seed)));
    return vec2(ivec2(bits >> 8)) / 16777216.0;
}
