// Textures at a hit. Any ray may meet any material, so all the maps are layers of two arrays.
#include "raytrace/tables.glsl"

uniform sampler2DArray color_maps;
uniform sampler2DArray slope_maps;

const int COLOR = 0, GLOSS = 1, SLOPE = 2;

// A place on a texture, and the steps to where the neighbouring pixels' rays would land.
struct Footprint {
    vec2 uv;
    mat2 steps;
};

vec4 look_up(sampler2DArray maps, int material, int kind, Footprint at) {
    vec4 placement = of_material(material, 6 + 2 * kind);
    vec2 layer_and_clamp = of_material(material, 7 + 2 * kind).xy;
    vec2 uv = at.uv * placement.xy + placement.zw, rim = 0.5 / vec2(textureSize(maps, 0).xy);
    if (layer_and_clamp.y > 0.0) uv = clamp(uv, rim, 1.0 - rim);
    vec4 value = textureGrad(maps, vec3(uv, layer_and_clamp.x), at.steps[0] * placement.xy, at.steps[1] * placement.xy);
    return layer_and_clamp.x < 0.0 ? vec4(1.0) : value;
}

vec2 slope_at(int material, Footprint at) {
    return of_material(material, 7 + 2 * SLOPE).zw * look_up(slope_maps, material, SLOPE, at).xy;
}
