// Fixed-function OpenGL clamps I at each vertex, so what is too bright there does not spread across the polygon.

#replace illuminate
Shade illuminate(Material material, vec3 P, vec3 N, vec3 V) {
    Shade shade = usual_illuminate(material, P, N, V);
    vec3 matt = clamp(material.emission + shade.body, 0.0, 1.0);
    vec3 whole = clamp(material.emission + shade.body + shade.highlight, 0.0, 1.0);
    return Shade(matt - material.emission, whole - matt);  // k_e is added later
}
