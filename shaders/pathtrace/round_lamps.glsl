// A true sphere that glows is aimed at evenly over the cone that it fills, in its own space, where it is round.

#replace aim_at
// 1 - cos of half the cone's angle. From on it or inside it, it may be in any direction.
float opening_of(vec3 to_centre) {
    float sine_squared = 1.0 / max(dot(to_centre, to_centre), TINY);
    return sine_squared > 0.998 ? 2.0 : sine_squared / (1.0 + sqrt(1.0 - sine_squared));
}

Ray aim_at(int triangle, Surface from, vec2 u, out float reach, out vec3 weights) {
    if (!is_sphere(triangle)) return usual_aim_at(triangle, from, u, reach, weights);
    int material = int(corner(triangle, 0).w);
    vec3 to_centre = matrix_of(material, TO_SPHERE) * (centre_of(material) - from.P), axis = normalize(to_centre + TINY);
    float drop = u.x * opening_of(to_centre);  // 1 - cos keeps digits that cos would lose
    vec3 own = (1.0 - drop) * axis + sqrt(drop * (2.0 - drop)) * around(axis, 0.0, u.y);
    Ray ray = leaving(from, normalize(matrix_of(material, TO_SCENE) * own));
    reach = distance_to_sphere(triangle, ray.origin, ray.direction, 0.0, weights);
    return ray;
}

#replace density_of_aim
// A stretch spreads directions apart, or crowds them together.
float density_of_aim(int triangle, Surface lamp, Ray ray, float reach) {
    if (!is_sphere(triangle)) return usual_density_of_aim(triangle, lamp, ray, reach);
    mat3 to_sphere = matrix_of(lamp.material_number, TO_SPHERE);
    float speed = length(to_sphere * ray.direction), crowding = abs(determinant(to_sphere / speed));
    float area = 4.0 * HALF_TURN * pow(crowding, -2.0 / 3.0) / (speed * speed);
    float chance = area * brightness(material_numbered(lamp.material_number).emission) / lamp_power;
    float cone = 2.0 * HALF_TURN * opening_of(to_sphere * (centre_of(lamp.material_number) - ray.origin));
    return reach < MISS ? chance * crowding / cone : 0.0;
}
