// Texture coordinates and vertex colours, on their way from the vertices to the pixels.

#include "interpolation.glsl"

#if !TEXTURED

void pass_on_coordinates() {}

#elif VERTEX_SHADER

in vec2 uv;
in vec4 tint;
#if SECOND_UVS
in vec2 second_uv;
#else
#define second_uv uv
#endif

out vec4 weighted_uvs;
out vec4 weighted_tint;
out float coordinate_weight;

void pass_on_coordinates() {
    coordinate_weight = interpolation_weight(gl_Position);
    weighted_uvs = coordinate_weight * vec4(uv, second_uv);
    weighted_tint = coordinate_weight * tint;
}

#else

in vec4 weighted_uvs;
in vec4 weighted_tint;
in float coordinate_weight;

vec4 surface_uvs() { return weighted_uvs / coordinate_weight; }
vec4 surface_tint() { return weighted_tint / coordinate_weight; }

#endif
