// Blinn 1978: light the surface as if it rose with this slope along T and along B.
#include "maths.glsl"

vec3 tilted(vec3 N, vec3 T, vec3 B, vec2 slope) {
    vec3 uphill = slope.x * unit(T - dot(T, N) * N) + slope.y * unit(B - dot(B, N) * N);
    return unit(N - uphill);
}
