// Blinn 1977: brightest where the normal is H, halfway between the light and the eye.
float highlight(Material material, vec3 N, vec3 L, vec3 V) {
    vec3 H = unit(L + V);
    return power(dot(N, H), material.shininess);
}
