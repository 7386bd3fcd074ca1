// The t in floor(I (L - 1) + t). Whatever spreads it evenly over 0..1 keeps an area's mean intensity.
#include "random.glsl"

#define ROUNDING 0
#define RANDOM 1
#define ORDERED 2
#define HALFTONE 3

uniform int ranks[CELL * CELL];  // the order in which a cell's pixels light up, row by row
uniform int seed;
uniform bool shuffle;

// One of the eight ways to turn and mirror a cell. All show the same tone.
ivec2 shuffled(ivec2 within, ivec2 cell) {
    int way = int(8.0 * random(cell, seed));
    if ((way & 1) != 0) within.x = CELL - 1 - within.x;
    if ((way & 2) != 0) within.y = CELL - 1 - within.y;
    return (way & 4) != 0 ? within.yx : within;
}

float threshold(ivec2 pixel) {
#if DITHER == ROUNDING
    return 0.5;
#elif DITHER == RANDOM
    return random(pixel, seed);
#else
    ivec2 within = shuffle ? shuffled(pixel % CELL, pixel / CELL) : pixel % CELL;
    return 1.0 - (float(ranks[CELL * within.y + within.x]) + 0.5) / float(CELL * CELL);
#endif
}
