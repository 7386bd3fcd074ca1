// The wrong nearest object, shadows and glass.
#include "random.glsl"

#replace nearest_hit
Hit nearest_hit(vec3 origin, vec3 direction) {
    if (!last_object_wins) return usual_nearest_hit(origin, direction);
    Hit hit = Hit(NONE, MISS);
    vec3 weights;
    float latest = -1.0;
    int node = 0, triangle, material;
    while ((triangle = next_candidate(node, origin, reciprocal(direction), MISS)) != NONE) {
        float t = distance_to(triangle, origin, frame_of(direction), material, weights);
        float place_in_list = of_material(material, MATERIAL_TEXELS - 1).x;
        if (t == MISS || !is_seen(triangle, material, weights)) continue;
        if (place_in_list > latest || (place_in_list == latest && t < hit.distance)) {
            hit = Hit(triangle, t);
            latest = place_in_list;
        }
    }
    return hit;
}

#replace transmission
float transmission(vec3 origin, vec3 direction, float reach) {
    return usual_transmission(origin, direction, shadow_ray_past_light && reach > 0.0 ? MISS : reach);
}

#replace visibility
// Which way a hit was rounded is in the last bits of P.
float visibility(int light, vec3 P, vec3 N, vec3 L) {
    ivec3 bits = floatBitsToInt(P);
    return usual_visibility(light, P, N, L) * (shadow_acne ? step(0.5, random(bits.xy, bits.z)) : 1.0);
}

#replace material_at
Material material_at(Surface surface) {
    Material here = usual_material_at(surface);
    if (refraction_ratio_inverted) here.ior = 1.0 / here.ior;
    return here;
}

#replace shares_at
Shares shares_at(Ray ray, Surface surface) {
    Shares shares = usual_shares_at(ray, surface);
    float ratio = surface.side > 0.0 ? 1.0 / surface.material.ior : surface.material.ior;
    float cosine = dot(ray.direction, surface.N);
    if (no_total_internal_reflection && ratio * ratio * (1.0 - cosine * cosine) > 1.0) shares.through = 0.0;
    return shares;
}
