// Exposure, and a tone map, which squeezes every intensity into 0..1 so that none is clipped.

#replace intensity_at
uniform float exposure;  // in stops: each doubles I

vec3 tone_none(vec3 I) {
    return I;
}

// Reinhard et al. 2002.
vec3 tone_reinhard(vec3 I) {
    return I / (1.0 + I);
}

// Narkowicz 2016, after ACES: like film, it also deepens the shadows.
vec3 tone_filmic(vec3 I) {
    I *= 0.6;
    return min(I * (2.51 * I + 0.03) / (I * (2.43 * I + 0.59) + 0.14), 1.0);
}

vec4 intensity_at(ivec2 pixel) {
    vec4 I = usual_intensity_at(pixel);
    return vec4(TONE_MAP(clamp(exp2(exposure) * I.rgb, 0.0, 1e9)), I.a);
}
