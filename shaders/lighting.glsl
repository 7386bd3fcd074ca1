// The lighting equation. Every shading mode calls illuminate(); they differ only in where.
//
//     I = k_e + k_a I_a + sum over lights of  I_l f_att f_spot (diffuse + specular)
//
// P is a point on the surface, N its normal, L points to the light and V to the eye.
// All are in world space, and N, L and V have length 1. painted() adds k_e at the very end.

#include "material.glsl"
#include "lights.glsl"
#include SPECULAR_TERM  // specular/phong.glsl or specular/blinn.glsl

uniform vec3 ambient_light;  // I_a

// Lambert 1760: a tilted surface spreads the same light over more area.
vec3 diffuse_term(Material material, vec3 N, vec3 L) {
    return material.diffuse * max(dot(N, L), 0.0);
}

// A light behind the surface makes no highlight.
vec3 specular_term(Material material, vec3 N, vec3 L, vec3 V) {
    return dot(N, L) > 0.0 ? material.specular * highlight(material, N, L, V) : vec3(0.0);
}

Shade illuminate(Material material, vec3 P, vec3 N, vec3 V) {
    Shade shade = Shade(material.ambient * ambient_light, vec3(0.0));
    for (int i = 0; i < light_count; i++) {
        Incident light = incident(lights[i], P);
        shade.body += light.intensity * diffuse_term(material, N, light.L);
        shade.highlight += light.intensity * specular_term(material, N, light.L, V);
    }
    return shade;
}
