// glTF's materials: how metallic and how rough a surface is, and how much ambient light reaches it, at each pixel.
#include "material.glsl"

struct Metal {
    vec3 base;       // the colour, before the paint
    float metallic;  // times the metal map's blue
    vec4 gives;      // 1 for each of k_a, k_d, k_s and n that it settles. The user has chosen the others
    float roughness; // times the metal map's green
    float occlusion; // how much the occlusion map counts
};

// A metal has no diffuse term, and its highlight has its colour. Anything else reflects 4% head on, as white.
Material with_metal(Material material, Metal metal, vec3 paint, vec3 metal_texel, vec3 occlusion_texel) {
    float m = metal.metallic * metal_texel.b, r = metal.roughness * metal_texel.g;
#if PHYSICAL
    vec3 k_s = mix(vec3(0.04), metal.base * paint, m);
    float n = max(2.0 / pow(max(r, 0.04), 4.0) - 2.0, 0.0);  // so that GGX's alpha is r squared
#else
    vec3 k_s = (1.0 - r) * mix(vec3(0.5), metal.base * paint, m);
    float n = clamp(0.5 / pow(max(r, 0.1), 4.0), 2.0, 1000.0);
#endif
    if (metal.gives.x > 0.0) material.ambient = metal.base * (1.0 - m);
    if (metal.gives.y > 0.0) material.diffuse = metal.base * (1.0 - m);
    if (metal.gives.z > 0.0) material.specular = k_s;
    if (metal.gives.w > 0.0) material.shininess = n;
    material.ambient *= mix(1.0, occlusion_texel.r, metal.occlusion);
    return material;
}
