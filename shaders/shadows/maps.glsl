// Williams 1978: a point is in shadow if the light, looking its way, sees something nearer.
// A light looks through up to six frusta, each framed on the objects and kept in a tile of one atlas.
#include "shadows/warp.glsl"

struct Frustum {
    mat4 world_to_clip;
    vec3 tile;    // its centre in the atlas, and half its side
    float texel;  // the size of one, at a distance of 1
};

layout(std140) uniform Shadows {
    ivec4 frustum_range[MAX_LIGHTS];  // from x up to y
    Frustum frusta[6 * MAX_LIGHTS];
};

uniform sampler2DShadow atlas;

// Filtering looks up to the square root of 2 texels away. From further off than that, a surface
// cannot shadow itself at any slope, and a shadow still starts within two texels of its object.
const float OFFSET_IN_TEXELS = 2.0;
const float INSIDE = 0.995;  // keeps filtering from reaching into the next tile

// Under Direct3D 11, a browser cannot compile textureLod on a shadow sampler in a vertex shader.
float lit_share(vec3 place) {
#if VERTEX_SHADER
    return texture(atlas, place);
#else
    return textureLod(atlas, place, 0.0);
#endif
}

float visibility(int light, vec3 P, vec3 N, vec3 L) {
    vec3 lit_side = dot(N, L) < 0.0 ? -N : N;
    vec3 found = vec3(0.0, 0.0, -1.0);
    for (int i = frustum_range[light].x; i < frustum_range[light].y; i++) {
        mat4 to_clip = frusta[i].world_to_clip;
        float texel = frusta[i].texel * abs((to_clip * vec4(P, 1.0)).w);
        vec4 clip = to_clip * vec4(P + lit_side * (OFFSET_IN_TEXELS * texel + warp()), 1.0);
        if (max(abs(clip.x), abs(clip.y)) < INSIDE * clip.w) {
            vec3 seen = clip.xyz / clip.w;
            found = vec3(frusta[i].tile.xy + frusta[i].tile.z * seen.xy, clamp(0.5 + 0.5 * seen.z, 0.0, 1.0));
        }
    }
    return found.z < 0.0 ? 1.0 : lit_share(found);  // outside every frustum there is nothing in the way
}
