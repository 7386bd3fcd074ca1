// Bricks in mortar, with every second course moved along by half a brick.
#include "patterns/noise.glsl"

const vec2 BRICKS = vec2(4.0, 10.0);

vec2 in_bricks(vec2 uv) {
    vec2 p = uv * BRICKS;
    return p + vec2(0.5 * floor(p.y), 0.0);
}

// From the middle of the nearest joint, as a share of the tile.
float from_joint(vec2 uv) {
    vec2 gap = (0.5 - abs(fract(in_bricks(uv)) - 0.5)) / BRICKS;
    return min(gap.x, gap.y) + 0.002 * (noise(uv, 64.0) - 0.5);
}

vec3 pattern_color(vec2 uv) {
    float firing = random(ivec2(mod(in_bricks(uv), BRICKS)), 3);
    vec3 clay = mix(vec3(0.62, 0.24, 0.17), vec3(0.84, 0.43, 0.28), firing);
    vec3 mortar = vec3(0.86, 0.83, 0.77);
    return mix(mortar, clay, smoothstep(0.006, 0.008, from_joint(uv))) * (0.88 + 0.12 * noise(uv, 128.0));
}

float pattern_height(vec2 uv) {
    return smoothstep(0.003, 0.016, from_joint(uv)) * (0.8 + 0.2 * noise(uv, 96.0));
}
