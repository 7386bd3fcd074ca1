// Numbers that look random, but are the same for the same place on every GPU.

// Rounds of shifting and multiplying by odd constants, which spread each bit over all the others.
uint scrambled(uint x) {
    x = (x ^ (x >> 16)) * 0x7feb352du;
    x = (x ^ (x >> 15)) * 0x846ca68bu;
    return x ^ (x >> 16);
}

// Uniform in 0..1, and never 1.
float random(ivec2 place, int seed) {
    uint bits = scrambled(uint(place.x) + scrambled(uint(place.y) + scrambled(uint(seed) + 1u)));
    return float(bits >> 8) / 16777216.0;
}
