// Phong 1975: brightest where the eye looks straight back along the mirrored ray R.
float highlight(Material material, vec3 N, vec3 L, vec3 V) {
    vec3 R = 2.0 * dot(N, L) * N - L;
    return power(dot(V, R), material.shininess);
}
