// Texture coordinates and vertex colours, on their way from the vertices to the pixels.

#include "interpolation.glsl"

// A map's own coordinates: scaled by placement.xy, then moved by placement.zw.
vec2 placed(vec2 uv, vec4 placement) {
    return uv * placement.xy + placement.zw;
}

#if !TEXTURED

void pass_on_coordinates() {}

#elif VERTEX_SHADER

in vec2 uv;
in vec3 tint;

out vec2 weighted_uv;
out vec3 weighted_tint;
out float coordinate_weight;

void pass_on_coordinates() {
    coordinate_weight = interpolation_weight(gl_Position);
    weighted_uv = coordinate_weight * uv;
    weighted_tint = coordinate_weight * tint;
}

#else

in vec2 weighted_uv;
in vec3 weighted_tint;
in float coordinate_weight;

vec2 surface_uv() { return weighted_uv / coordinate_weight; }
vec3 surface_tint() { return weighted_tint / coordinate_weight; }

#endif
