// Where a ray crosses a triangle, with no cracks between neighbours (after Woop, Benthin and Wald 2013).
// The corners are seen from the ray, so that it becomes the point (0, 0), and z is the distance along it.
#include "maths.glsl"
#include "raytrace/tables.glsl"

const float MISS = 1e30;

bool met_rear;  // at the last crossing that was worked out

mat3 frame_of(vec3 direction) {
    vec3 x = square_to(direction);
    return mat3(x, cross(direction, x), direction);
}

// Whether the ray passes left of the edge from a to b. The triangle on the other side has that edge from
// b to a and always gets the other answer, even on the edge itself. Subtracting first would not promise that.
bool passes_left(vec3 a, vec3 b) {
    float p = a.x * b.y, q = a.y * b.x;
    return p != q ? p > q : a.y != b.y ? a.y > b.y : a.x < b.x;
}

// The corners' weights at the crossing: the areas that it cuts the triangle into.
vec3 weights_at_crossing(vec3 a, vec3 b, vec3 c) {
    vec3 areas = abs(cross(vec3(a.x, b.x, c.x), vec3(a.y, b.y, c.y)));
    return areas / (areas.x + areas.y + areas.z);
}

float distance_to(int triangle, vec3 origin, mat3 frame, out int material, out vec3 weights) {
    vec4 first = corner(triangle, 0);
    material = int(first.w);
    vec3 a = (first.xyz - origin) * frame;
    vec3 b = (corner(triangle, 1).xyz - origin) * frame;
    vec3 c = (corner(triangle, 2).xyz - origin) * frame;
    met_rear = passes_left(a, b);
    bool inside = met_rear == passes_left(b, c) && met_rear == passes_left(c, a);
    weights = weights_at_crossing(a, b, c);
    float t = dot(weights, vec3(a.z, b.z, c.z));
    return inside && t > 0.0 ? t : MISS;
}
