// Choosing L where Ward's highlight is bright: the slope of H is a Gaussian, with a width along T and one along B.
#include "directions.glsl"

mat3 grain_axes(Material material, vec3 N) {
    vec3 T = cross(material.grain, N);
    T = dot(T, T) > TINY ? unit(T) : square_to(N);
    return mat3(T, cross(N, T), N);
}

vec3 in_lobe(Material material, vec3 N, vec3 V, vec2 u) {
    float angle = 2.0 * HALF_TURN * u.y;
    vec2 slope = material.roughness * sqrt(max(-log(1.0 - u.x), 0.0)) * vec2(cos(angle), sin(angle));
    return reflect(-V, normalize(grain_axes(material, N) * vec3(slope, 1.0)));
}

float density_in_lobe(Material material, vec3 N, vec3 V, vec3 L) {
    vec3 H = unit(L + V), local = H * grain_axes(material, N);
    float cosine = max(abs(local.z), 1e-6), area = HALF_TURN * material.roughness.x * material.roughness.y;
    vec2 slope = local.xy / (material.roughness * cosine);
    return density_of_mirrored(exp(-dot(slope, slope)) / (area * cosine * cosine * cosine), V, H);
}

float sharpness_of_lobe(Material material) {
    return 0.5 / (material.roughness.x * material.roughness.y);
}
