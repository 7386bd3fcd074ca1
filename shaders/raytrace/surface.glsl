// What a ray has hit, and its I_surface, from the same illuminate() that the rasteriser calls.
#include "camera.glsl"
#include "lighting.glsl"
#include "raytrace/hierarchy.glsl"
#include "raytrace/maps.glsl"
#include "raytrace/ray.glsl"
#include "shadows/warp.glsl"
#include "texture/metal.glsl"
#include "texture/tilt.glsl"

struct Surface {
    Material material;
    int material_number;
    ivec3 vertices;
    vec3 weights;     // of those vertices
    vec3 P;
    vec3 N;           // turned to the side that the ray came from
    vec3 front;       // the triangle's own normal
    float side;       // 1 for its front, -1 for its rear
    float alpha;      // how much of it is there
    float ray_width;
    Footprint footprint;
};

Material material_numbered(int n) {
    vec4 a = of_material(n, 0), b = of_material(n, 1), c = of_material(n, 2);
    vec4 d = of_material(n, 3), e = of_material(n, 4), f = of_material(n, 5);
    return Material(a.rgb, b.rgb, c.rgb, d.rgb, a.w, b.w, c.w, d.w, f.x, f.yz, e.xyz, f.w > 0.0);
}

vec3 normal_at(Surface surface, vec3 weights) {
    vec3 N = unit(blended(surface.vertices, 1, weights).xyz);
#if BUMPED
    vec4 T = blended(surface.vertices, 3, weights), B = blended(surface.vertices, 4, weights);
    Footprint at = Footprint(vec2(T.w, B.w).xyxy, PER_PIXEL != 0 ? surface.footprint.steps : mat2x4(0.0));
    N = tilted(N, T.xyz, B.xyz, slope_at(surface.material_number, at));
#endif
    return surface.side * N;
}

// a, b and c are the corners as the ray sees them.
Footprint footprint_on(Surface surface, vec3 a, vec3 b, vec3 c) {
    vec3 x = vec3(a.x, b.x, c.x), y = vec3(a.y, b.y, c.y);
    float per_pixel = surface.ray_width / dot(cross(x, y), vec3(1.0));
    ivec3 v = surface.vertices;
    mat2x4 steps = mat2x4(uvs_at(v, (y.yzx - y.zxy) * per_pixel), uvs_at(v, (x.zxy - x.yzx) * per_pixel));
    return Footprint(uvs_at(v, surface.weights), steps);
}

vec3 paint_on(Surface surface) {
#if TEXTURED
    vec3 tint = blended(surface.vertices, 2, surface.weights).rgb;
    return tint * look_up(color_maps, surface.material_number, COLOR, surface.footprint).rgb;
#else
    return vec3(1.0);
#endif
}

Metal metal_numbered(int n) {
    vec4 a = of_material(n, METAL_FACTORS), c = of_material(n, SIDES);
    return Metal(a.rgb, a.w, of_material(n, METAL_FACTORS + 1), c.z, c.w);
}

// The material at this very point. What is only partly there lets more through, and mirrors less.
Material material_at(Surface surface) {
    Material here = material_numbered(surface.material_number);
#if GLOW_MAPPED
    here.emission *= look_up(color_maps, surface.material_number, GLOW, surface.footprint).rgb;
#endif
#if METAL_MAPPED && PER_PIXEL
    vec3 metal = look_up(color_maps, surface.material_number, METAL, surface.footprint).rgb;
    vec3 occlusion = look_up(color_maps, surface.material_number, OCCLUSION, surface.footprint).rgb;
    here = with_metal(here, metal_numbered(surface.material_number), paint_on(surface), metal, occlusion);
#endif
    here.transparency = mix(1.0, here.transparency, surface.alpha);
    here.reflectivity *= surface.alpha;
    return here;
}

Surface surface_at(Ray ray, Hit hit) {
    Surface surface;
    mat3 points = mat3(corner(hit.triangle, 0).xyz, corner(hit.triangle, 1).xyz, corner(hit.triangle, 2).xyz);
    mat3 seen = transpose(frame_of(ray.direction)) * (points - mat3(ray.origin, ray.origin, ray.origin));
    surface.material_number = int(corner(hit.triangle, 0).w);
    surface.vertices = texelFetch(triangles, texel(hit.triangle), 0).xyz;
    surface.weights = weights_at_crossing(seen[0], seen[1], seen[2]);
    surface.P = points * surface.weights;  // truer to the surface than a step along the ray would be
    surface.front = normalize(cross(unit(points[1] - points[0]), unit(points[2] - points[0])));
    surface.side = dot(surface.front, ray.direction) < 0.0 ? 1.0 : -1.0;
    surface.ray_width = ray.width + pixel_angle * hit.distance;
    surface.footprint = footprint_on(surface, seen[0], seen[1], seen[2]);
    surface.alpha = alpha_at(hit.triangle, surface.material_number, surface.weights);
    surface.material = material_at(surface);
    surface.N = normal_at(surface, surface.weights);
    return surface;
}

// Where the equation is evaluated: at the hit, at the polygon's centre, or at each of three vertices.
struct ShadingPoint {
    vec3 P;
    vec3 N;
    vec3 V;
    float weight;
};

const int POINT_COUNT = PER_PIXEL != 0 || FLAT_SHADING != 0 ? 1 : 3;

ShadingPoint shading_point(Surface surface, Ray ray, int k) {
    ShadingPoint point = ShadingPoint(surface.P, surface.N, -ray.direction, 1.0);
    front_at_hit = surface.front;
#if !PER_PIXEL
    vec3 alone = mat3(1.0)[k];
    point.P = blended(surface.vertices, 0, alone).xyz;
    point.N = normal_at(surface, alone);
    if (ray.from_eye == 1) point.V = towards_eye(point.P);
    if (POINT_COUNT == 3) point.weight = surface.weights[k];
#endif
#if FLAT_SHADING
    warp_at_hit = of_vertex(surface.vertices.x, 2).w;
#endif
    return point;
}

vec3 gloss_on(Surface surface) {
#if TEXTURED
    return look_up(color_maps, surface.material_number, GLOSS, surface.footprint).rgb;
#else
    return vec3(1.0);
#endif
}

vec3 surface_intensity(Surface surface, Ray ray) {
    Shade total = Shade(vec3(0.0), vec3(0.0));
    for (int k = 0; k < POINT_COUNT; k++) {
        ShadingPoint point = shading_point(surface, ray, k);
        Shade shade = scaled(illuminate(surface.material, point.P, point.N, point.V), point.weight);
        total = Shade(total.body + shade.body, total.highlight + shade.highlight);
    }
    return intensity(surface.material, total, paint_on(surface), gloss_on(surface));
}
