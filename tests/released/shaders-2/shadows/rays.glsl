// A shadow ray runs straight to the light, and is dimmed by r at each surface that it crosses.
#include "lights.glsl"
#include "raytrace/hierarchy.glsl"
#include "shadows/warp.glsl"

float visibility(int light, vec3 P, vec3 N, vec3 L) {
    // At a hit, only the triangle's own normal says truly which side the light is on.
    vec3 normal = PER_PIXEL != 0 ? front_at_hit : N;
    vec3 origin = P + (clearance + warp()) * (dot(normal, L) < 0.0 ? -normal : normal);
    float reach = lights[light].directional ? MISS : distance(lights[light].position, origin);
    bool lights_nothing = (LIT_FROM_BEHIND == 0 && dot(N, L) <= 0.0) || cone_falloff(lights[light], L) == 0.0;
    return transmission(origin, L, lights_nothing && EXPLAINING == 0 ? 0.0 : reach);
}
