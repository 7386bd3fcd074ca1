// Phong 1975: brightest where the eye looks straight back along the mirrored ray R.
float highlight(Material material, vec3 N, vec3 L, vec3 V) {
    vec3 R = 2.0 * dot(N, L) * N - L;
    return smoothstep(0.1, 0.5, power(dot(V, R), material.shininess));
}

// For energy.glsl: makes the lobe reflect exactly k_s of light that arrives head on.
float normalisation(float n) {
    return (n + 2.0) / 2.0;
}
