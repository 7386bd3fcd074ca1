// Finding what a ray meets, in a bounding volume hierarchy. Nodes are stored depth first: a ray that
// enters a box goes on to the next node, and one that misses it jumps past all that is inside.
#include "raytrace/maps.glsl"
#include "raytrace/triangle.glsl"

const int NONE = -1;
// Points are good to about 3e-7 in a scene of radius 1. A ray starts this far off a surface, to be sure to miss it.
float clearance = 4e-6;

uniform int node_count;

int steps_taken = 0;
vec3 front_at_hit;  // for the shadow rays that leave it

struct Hit {
    int triangle;
    float distance;
};

vec3 clear_of(vec3 P, vec3 normal, vec3 direction) {
    return P + clearance * (dot(normal, direction) < 0.0 ? -normal : normal);
}

vec3 reciprocal(vec3 direction) {
    return 1.0 / mix(direction, vec3(TINY), lessThan(abs(direction), vec3(TINY)));
}

// Kay and Kajiya 1986: a ray is in the box while it is between all three pairs of its sides.
bool enters_box(vec3 low, vec3 high, vec3 origin, vec3 per_unit, float reach) {
    vec3 a = (low - origin) * per_unit, b = (high - origin) * per_unit;
    vec3 enter = min(a, b), leave = max(a, b);
    return max(max(enter.x, enter.y), max(enter.z, 0.0)) <= min(min(leave.x, leave.y), min(leave.z, reach));
}

// Moves on to the next triangle whose box the ray enters within `reach`.
int next_candidate(inout int node, vec3 origin, vec3 per_unit, float reach) {
    int triangle = NONE;
    while (triangle == NONE && node < node_count) {
        ivec4 low = texelFetch(nodes, texel(2 * node), 0), high = texelFetch(nodes, texel(2 * node + 1), 0);
        bool enters = enters_box(intBitsToFloat(low.xyz), intBitsToFloat(high.xyz), origin, per_unit, reach);
        triangle = enters ? low.w : NONE;
        node = enters ? node + 1 : high.w;
        steps_taken++;
    }
    return triangle;
}

// Where glass stands on an opaque floor, or two polygons lie back to back, both are at one distance.
// Counting glass, and a rear, as a little farther settles it.
float handicap(int material, float t) {
    float for_rear = met_rear ? clearance + 1e-6 * t : 0.0;
    return TRANSPARENT != 0 && of_material(material, 1).w > 0.0 ? for_rear + 2.0 * clearance : for_rear;
}

// A ray that has been bent into glass must find its way out again, through a rear.
bool is_one_sided(int material) {
    if (ONE_SIDED == 0) return false;
    bool bends = REFRACTS != 0 && of_material(material, 1).w > 0.0 && of_material(material, 5).x != 1.0;
    return of_material(material, SIDES).x == 0.0 && !bends;
}

// A ray that passes through a cut-out, or a one-sided rear, has met nothing. So that costs it no bounce.
bool is_seen(int triangle, int material, vec3 weights) {
    return !(met_rear && is_one_sided(material)) && alpha_at(triangle, material, weights) > 0.0;
}

Hit nearest_hit(vec3 origin, vec3 direction) {
    Hit hit = Hit(NONE, MISS);
    mat3 frame = frame_of(direction);
    vec3 per_unit = reciprocal(direction), weights;
    int node = 0, triangle, material;
    while ((triangle = next_candidate(node, origin, per_unit, hit.distance)) != NONE) {
        float t = distance_to(triangle, origin, frame, material, weights);
        t += handicap(material, t);
        if (t < hit.distance && is_seen(triangle, material, weights)) hit = Hit(triangle, t);
    }
    return hit;
}

float let_through(int triangle, vec3 origin, mat3 frame, float reach) {
    int material;
    vec3 weights;
    if (distance_to(triangle, origin, frame, material, weights) >= reach) return 1.0;
    if (!met_rear && is_one_sided(material)) return 1.0;  // the light comes the other way, through the rear
    return mix(1.0, of_material(material, 4).w, alpha_at(triangle, material, weights));
}

// The share of light that gets through all the surfaces within `reach`.
float transmission(vec3 origin, vec3 direction, float reach) {
    float through = 1.0;
    mat3 frame = frame_of(direction);
    vec3 per_unit = reciprocal(direction);
    int node = reach > 0.0 ? 0 : node_count, triangle;
    while ((triangle = next_candidate(node, origin, per_unit, reach)) != NONE) {
        through *= let_through(triangle, origin, frame, reach);
        if (through == 0.0) node = node_count;
    }
    return through;
}
