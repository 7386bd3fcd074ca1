// GLSL leaves a few corners of arithmetic undefined, and real GPUs answer them with NaN.

const float TINY = 1e-12;  // far below one float step of a scene, which is scaled to radius 1

// max(x, 0) to the power n. pow() is undefined for a negative x and for 0 to the power 0.
float power(float x, float n) {
    if (n == 0.0) return 1.0;
    return x > 0.0 ? pow(x, n) : 0.0;
}

// normalize(), except that a zero vector stays zero.
vec3 unit(vec3 v) {
    return v * inversesqrt(max(dot(v, v), TINY * TINY));
}

// Some unit vector at right angles to the unit vector v.
vec3 square_to(vec3 v) {
    return normalize(cross(v, abs(v.y) < 0.9 ? vec3(0.0, 1.0, 0.0) : vec3(1.0, 0.0, 0.0)));
}
