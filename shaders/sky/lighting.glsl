// Light from the sky, with no shadows. Its sums over all directions are looked up in blurred copies of it.
#include "sky/map.glsl"

#replace illuminate
#include LOBE  // lobes/phong.glsl, or another specular term's

uniform sampler2D sky_blurs;  // copy k is the mean around each direction, over a lobe of sharpness 2^k

vec3 blurred_sky(int k, vec2 place) {
    return sky_in(sky_blurs, textureSize(sky_blurs, 0) / ivec2(1, SKY_BLURS), k, place);
}

// I_a: the mean of the sky, with each direction weighed by its cosine to N.
vec3 sky_ambient(vec3 N) {
    return blurred_sky(0, place_in_sky(N));
}

vec3 sky_in_lobe(vec3 direction, float sharpness) {
    vec2 place = place_in_sky(direction);
    float level = log2(max(sharpness, 1.0)), last = float(SKY_BLURS - 1);
    int k = int(min(level, last - 1.0));
    vec3 blurred = mix(blurred_sky(k, place), blurred_sky(k + 1, place), min(level - float(k), 1.0));
    return mix(sky_along(direction), blurred, exp2(min(last - level, 0.0)));
}

// Karis 2013's split sum: the share of an even sky that the highlight reflects, times the mean sky in its lobe.
vec3 sky_highlight(Material material, vec3 N, vec3 V) {
    const int COUNT = 12;
    vec3 share = vec3(0.0);
    for (int i = 0; i < COUNT; i++) {
        vec3 L = in_lobe(material, N, V, vec2((float(i) + 0.5) / float(COUNT), fract(0.618034 * float(i))));
        vec3 reflected = specular_term(material, N, L, V) / max(HALF_TURN * density_in_lobe(material, N, V, L), TINY);
        share += reflected / float(COUNT);
    }
    // A wide lobe is cut off by the surface, which moves its middle towards N.
    float sharpness = max(sharpness_of_lobe(material), 1.0);
    vec3 middle = unit(mix(reflect(-V, N), N, 1.0 / sharpness));
    if (LOBE_OF_H == 0) return share * sky_in_lobe(middle, sharpness);

    // Seen at a slant, a lobe of H is narrower across than along. Two round ones side by side stand for it.
    float across = clamp(dot(N, V), min(0.65 + 1.5 / sharpness, 1.0), 1.0);
    float narrow = sharpness / (across * across);
    vec3 along = unit(cross(cross(N, V), middle)) * sqrt(max(1.0 - across * across, 0.0) / sharpness);
    return share * (sky_in_lobe(unit(middle + along), narrow) + sky_in_lobe(unit(middle - along), narrow)) / 2.0;
}

Shade illuminate(Material material, vec3 P, vec3 N, vec3 V) {
    Shade shade = usual_illuminate(material, P, N, V);
    return Shade(shade.body + material.ambient * sky_ambient(N), shade.highlight + sky_highlight(material, N, V));
}
