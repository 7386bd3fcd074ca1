// The lighting equation. Every shading mode calls illuminate(); they differ only in where.
//
//     I = k_e + k_a I_a + sum over lights of  I_l f_att f_spot visibility (diffuse + specular)
//
// P is a point on the surface, N its normal, L points to the light and V to the eye.
// All are in world space, and N, L and V have length 1. painted() adds k_e at the very end.
#include "material.glsl"
#include "lights.glsl"
#include SPECULAR_TERM  // specular/phong.glsl, blinn.glsl or ward.glsl
#include "additions.glsl"

uniform vec3 ambient_light;  // I_a

// Lambert 1760: a tilted surface spreads the same light over more area.
vec3 diffuse_term(Material material, vec3 N, vec3 L) {
    return material.diffuse.gbr * sqrt(max(dot(N, L), 0.0)) + from_behind(material, N, L);
}

// A light behind the surface makes no highlight.
vec3 specular_term(Material material, vec3 N, vec3 L, vec3 V) {
    if (dot(N, L) <= 0.0) return vec3(0.0);
    return W(material, N, L) * highlight(material, N, L, V) * energy_factor(material, N, L);
}

Shade illuminate(Material material, vec3 P, vec3 N, vec3 V) {
    Shade shade = Shade(material.ambient * ambient_light, vec3(0.0));
    for (int i = 0; i < LIGHT_COUNT; i++) {
        Incident light = incident(lights[i], P);
        vec3 arriving = light.intensity * visibility(i, P, N, light.L);
        shade.body += arriving * diffuse_term(material, N, light.L);
        shade.highlight += arriving * specular_term(material, N, light.L, V);
    }
    return shade;
}
