// With shadows off, every light reaches every point.
float visibility(int light, vec3 P, vec3 N, vec3 L) {
    return 1.0;
}
