// The wrong N, L, V and d. The right P and L still find the shadows and the spot's cone.

vec3 point_used(vec3 P) {
    return position_in_object_space ? (placement.to_object * vec4(P, 1.0)).xyz : P;
}

#replace distance_falloff
float distance_from_eye = 1.0;

float distance_falloff(Light light, float d) {
    return last_f_att = usual_distance_falloff(light, attenuation_from_eye ? distance_from_eye : d);
}

#replace incident
Incident incident(Light light, vec3 true_P) {
    vec3 P = point_used(true_P);
    distance_from_eye = distance(eye_place.xyz, P);
    last_f_att = 1.0;
    Incident arriving = usual_incident(light, P);
    wrong_L = arriving.L;
    if (!light.directional) {
        if (light_vector_not_unit) wrong_L = (light.position - P) * world_scale;
        if (light_position_as_direction) wrong_L = unit(light.position - world_origin);
        arriving.L = unit(light.position - true_P);
    }
    if (light_vector_reversed) wrong_L = -wrong_L;
    return arriving;
}

#replace illuminate
Shade illuminate(Material material, vec3 P, vec3 N, vec3 V) {
    if (FLAT_SHADING != 0) N = transformed_normal(own_normal(N));
    N = normal_not_renormalised && FLAT_SHADING == 0 ? N * normal_length : unit(N);
    if (normal_in_view_space) N = world_to_view * N;
    wrong_N = normal_reversed ? -N : N;

    vec3 to_eye = (eye_at_origin ? world_origin : eye_place.xyz) - point_used(P);
    if (eye_at_origin || (position_in_object_space && eye_place.w > 0.0)) V = unit(to_eye);
    if (view_vector_not_unit) V *= length(to_eye) * world_scale;
    wrong_V = view_vector_reversed ? -V : V;
    return usual_illuminate(material, P, wrong_N, wrong_V);
}
