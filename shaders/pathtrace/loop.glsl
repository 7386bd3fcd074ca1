// Kajiya 1986: the light that really arrives, in place of the ambient term.
//
//     I_surface = k_e + sum over lights + integral of  f(V, L) I_in(L) |N.L|  over all directions L
//
// I_in is I at the next surface, so a path goes on from each hit in one random direction. The mean of many paths
// is the integral. A small lamp would seldom be met by chance, so each hit also aims a ray at a lamp and at the sky.
#include "pathtrace/lamps.glsl"
#include "pathtrace/path.glsl"
#include SKY  // pathtrace/even_sky.glsl or mapped_sky.glsl

void follow_paths() {
    while (path_goes_on()) {
        Ray ray = path.ray;
        Hit hit = nearest_hit(ray.origin, ray.direction);
        if (hit.triangle == NONE) {
            escape(sky_met(ray, path.density));
            continue;
        }
        Surface surface = surface_at(ray, hit);
        Shares shares = shares_at(ray, surface);
        gather(MET, shares.own * glow_met(ray, hit, surface, path.density));
        if (path.bounces > bounces) {
            end_path();
            continue;
        }
        Brdf brdf = brdf_at(surface, shares, -ray.direction);
        gather(LIGHTS, shares.own * from_lights(brdf));
        gather(AIMED, shares.own * (from_a_lamp(brdf, numbers_for(LAMP)) + from_the_sky(brdf, numbers_for(THE_SKY))));
        turn_path(scatter(ray, brdf, shares, numbers_for(DIRECTION)));
    }
}
