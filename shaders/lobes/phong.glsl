// Choosing L where Phong's highlight is bright: around the mirrored V.
#include "directions.glsl"

vec3 in_lobe(Material material, vec3 N, vec3 V, vec2 u) {
    return near_axis(reflect(-V, N), material.shininess, u);
}

float density_in_lobe(Material material, vec3 N, vec3 V, vec3 L) {
    return density_near_axis(reflect(-V, N), material.shininess, L);
}

// The exponent of the Phong lobe that is as wide.
float sharpness_of_lobe(Material material) {
    return material.shininess;
}
