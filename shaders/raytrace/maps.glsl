// Textures at a hit. Any ray may meet any material, so all the maps are layers of two arrays.
#include "raytrace/tables.glsl"
#include "texture/map.glsl"

uniform sampler2DArray color_maps;
uniform sampler2DArray slope_maps;

// Where they are among a material's texels. Each map has four.
const int SLOPE_TO_UV = 6, ALPHA_CHANNEL = 7, CUTOFF_AND_TINT = 8, METAL_FACTORS = 9, SIDES = 11;
const int COLOR = 12, GLOSS = 16, GLOW = 20, ALPHA = 24, SLOPE = 28, METAL = 32, OCCLUSION = 36;

// A place on a texture, and the steps to where the neighbouring pixels' rays would land. Each has both pairs of UVs.
struct Footprint {
    vec4 uvs;
    mat2x4 steps;
};

// A vertex's texels are its position and u; its normal and v; its tint and warp; its tangent and bitangent,
// with the u and v at which a bump is looked up; and, if any mesh has them, its second UVs and its alpha.
vec4 blended(ivec3 v, int k, vec3 weights) {
    return mat3x4(of_vertex(v.x, k), of_vertex(v.y, k), of_vertex(v.z, k)) * weights;
}

vec4 uvs_at(ivec3 v, vec3 weights) {
    vec2 uv = vec2(blended(v, 0, weights).w, blended(v, 1, weights).w);
    return vec4(uv, VERTEX_TEXELS > 5 ? blended(v, 5, weights).xy : uv);
}

vec4 look_up(sampler2DArray maps, int material, int kind, Footprint at) {
    vec4 a = of_material(material, kind), b = of_material(material, kind + 1);
    vec4 c = of_material(material, kind + 2), d = of_material(material, kind + 3);
    Map map = Map(mat2(a.xy, a.zw), b.xy, c.xy, d.x > 0.0, d.y > 0.0);
    vec2 uv = placed(map, at.uvs);
    mat2 steps = map.scale_and_turn * mat2(at.steps[0].xy, at.steps[1].xy);
#if !PLAIN_MAPS
    if (map.on_second_uvs) steps = map.scale_and_turn * mat2(at.steps[0].zw, at.steps[1].zw);
    // The array repeats and blends. A map that should not is kept to the centres of its texels, in the mipmap in use.
    vec2 size = vec2(textureSize(maps, 0).xy), blocks = c.zw;
    float texels_across = max(max(length(steps[0] * size), length(steps[1] * size)), 1.0);
    vec2 rim = min(0.5 * exp2(ceil(log2(texels_across))) / size, 0.5);
    uv = mix(clamp(uv, rim, 1.0 - rim), uv, equal(map.wrap, vec2(REPEAT)));
    if (blocks.x > 0.0) uv = (floor(uv * blocks) + 0.5) / blocks;
#endif
    float layer = b.z;
    vec4 texel = textureGrad(maps, vec3(uv, layer), steps[0], steps[1]);
    return layer < 0.0 ? vec4(1.0) : vec4(decoded(map, texel), texel.a);
}

vec2 slope_at(int material, Footprint at) {
    vec4 m = of_material(material, SLOPE_TO_UV);
    return mat2(m.xy, m.zw) * look_up(slope_maps, material, SLOPE, at).xy;
}

// How much of a triangle is there, at the point that has these weights.
float alpha_at(int triangle, int material, vec3 weights) {
#if HAS_ALPHA
    ivec3 v = texelFetch(triangles, texel(triangle), 0).xyz;
    vec4 value = look_up(color_maps, material, ALPHA, Footprint(uvs_at(v, weights), mat2x4(0.0)));
    float tint = VERTEX_TEXELS > 5 ? blended(v, 5, weights).z : 1.0;
    return coverage(tint * dot(value, of_material(material, ALPHA_CHANNEL)), of_material(material, CUTOFF_AND_TINT).x);
#else
    return 1.0;
#endif
}
