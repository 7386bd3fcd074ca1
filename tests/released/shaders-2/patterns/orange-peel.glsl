// Small round pits in a gently uneven skin.
#include "patterns/noise.glsl"

float pattern_height(vec2 uv) {
    return 0.28 * smoothstep(0.0, 0.65, scattered(uv, 44.0).x) + 0.4 * noise(uv, 14.0);
}

vec3 pattern_color(vec2 uv) {
    return mix(vec3(0.95, 0.42, 0.03), vec3(1.0, 0.6, 0.08), 0.5 * noise(uv, 5.0) + 0.7 * pattern_height(uv));
}
