// Point, directional and spot lights, each reduced to what arrives at one point.
#include "maths.glsl"

struct Light {
    vec3 position;
    bool directional;  // so far away that it has only a direction
    vec3 direction;    // the way the light travels
    float cos_cutoff;  // the edge of a spot's cone; below -1 for a light with no cone
    vec3 intensity;    // I_l
    float exponent;    // how fast a spot dims away from its axis
    vec3 attenuation;  // a0, a1, a2
    float sharpness;   // of a cone that has a soft edge
};

layout(std140) uniform Lights {
    int light_count;
    Light lights[MAX_LIGHTS];
};

struct Incident {
    vec3 L;
    vec3 intensity;  // I_l f_att f_spot
};

// f_att, at a distance d from the light.
float distance_falloff(Light light, float d) {
    vec3 a = light.attenuation;
    return 1.0 / (a[0] + a[1] * d + a[2] * d * d);
}

// f_spot (Warn 1983), where phi is the angle from the spot's axis.
float cone_falloff(Light light, vec3 L) {
    float cos_phi = dot(light.direction, -L);
    return cos_phi >= light.cos_cutoff ? power(cos_phi, light.exponent) : 0.0;
}

// The ANY_ macros let the compiler drop what none of the scene's lights needs.
Incident incident(Light light, vec3 P) {
    if (ANY_DIRECTIONAL != 0 && light.directional) return Incident(-light.direction, light.intensity);

    float d = max(distance(light.position, P), TINY);  // a light may sit exactly on a vertex
    vec3 L = (light.position - P) / d;
    float f_att = ANY_FALLOFF != 0 ? distance_falloff(light, d) : 1.0;
    float f_spot = ANY_SPOT != 0 ? cone_falloff(light, L) : 1.0;
    return Incident(L, light.intensity * f_att * f_spot);
}
