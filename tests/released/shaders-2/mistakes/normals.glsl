// The ways to get a normal from the object's own space into the world wrong.

vec3 transformed_normal(vec3 n) {
    if (normal_not_transformed) return n;
    vec3 N = normal_by_model_matrix || normal_as_point ? mat3(placement.model) * n : n * mat3(placement.to_object);
    return normal_as_point ? N + placement.model[3].xyz : N;
}

// For where only the right normal is at hand.
vec3 own_normal(vec3 N) {
    return normalize(N * mat3(placement.model) + 1e-30);
}

#replace world_normal in vert
vec3 world_normal(vec3 normal) {
    if (FLAT_SHADING != 0) return usual_world_normal(normal);  // it must first say which side is seen
    vec3 N = transformed_normal(normal);
    return unit_vertex_normals ? unit(N) : N;
}

#replace normal_at
vec3 normal_at(Surface surface, vec3 weights) {
    vec3 bumped = usual_normal_at(surface, weights), blend = vec3(0.0);
    if (FLAT_SHADING != 0) return bumped;
    for (int k = 0; k < 3; k++) {
        bool on_sphere = surface.vertices.x < 0;
        vec3 N = transformed_normal(own_normal(blended(surface.vertices, 1, on_sphere ? weights : mat3(1.0)[k]).xyz));
        blend += (on_sphere ? 1.0 / 3.0 : weights[k]) * (unit_vertex_normals ? unit(N) : N);
    }
    normal_length = length(blend);
    return unit(bumped + surface.side * (unit(blend) - unit(blended(surface.vertices, 1, weights).xyz)));
}

#replace surface_at
Surface surface_at(Ray ray, Hit hit) {
    int material = int(corner(hit.triangle, 0).w);
    for (int k = 0; k < 4; k++) {
        placement.model[k] = of_material(material, MATERIAL_TEXELS - 9 + k);
        placement.to_object[k] = of_material(material, MATERIAL_TEXELS - 5 + k);
    }
    return usual_surface_at(ray, hit);
}
