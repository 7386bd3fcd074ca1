// Blinn 1977: brightest where the normal is H, halfway between the light and the eye.
float highlight(Material material, vec3 N, vec3 L, vec3 V) {
    vec3 H = unit(L + V);
    return power(dot(N, H), material.shininess);
}

// For energy.glsl: makes the lobe reflect exactly k_s of light that arrives head on.
float normalisation(float n) {
    return (n + 2.0) * (n + 4.0) / (8.0 * (exp2(-n / 2.0) + n));
}
