// Choosing L where Blinn's highlight is bright: choose H around N, and mirror V in it.
#include "directions.glsl"

vec3 in_lobe(Material material, vec3 N, vec3 V, vec2 u) {
    return reflect(-V, near_axis(N, material.shininess, u));
}

// H and -H mirror alike.
float density_in_lobe(Material material, vec3 N, vec3 V, vec3 L) {
    vec3 H = unit(L + V);
    return density_of_mirrored(density_near_axis(N, material.shininess, dot(N, H) < 0.0 ? -H : H), V, H);
}

float sharpness_of_lobe(Material material) {
    return material.shininess / 4.0 + 0.75;
}
