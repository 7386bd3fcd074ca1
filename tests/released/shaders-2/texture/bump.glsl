// Bumps change N wherever the equation is evaluated: at a polygon's centre, a vertex or a pixel.
#include "object.glsl"
#include "texture/coordinates.glsl"
#include "texture/map.glsl"
#include "texture/tilt.glsl"

#if !BUMPED

vec3 bumped(vec3 N) { return N; }
void pass_on_tangents() {}

#else

uniform sampler2D slope_map;
uniform Map slope_layout;
uniform mat2 slope_to_uv;  // from the map's axes to the surface's, times the bumps' strength

vec2 slope_at(vec2 uv) {
    return slope_to_uv * texture(slope_map, placed(slope_layout, uv.xyxy)).xy;
}

#if VERTEX_SHADER

in vec3 tangent;    // the way u grows
in vec3 bitangent;  // the way v grows
in vec2 bump_uv;
out vec3 T;
out vec3 B;

vec3 bumped(vec3 N) {
    return tilted(N, world_normal(tangent), world_normal(bitangent), slope_at(bump_uv));
}

void pass_on_tangents() {
    T = world_normal(tangent);
    B = world_normal(bitangent);
}

#else

in vec3 T;
in vec3 B;

vec3 bumped(vec3 N) {
    return tilted(N, T, B, slope_at(surface_uvs().xy));
}

#endif
#endif
