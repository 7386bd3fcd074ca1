// Blue and white china: cobalt flowers under a slightly rippled, finely crazed glaze.
#include "patterns/noise.glsl"

// How much cobalt a flower of this radius lays down at the offset p from its heart.
float flower(vec2 p, float radius, float petals) {
    float r = length(p) / radius, rim = 0.45 + 0.55 * abs(cos(0.5 * petals * atan(p.y, p.x + 1e-6)));
    float petal = smoothstep(0.0, 0.05, rim - r) * smoothstep(0.22, 0.27, r);
    return max(petal * mix(0.45, 1.0, smoothstep(0.5, 0.95, r / rim)), 1.0 - smoothstep(0.12, 0.17, r));
}

float crazing(vec2 uv) {
    vec2 nearest = scattered(uv, 18.0);
    return 1.0 - smoothstep(0.0, 0.04, nearest.y - nearest.x);
}

vec3 pattern_color(vec2 uv) {
    float cobalt = max(flower(fract(3.0 * uv) - 0.5, 0.36, 6.0), flower(fract(3.0 * uv + 0.5) - 0.5, 0.17, 4.0));
    vec3 fired = mix(vec3(0.95, 0.96, 0.97), vec3(0.07, 0.17, 0.6), cobalt * (0.8 + 0.2 * noise(uv, 48.0)));
    return fired * (1.0 - 0.12 * crazing(uv));
}

float pattern_height(vec2 uv) {
    return 0.6 * noise(uv, 7.0) - 0.012 * crazing(uv);
}
