// Aiming at the bright parts of an environment: first choose a row of it, and then a cell in that row.
#include "pathtrace/aiming.glsl"
#include "sky/map.glsl"

uniform sampler2D sky_chances;  // in xy, those before a cell in its row, without and with its own. In zw, of rows

vec4 chances_at(ivec2 cell) {
    return texelFetch(sky_chances, cell, 0);
}

// The cells near the poles fill a smaller angle.
float density_in_sky(vec3 direction) {
    ivec2 size = textureSize(sky_chances, 0);
    vec4 chances = chances_at(min(ivec2(place_in_sky(direction) * vec2(size)), size - 1));
    float solid_angle = SKY_ANGLES.x * SKY_ANGLES.y * max(length(direction.xz), 1e-6) / float(size.x * size.y);
    return (chances.y - chances.x) * (chances.w - chances.z) / solid_angle;
}

vec3 sky_met(Ray ray, float density) {
    return sky_along(ray.direction) * share_of_meeting(density, density_in_sky(ray.direction));
}

// The table's sides are powers of two.
vec3 from_the_sky(Brdf brdf, vec2 u) {
    ivec2 size = textureSize(sky_chances, 0), cell = ivec2(0);
    for (int step = size.y / 2; step > 0; step /= 2) cell.y += chances_at(cell + ivec2(0, step)).z <= u.y ? step : 0;
    for (int step = size.x / 2; step > 0; step /= 2) cell.x += chances_at(cell + ivec2(step, 0)).x <= u.x ? step : 0;
    vec4 chances = chances_at(cell);
    vec2 within = clamp((u - chances.xz) / max(chances.yw - chances.xz, TINY), 0.0, 1.0);
    vec3 L = direction_in_sky((vec2(cell) + within) / vec2(size));
    return aimed(brdf, leaving(brdf.surface, L), MISS, NONE, sky_along(L), density_in_sky(L));
}
