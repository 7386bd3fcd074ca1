// The wrong diffuse and specular terms.

#replace highlight
float highlight(Material material, vec3 N, vec3 L, vec3 V) {
    float value = usual_highlight(material, N, L, V);
    if (LOBE_IS_A_POWER != 0 && (reflection_reversed || half_vector_not_unit || highlight_from_v_dot_l || highlight_not_clamped)) {
        vec3 R = highlight_from_v_dot_l ? L : 2.0 * dot(N, L) * N - L;
        vec3 H = half_vector_not_unit ? (L + V) / 2.0 : unit(L + V);
        float cosine = LOBE_IS_BLINNS != 0 ? dot(N, H) : dot(V, reflection_reversed ? -R : R);
        value = power(highlight_not_clamped ? abs(cosine) : cosine, material.shininess);
    }
    return min(value, 1e12);  // a power of a long vector can pass what a float holds
}

#replace diffuse_term
vec3 diffuse_term(Material material, vec3 N, vec3 L) {
    vec3 negative = diffuse_not_clamped ? material.diffuse * min(dot(N, wrong_L), 0.0) : vec3(0.0);
    return usual_diffuse_term(material, N, wrong_L) + negative;
}

#replace specular_term
vec3 specular_term(Material material, vec3 N, vec3 L, vec3 V) {
    return usual_specular_term(material, N, wrong_L, V) / (highlight_not_attenuated ? last_f_att : 1.0);
}
