// Choosing a direction at random. Each `u` is two numbers, uniform in 0..1. A density is a chance per steradian.
#include "maths.glsl"

const float HALF_TURN = 3.14159265;  // pi, by a name that an edited shader is unlikely to have taken

// The direction with this cosine to the axis, a share of a turn around it.
vec3 around(vec3 axis, float cosine, float turn) {
    vec3 x = square_to(axis), y = cross(axis, x);
    float sine = sqrt(max(1.0 - cosine * cosine, 0.0)), angle = 2.0 * HALF_TURN * turn;
    return cosine * axis + sine * (cos(angle) * x + sin(angle) * y);
}

// With a density in proportion to the n-th power of the cosine.
vec3 near_axis(vec3 axis, float n, vec2 u) {
    return around(axis, power(1.0 - u.x, 1.0 / (n + 1.0)), u.y);
}

float density_near_axis(vec3 axis, float n, vec3 direction) {
    float cosine = min(dot(axis, direction), 1.0);
    return cosine > 0.0 ? (n + 1.0) * power(cosine, n) / (2.0 * HALF_TURN) : 0.0;
}

// L turns twice as far as the H that mirrors it, so its density is less.
float density_of_mirrored(float density_of_H, vec3 V, vec3 H) {
    return density_of_H / (4.0 * max(dot(V, H), 1e-6));
}
