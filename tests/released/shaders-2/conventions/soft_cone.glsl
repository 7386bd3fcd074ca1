// A spot that fades out between an inner cone and its cutoff, evenly in the cosine.

#replace cone_falloff
float cone_falloff(Light light, vec3 L) {
    float inside = (dot(light.direction, -L) - light.cos_cutoff) * light.sharpness;
    return usual_cone_falloff(light, L) * clamp(inside, 0.0, 1.0);
}
