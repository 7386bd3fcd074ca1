// With no environment, the sky is I_a in every direction. The BRDF's own choice cannot be bettered by aiming.
#include "pathtrace/brdf.glsl"

vec3 sky_met(Ray ray, float density) {
    return ambient_light;
}

vec3 from_the_sky(Brdf brdf, vec2 u) {
    return vec3(0.0);
}
