// Many programs leave out the test of N.L, so a light behind a surface can still make a highlight.

#replace specular_term
vec3 specular_term(Material material, vec3 N, vec3 L, vec3 V) {
    if (dot(N, L) > 0.0) return usual_specular_term(material, N, L, V);
    return W(material, N, L) * highlight(material, N, L, V) * max(energy_factor(material, N, L), 0.0);
}
