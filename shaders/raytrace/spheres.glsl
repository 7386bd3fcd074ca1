// True spheres. Each stands in the tables as one triangle, whose first two corners are those of its box.
// In place of three weights, a point on it is known by its place on the unit sphere, in the object's own space.

#replace blended
// Its rows: from the sphere's own space into the scene, and back. Its centre is in their w.
const int TO_SCENE = 40, TO_SPHERE = 43;

bool is_sphere(int triangle) { return corner(triangle, 1).w < 0.0; }

mat3 matrix_of(int material, int first) {
    return mat3(of_material(material, first).xyz, of_material(material, first + 1).xyz, of_material(material, first + 2).xyz);
}

vec3 centre_of(int material) {
    return vec3(of_material(material, TO_SCENE).w, of_material(material, TO_SCENE + 1).w, of_material(material, TO_SCENE + 2).w);
}

// A sphere's "vertices" are -1 and its material. It gives what a vertex of the built-in mesh would hold there.
vec4 blended(ivec3 v, int k, vec3 on_sphere) {
    if (v.x >= 0) return usual_blended(v, k, on_sphere);
    const float PI = 3.14159265;
    vec3 p = on_sphere, east = length(p.xz) > TINY ? unit(vec3(p.z, 0.0, -p.x)) : vec3(1.0, 0.0, 0.0);
    vec2 uv = vec2(0.5 + atan(-east.z, east.x) / (2.0 * PI), atan(length(p.xz), -p.y) / PI);
    if (k == 0) return vec4(centre_of(v.y) + matrix_of(v.y, TO_SCENE) * p, uv.x);
    if (k == 2) return vec4(1.0, 1.0, 1.0, 0.0);
    if (k == 5) return vec4(uv, 1.0, 0.0);
    vec3 direction = k == 1 ? p : k == 3 ? east : cross(p, east);
    return vec4(normalize(direction * matrix_of(v.y, TO_SPHERE)), k == 3 ? uv.x : uv.y);
}

#replace distance_to
// Where the ray enters and leaves. Going by way of its nearest point to the centre loses fewest digits (Hearn and Baker).
vec2 crossings(int material, vec3 origin, vec3 direction, out vec3 first, out vec3 second) {
    mat3 to_sphere = matrix_of(material, TO_SPHERE);
    vec3 o = to_sphere * (origin - centre_of(material)), d = to_sphere * direction;
    float speed = length(d), to_nearest = -dot(o, d / speed);
    vec3 nearest = o + to_nearest * d / speed;
    float half_chord = sqrt(max(1.0 - dot(nearest, nearest), 0.0));
    first = unit(nearest - half_chord * d / speed);
    second = unit(nearest + half_chord * d / speed);
    return half_chord > 0.0 ? (to_nearest + vec2(-half_chord, half_chord)) / speed : vec2(-1.0);
}

// The first crossing beyond `passed`.
float distance_to_sphere(int triangle, vec3 origin, vec3 direction, float passed, out vec3 on_sphere) {
    int material = int(corner(triangle, 0).w);
    vec3 first, second;
    vec2 t = crossings(material, origin, direction, first, second);
    bool enters = t.x > passed && alpha_at(triangle, material, first) > 0.0;
    on_sphere = enters ? first : second;
    met_rear = !enters;
    return enters ? t.x : t.y > passed ? t.y : MISS;
}

float distance_to(int triangle, vec3 origin, mat3 frame, out int material, out vec3 weights) {
    if (!is_sphere(triangle)) return usual_distance_to(triangle, origin, frame, material, weights);
    material = int(corner(triangle, 0).w);
    return distance_to_sphere(triangle, origin, frame[2], 0.0, weights);
}

#replace let_through
// A shadow ray may cross a sphere twice.
float let_through(int triangle, vec3 origin, mat3 frame, float reach) {
    float through = usual_let_through(triangle, origin, frame, reach);
    if (!is_sphere(triangle) || through == 0.0) return through;
    int material = int(corner(triangle, 0).w);
    vec3 on_sphere;
    float first = distance_to_sphere(triangle, origin, frame[2], 0.0, on_sphere);
    if (distance_to_sphere(triangle, origin, frame[2], first, on_sphere) >= reach) return through;
    return through * mix(1.0, of_material(material, 4).w, alpha_at(triangle, material, on_sphere));
}

#replace surface_at
// How the UVs change as a ray moves this far to one side. The seam is no step.
vec4 step_on_sphere(Surface surface, vec3 direction, vec3 aside) {
    float facing = max(abs(dot(direction, surface.front)), 0.05) * -surface.side;
    vec3 along = aside - direction * dot(aside, surface.front) / facing;
    vec3 moved = unit(surface.weights + matrix_of(surface.material_number, TO_SPHERE) * along);
    vec4 change = uvs_at(surface.vertices, moved) - uvs_at(surface.vertices, surface.weights);
    return change - round(change);
}

Surface surface_at(Ray ray, Hit hit) {
    if (!is_sphere(hit.triangle)) return usual_surface_at(ray, hit);
    Surface surface;
    surface.material_number = int(corner(hit.triangle, 0).w);
    surface.vertices = ivec3(-1, surface.material_number, 0);
    distance_to_sphere(hit.triangle, ray.origin, ray.direction, 0.0, surface.weights);
    surface.P = blended(surface.vertices, 0, surface.weights).xyz;
    surface.front = blended(surface.vertices, 1, surface.weights).xyz;
    surface.side = dot(surface.front, ray.direction) < 0.0 ? 1.0 : -1.0;
    surface.ray_width = ray.width + pixel_angle * hit.distance;
    mat3 aside = surface.ray_width * frame_of(ray.direction);
    mat2x4 steps = mat2x4(step_on_sphere(surface, ray.direction, aside[0]), step_on_sphere(surface, ray.direction, aside[1]));
    surface.footprint = Footprint(uvs_at(surface.vertices, surface.weights), steps);
    surface.alpha = alpha_at(hit.triangle, surface.material_number, surface.weights);
    surface.material = material_at(surface);
    surface.N = normal_at(surface, surface.weights);
#if VAST
    clearance = 2e-6 * length(max(abs(corner(hit.triangle, 0).xyz), abs(corner(hit.triangle, 1).xyz)));
#endif
    return surface;
}

#replace shading_point
// It has no polygons and no vertices, so in every mode it is lit at the hit.
ShadingPoint shading_point(Surface surface, Ray ray, int k) {
    if (surface.vertices.x >= 0) return usual_shading_point(surface, ray, k);
    front_at_hit = surface.front;
#if FLAT_SHADING
    warp_at_hit = 0.0;
#endif
    return ShadingPoint(surface.P, surface.N, -ray.direction, 1.0 / float(POINT_COUNT));
}
