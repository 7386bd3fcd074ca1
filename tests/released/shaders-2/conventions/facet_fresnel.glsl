// GGX's coefficient is F, which depends on the eye as W does not.

#replace specular_term
vec3 specular_term(Material material, vec3 N, vec3 L, vec3 V) {
    material.specular = facet_fresnel(material.specular, L, V);
    return usual_specular_term(material, N, L, V);
}
