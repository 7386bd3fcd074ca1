// Choosing L where GGX's highlight is bright: choose one of the tiny mirrors that the eye sees, and mirror V in it.
#include "directions.glsl"

// Scales the part of v that lies along the surface.
vec3 stretched(vec3 v, vec3 N, float alpha) {
    return unit(mix(dot(v, N) * N, v, alpha));
}

// Dupuy and Benyoub 2023: stretched to alpha = 1 the mirrors form a dome, which sends light evenly over a cap.
vec3 in_lobe(Material material, vec3 N, vec3 V, vec2 u) {
    float alpha = sqrt(2.0 / (material.shininess + 2.0));
    vec3 to_eye = stretched(V, N, alpha), on_cap = around(N, mix(1.0, -dot(to_eye, N), u.x), u.y);
    return reflect(-V, stretched(to_eye + on_cap, N, alpha));
}

float density_in_lobe(Material material, vec3 N, vec3 V, vec3 L) {
    float alpha_squared = 2.0 / (material.shininess + 2.0), facing = dot(N, V);
    vec3 H = unit(L + V), sideways = cross(N, H);
    float spread = max(alpha_squared * dot(N, H) * dot(N, H) + dot(sideways, sideways), TINY);
    float seen = max(facing + sqrt(mix(facing * facing, 1.0, alpha_squared)), 1e-6);
    return dot(N, H) > 0.0 ? alpha_squared / (2.0 * HALF_TURN * spread * spread * seen) : 0.0;
}

float sharpness_of_lobe(Material material) {
    return material.shininess / 4.0 + 1.0;
}
