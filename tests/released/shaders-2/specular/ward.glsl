// Ward 1992: a highlight with a different width along T and along B, as on brushed metal.
float highlight(Material material, vec3 N, vec3 L, vec3 V) {
    vec3 T = cross(material.grain, N);
    T = dot(T, T) > TINY ? unit(T) : square_to(N);  // where the grain points straight out, any T will do
    vec3 B = cross(N, T);
    vec3 H = unit(L + V);
    vec2 slope = vec2(dot(H, T), dot(H, B)) / (material.roughness * max(dot(H, N), TINY));
    // Near a silhouette a blended normal can face away from the eye, where the formula has no value.
    float grazing = dot(N, V) > 0.0 ? sqrt(dot(N, L) / max(dot(N, V), TINY)) : 0.0;
    return grazing * exp(-dot(slope, slope)) / (4.0 * material.roughness.x * material.roughness.y);
}
