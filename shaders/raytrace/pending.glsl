// The rays that wait their turn, and stopping part way through them.
//
// A draw that runs too long is cut off by the driver. So a pixel that has used up its steps
// leaves a bookmark, and the next draw goes on from there. The bookmark is a ray's number in
// a depth-first count of the full tree, from which the rays that lead to it can be found again.
#include "raytrace/hierarchy.glsl"
#include "raytrace/overrun.glsl"
#include "raytrace/ray.glsl"

const bool REFRACTION = true, REFLECTION = false;
const uint FINISHED = 0u, OVERRUN = 0xffffffffu;
const float FAINTEST = 1.0 / 8192.0;  // a ray of less weight cannot change a pixel

uniform int bounces;
uniform float first_weight;
uniform int step_budget;
uniform bool resuming;
uniform usampler2D bookmarks;

struct Pending {
    Ray ray;
    WEIGHT weight;
    int bounces;
    uint number;  // the eye ray's is 1
};

Pending current;
Pending stack[MOST_PENDING];
int waiting = 0;
uint resume_at = 1u, stopped_at = FINISHED;
float lost_cover = 0.0;

void start_with(Ray ray) {
    if (resuming) resume_at = texelFetch(bookmarks, ivec2(gl_FragCoord.xy), 0).r;
    stack[0] = Pending(ray, WEIGHT(1.0), 0, 1u);
    waiting = resume_at == FINISHED ? 0 : 1;
}

bool next(out Ray ray) {
    if (waiting == 0) return false;
    current = stack[--waiting];
    ray = current.ray;
    if (steps_taken > step_budget && current.number > resume_at) stopped_at = current.number;
    return stopped_at == FINISHED;
}

// Nothing for a ray that an earlier draw counted. A reflection adds light, but hides no background.
vec4 weight_of_this_ray() {
    vec3 weight = vec3(current.weight);
    bool only_refracted = current.number == uint(current.bounces + 1);
    return current.number < resume_at ? vec4(0.0) : first_weight * vec4(weight, only_refracted ? weight.r : 0.0);
}

void follow(bool kind, Ray ray, WEIGHT share) {
    WEIGHT weight = current.weight * share;
    if (current.bounces == bounces || all(lessThan(vec3(weight), vec3(FAINTEST)))) {
        if (kind == REFRACTION) lost_cover += float(share) * weight_of_this_ray().a;
        return;
    }
    uint rays_in_branch = (1u << uint(bounces - current.bounces)) - 1u;
    uint number = current.number + 1u + (kind == REFRACTION ? 0u : rays_in_branch);
    if (number + rays_in_branch > resume_at) stack[waiting++] = Pending(ray, weight, current.bounces + 1, number);
}

// A ray past the last bounce brings black, which is not the same as being see-through.
float cover_of_lost_rays() {
    return lost_cover;
}

uint where_to_resume() {
    return has_overrun() ? OVERRUN : stopped_at;
}
