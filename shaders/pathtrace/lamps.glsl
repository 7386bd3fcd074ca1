// A lamp is any triangle that glows. The more light one gives, the more often it is aimed at.
#include "pathtrace/aiming.glsl"

uniform isampler2D lamps;  // one texel each: the chances of all before it, those and its own, and its triangle
uniform int lamp_count;
uniform float lamp_power;  // the sum of area times brightness

vec3 glow_of(Surface surface) {
    return intensity(surface.material, Shade(vec3(0.0), vec3(0.0)), paint_on(surface), vec3(0.0));
}

mat3 corners_of(int triangle) {
    return mat3(corner(triangle, 0).xyz, corner(triangle, 1).xyz, corner(triangle, 2).xyz);
}

// The ray to an evenly chosen point of it.
Ray aim_at(int triangle, Surface from, vec2 u, out float reach, out vec3 weights) {
    float root = sqrt(u.x);
    weights = vec3(1.0 - root, root * u.y, root * (1.0 - u.y));
    vec3 target = corners_of(triangle) * weights, origin = clear_of(from.P, from.front, target - from.P);
    reach = distance(origin, target);
    return Ray(origin, unit(target - origin), 0.0, 0);
}

// A patch of it that is far away or seen from the side fills a small angle, so the density there is high.
float density_of_aim(int triangle, Surface lamp, Ray ray, float reach) {
    mat3 points = corners_of(triangle);
    vec3 front = unit(cross(unit(points[1] - points[0]), unit(points[2] - points[0])));
    float per_area = brightness(material_numbered(lamp.material_number).emission) / lamp_power;
    return per_area * reach * reach / max(abs(dot(front, ray.direction)), TINY);
}

vec3 glow_met(Ray ray, Hit hit, Surface surface, float density) {
    if (LAMPS == 0) return vec3(0.0);
    return glow_of(surface) * share_of_meeting(density, density_of_aim(hit.triangle, surface, ray, hit.distance));
}

// By halving the list. What is left of u is still uniform.
int chosen_lamp(inout float u) {
    int low = 0;
    for (int count = lamp_count; count > 1; count -= count / 2) {
        if (intBitsToFloat(texelFetch(lamps, texel(low + count / 2), 0).x) <= u) low += count / 2;
    }
    ivec4 lamp = texelFetch(lamps, texel(low), 0);
    vec2 range = intBitsToFloat(lamp.xy);
    u = clamp((u - range.x) / max(range.y - range.x, TINY), 0.0, 1.0);
    return lamp.z;
}

vec3 from_a_lamp(Brdf brdf, vec2 u) {
    if (LAMPS == 0 || lamp_count == 0) return vec3(0.0);
    int triangle = chosen_lamp(u.x);
    Surface lamp = brdf.surface;
    float reach;
    Ray ray = aim_at(triangle, brdf.surface, u, reach, lamp.weights);
    lamp.material_number = int(corner(triangle, 0).w);
    lamp.vertices = texelFetch(triangles, texel(triangle), 0).xyz;
    lamp.footprint = Footprint(uvs_at(lamp.vertices, lamp.weights), mat2x4(0.0));
    lamp.alpha = alpha_at(triangle, lamp.material_number, lamp.weights);
    lamp.material = material_at(lamp);
    // It stops short, so that the lamp's neighbours do not hide it.
    vec3 light = shares_at(ray, lamp).own * glow_of(lamp);
    return aimed(brdf, ray, 0.9999 * reach - clearance, triangle, light, density_of_aim(triangle, lamp, ray, reach));
}
