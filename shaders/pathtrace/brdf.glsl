// What a surface does to light, by the terms of lighting.glsl, and choosing the direction in which a path goes on.
// The choice changes only the noise. So an edited lighting.glsl still gives the right mean.
#include "raytrace/bounce.glsl"
#include LOBE  // lobes/phong.glsl, or another specular term's

// Of going on in each way. They add up to 1.
struct Chances {
    float diffuse, behind, highlight, mirror, glass;
};

struct Brdf {
    Surface surface;
    vec3 V, paint, gloss;
    Chances chances;
};

struct Scattering {
    Ray ray;
    vec3 weight;
    float density;
};

float brightness(vec3 color) {
    return (color.r + color.g + color.b) / 3.0;
}

// Each way is as likely as it is bright. There is no knowing where an edited shader is bright.
Brdf brdf_at(Surface surface, Shares shares, vec3 V) {
    Material m = surface.material;
    vec3 paint = paint_on(surface), gloss = gloss_on(surface);
    float grazing = FRESNEL != 0 || FACET_FRESNEL != 0 ? 0.02 + power(1.0 - abs(dot(surface.N, V)), 5.0) : 0.0;
    float lobe = shares.own * brightness(gloss * mix(m.specular, vec3(1.0), min(grazing, 1.0)));
    float matt = shares.own * brightness(paint * m.diffuse), least = EDITED != 0 ? 0.1 * shares.own : 0.0;
    float diffuse = matt + 0.03 * lobe + least, behind = (TRANSLUCENT != 0 ? m.translucency * matt : 0.0) + least;
    float mirror = brightness(vec3(shares.mirrored)), glass = shares.through;
    float total = max(diffuse + behind + lobe + mirror + glass, TINY);
    return Brdf(surface, V, paint, gloss, Chances(diffuse / total, behind / total, lobe / total, mirror / total, glass / total));
}

// The sum over the lights. k_a is 0 here, and k_e is counted when it is met.
vec3 from_lights(Brdf brdf) {
    front_at_hit = brdf.surface.front;
    Shade shade = illuminate(brdf.surface.material, brdf.surface.P, brdf.surface.N, brdf.V);
    return brdf.paint * shade.body + brdf.gloss * shade.highlight;
}

// f |N.L| in rgb, and in a the density with which scatter() chooses L.
vec4 response(Brdf brdf, vec3 L) {
    Material m = brdf.surface.material;
    vec3 N = brdf.surface.N, terms = brdf.paint * diffuse_term(m, N, L) + brdf.gloss * specular_term(m, N, L, brdf.V);
    float matt = (dot(N, L) > 0.0 ? brdf.chances.diffuse : brdf.chances.behind) * abs(dot(N, L)) / HALF_TURN;
    return vec4(terms / HALF_TURN, matt + brdf.chances.highlight * density_in_lobe(m, N, brdf.V, L));
}

// A blended or bumped N is not the triangle's own, so a direction can be above the one and below the other.
bool crosses_triangle(Surface surface, vec3 L) {
    return dot(surface.N, L) * dot(surface.side * surface.front, L) < 0.0;
}

// Such a direction is mirrored back out, or light would leak through walls. So a ray may stand for two directions.
vec4 response_to_ray(Brdf brdf, vec3 L) {
    vec3 twin = reflect(L, brdf.surface.front);
    vec4 own = crosses_triangle(brdf.surface, L) ? vec4(0.0) : response(brdf, L);
    return crosses_triangle(brdf.surface, twin) ? own + response(brdf, twin) : own;
}

Scattering scatter(Ray ray, Brdf brdf, Shares shares, vec2 u) {
    Surface surface = brdf.surface;
    Chances chance = brdf.chances;
    if (u.x < chance.mirror) return Scattering(reflected(ray, surface), vec3(shares.mirrored) / chance.mirror, 0.0);
    u.x -= chance.mirror;
    if (u.x < chance.glass) return Scattering(refracted(ray, surface), vec3(shares.through) / chance.glass, 0.0);
    u.x -= chance.glass;

    // What is left of u.x after each choice is still uniform, and is used again.
    vec3 L;
    if (u.x < chance.highlight) {
        L = in_lobe(surface.material, surface.N, brdf.V, vec2(min(u.x / chance.highlight, 0.9999999), u.y));
    } else {
        u.x -= chance.highlight;
        bool is_behind = u.x < chance.behind;
        u.x = is_behind ? u.x / chance.behind : (u.x - chance.behind) / max(chance.diffuse, TINY);
        L = around(is_behind ? -surface.N : surface.N, sqrt(max(1.0 - u.x, 1e-8)), u.y);
    }
    L = normalize(crosses_triangle(surface, L) ? reflect(L, surface.front) : L);
    vec4 f = response_to_ray(brdf, L);
    return Scattering(leaving(surface, L), f.a > 0.0 ? shares.own * f.rgb / f.a : vec3(0.0), f.a);
}
