// One factor of the equation alone, for the first light. It takes the place of illuminate().
// The other factors are switched off, and the answer goes in the highlight, which paint does not colour.

#replace illuminate
vec3 normals(Incident light, vec3 P, vec3 N) { return 0.5 + 0.5 * N; }
vec3 cosine(Incident light, vec3 P, vec3 N) { return light.intensity * max(dot(N, light.L), 0.0); }
vec3 arriving(Incident light, vec3 P, vec3 N) { return light.intensity; }

// A side that faces away from the light is in the shadow of its own object.
vec3 unshadowed(Incident light, vec3 P, vec3 N) {
    return dot(N, light.L) > 0.0 ? light.intensity * visibility(0, P, N, light.L) : vec3(0.0);
}

Shade illuminate(Material material, vec3 P, vec3 N, vec3 V) {
    Incident light = Incident(N, vec3(0.0));
    if (light_count > 0) light = incident(lights[0], P);
    return Shade(vec3(0.0), FACTOR(light, P, N));
}
