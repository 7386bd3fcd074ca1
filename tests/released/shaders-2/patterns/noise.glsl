// Noise that joins up across the edges of a tile. `cells` is the number of features along a side.
#include "random.glsl"

float at_cell(vec2 cell, float cells, int seed) {
    return random(ivec2(mod(cell + 0.5, cells)), seed);
}

// Random heights in 0..1 on a grid, smoothly blended.
float noise(vec2 uv, float cells) {
    vec2 cell = floor(uv * cells), s = smoothstep(0.0, 1.0, uv * cells - cell);
    float below = mix(at_cell(cell, cells, 0), at_cell(cell + vec2(1.0, 0.0), cells, 0), s.x);
    float above = mix(at_cell(cell + vec2(0.0, 1.0), cells, 0), at_cell(cell + 1.0, cells, 0), s.x);
    return mix(below, above, s.y);
}

// Worley 1996: the distances, in cells, to the nearest and second nearest of some scattered points.
vec2 scattered(vec2 uv, float cells) {
    vec2 nearest = vec2(9.0);
    for (int i = 0; i < 9; i++) {
        vec2 cell = floor(uv * cells) + vec2(i % 3 - 1, i / 3 - 1);
        float d = distance(uv * cells, cell + vec2(at_cell(cell, cells, 1), at_cell(cell, cells, 2)));
        nearest = vec2(min(nearest.x, d), min(nearest.y, max(nearest.x, d)));
    }
    return nearest;
}
