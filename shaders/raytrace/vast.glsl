// For a small object on a floor that is all but infinite. The usual tests are good to a share of the whole
// scene's size, which may be more than the object's own. These are good to a share of the distance from the
// origin, which lies among the small objects.

#replace distance_to
vec3 normal_of(int triangle) {
    vec3 a = corner(triangle, 0).xyz;
    return unit(cross(unit(corner(triangle, 1).xyz - a), unit(corner(triangle, 2).xyz - a)));
}

// The corners still say whether it is hit, but the plane's equation says where.
float distance_to(int triangle, vec3 origin, mat3 frame, out int material, out vec3 weights) {
    vec3 a = (corner(triangle, 0).xyz - origin) * frame;
    vec3 b = (corner(triangle, 1).xyz - origin) * frame;
    vec3 c = (corner(triangle, 2).xyz - origin) * frame;
    material = int(corner(triangle, 0).w);
    weights = weights_at_crossing(a, b, c);
    vec3 normal = normal_of(triangle);
    float slope = dot(normal, frame[2]), t = dot(normal, corner(triangle, 0).xyz - origin) / slope;
    t = clamp(t, min(a.z, min(b.z, c.z)), max(a.z, max(b.z, c.z)));  // a sliver has no sure plane
    met_rear = passes_left(a, b);
    bool inside = met_rear == passes_left(b, c) && met_rear == passes_left(c, a);
    return inside && slope != 0.0 && t > 0.0 ? t : MISS;
}

#replace nearest_hit
Hit nearest_hit(vec3 origin, vec3 direction) {
    clearance = 2e-6 * length(origin) + TINY;
    return usual_nearest_hit(origin, direction);
}

#replace surface_at
Surface surface_at(Ray ray, Hit hit) {
    Surface surface = usual_surface_at(ray, hit);
    vec3 a = corner(hit.triangle, 0).xyz, P = ray.origin + hit.distance * ray.direction;
    surface.P = P - dot(surface.front, P - a) * surface.front;
    vec3 reach = max(abs(a), max(abs(corner(hit.triangle, 1).xyz), abs(corner(hit.triangle, 2).xyz)));
    clearance = 5e-7 * dot(abs(surface.front), reach) + 2e-6 * length(surface.P) + TINY;
    return surface;
}
