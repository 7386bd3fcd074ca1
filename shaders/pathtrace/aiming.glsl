// Light from a lamp or the sky can be found in two ways: by aiming at it, or by meeting it as the path goes on.
// Veach and Guibas 1995: count each way by the square of its density, so that the likelier way counts most.
#include "pathtrace/brdf.glsl"

float share_of_way(float its_density, float other_density) {
    float ratio = min(other_density / max(its_density, TINY), 1e12);
    return 1.0 / (1.0 + ratio * ratio);
}

// Nothing was aimed from the eye, a mirror or glass, and their rays have no density.
float share_of_meeting(float density, float density_of_aim) {
    return density > 0.0 ? share_of_way(density, density_of_aim) : 1.0;
}

// Glass is in the way too: such light comes only along refracted paths.
bool is_hidden(vec3 origin, vec3 direction, float reach, int target) {
    bool hidden = false;
    mat3 frame = frame_of(direction);
    vec3 per_unit = reciprocal(direction), weights;
    int node = reach > 0.0 ? 0 : node_count, triangle, material;
    while ((triangle = next_candidate(node, origin, per_unit, reach)) != NONE) {
        float t = distance_to(triangle, origin, frame, material, weights);
        hidden = t < reach && triangle != target && is_seen(triangle, material, weights);
        if (hidden) node = node_count;
    }
    if (ONE_SIDED == 0 || target == NONE || hidden) return hidden;
    distance_to(target, origin, frame, material, weights);  // a one-sided lamp is dark from behind
    return !is_seen(target, material, weights);
}

// What the surface sends to the eye of some light that was aimed at, along this ray and with this density.
vec3 aimed(Brdf brdf, Ray ray, float reach, int target, vec3 light, float density) {
    vec4 f = response_to_ray(brdf, ray.direction);
    vec3 sent = density > 0.0 ? f.rgb * light * (share_of_way(density, f.a) / density) : vec3(0.0);
    return is_hidden(ray.origin, ray.direction, sent == vec3(0.0) ? 0.0 : reach, target) ? vec3(0.0) : sent;
}
