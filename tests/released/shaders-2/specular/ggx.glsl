// Walter et al. 2007: a surface is a field of tiny mirrors. Those that face along H send the light to the eye.

// Smith 1967: at a grazing angle the mirrors hide each other.
float masking(float cosine, float alpha_squared) {
    return max(cosine + sqrt(alpha_squared + (1.0 - alpha_squared) * cosine * cosine), 1e-6);
}

// Pi (N.L) D Vis. The roughness alpha is chosen to make a highlight about as wide as Blinn's with the same n.
float highlight(Material material, vec3 N, vec3 L, vec3 V) {
    float alpha_squared = 2.0 / (material.shininess + 2.0);
    vec3 H = unit(L + V), sideways = cross(N, H);
    float spread = max(alpha_squared * dot(N, H) * dot(N, H) + dot(sideways, sideways), TINY);
    float pi_D = alpha_squared / (spread * spread);
    return dot(N, L) * pi_D / (masking(dot(N, L), alpha_squared) * masking(dot(N, V), alpha_squared));
}

// F. Each mirror has its own angle of incidence, between L and H.
vec3 facet_fresnel(vec3 k_s, vec3 L, vec3 V) {
    return k_s + (1.0 - k_s) * power(1.0 - dot(V, unit(L + V)), 5.0);
}
