// The path that is being followed, and the sum of the pixel's paths so far.
//
// When a path ends, the next one starts in the same loop. So a pixel never waits for a neighbour's longer path.
#include "pathtrace/brdf.glsl"
#include "pathtrace/sobol.glsl"
#include "raytrace/eye.glsl"
#include "raytrace/overrun.glsl"
#include "sky/background.glsl"

const int MET = 0, LIGHTS = 1, AIMED = 2;                              // the ways in which a path finds light
const int IN_PIXEL = 0, LAMP = 1, THE_SKY = 2, DIRECTION = 3, FATE = 4;  // what it needs random numbers for

uniform int bounces;
uniform int first_path, path_count;
uniform int seed;
uniform ivec2 bottom_left;  // of this tile, in the picture, whose rows count from the top

struct Path {
    Ray ray;
    vec3 weight;    // what the light along this ray counts for in the pixel
    float density;  // with which the ray's direction was chosen; 0 if there was no choice
    int bounces;    // so far
    int number;
};

Path path = Path(Ray(vec3(0.0), vec3(0.0), 0.0, 0), vec3(0.0), 0.0, 0, 0);
int paths_started = 0;
vec4 sum_of_paths = vec4(0.0);

ivec2 this_pixel() {
    return bottom_left + ivec2(gl_FragCoord.xy) * ivec2(1, -1);
}

vec2 numbers_for(int use) {
    uint pixel = scrambled(uint(this_pixel().x + 65536 * this_pixel().y) + scrambled(uint(seed) + 1u));
    return sobol(path.number, scrambled(pixel + uint(8 * path.bounces + use)));
}

// The rays have no width, so textures are not blurred. The mean over the pixel does that.
void start_path() {
    path.number = first_path + paths_started++;
    path.bounces = 0;
    Ray ray = eye_ray(floor(gl_FragCoord.xy) + numbers_for(IN_PIXEL));
    path = Path(Ray(ray.origin, ray.direction, 0.0, 1), vec3(1.0), 0.0, 0, path.number);
    sum_of_paths.a += 1.0;
}

void end_path() {
    path.weight = vec3(0.0);
}

bool path_goes_on() {
    if (path.weight == vec3(0.0) && paths_started < path_count) start_path();
    return path.weight != vec3(0.0);
}

void gather(int way, vec3 light) {
    sum_of_paths.rgb += path.weight * light;
}

// Only a ray straight from the eye brings the background.
void escape(vec3 sky) {
    vec4 behind = background_along(path.ray.direction);
    if (path.ray.from_eye == 1) sum_of_paths += vec4(path.weight * behind.rgb, path.weight.r * (behind.a - 1.0));
    else gather(MET, sky);
    end_path();
}

// Russian roulette (Arvo and Kirk 1990): a faint path may end, and those that survive count for more.
// Sparing the first bounce, and all above half weight, gave the least noise for the time.
void turn_path(Scattering next) {
    vec3 weight = path.weight * next.weight;
    float survival = path.bounces == 0 ? 1.0 : min(2.0 * max(weight.r, max(weight.g, weight.b)), 1.0);
    weight = numbers_for(FATE).x < survival ? weight / survival : vec3(0.0);
    path = Path(next.ray, weight, next.density, path.bounces + 1, path.number);
}
