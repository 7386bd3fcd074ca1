// How a map lies on a surface, and what its texels mean. The rasteriser and the tracer share this.

const float REPEAT = 0.0, CLAMP = 1.0, MIRROR = 2.0;

struct Map {
    mat2 scale_and_turn;
    vec2 offset;

    // With PLAIN_MAPS, no map needs the rest.
    vec2 wrap;  // along u and along v
    bool on_second_uvs;
    bool srgb;
};

// The map's own coordinates. `uvs` holds both of the surface's pairs.
vec2 placed(Map map, vec4 uvs) {
#if PLAIN_MAPS
    return map.scale_and_turn * uvs.xy + map.offset;
#else
    vec2 uv = map.scale_and_turn * (map.on_second_uvs ? uvs.zw : uvs.xy) + map.offset;
    return mix(uv, 1.0 - abs(mod(uv, 2.0) - 1.0), equal(map.wrap, vec2(MIRROR)));
#endif
}

// A texel as a share of the light.
vec3 decoded(Map map, vec4 texel) {
#if !PLAIN_MAPS
    vec3 c = texel.rgb;
    if (map.srgb) return mix(pow((c + 0.055) / 1.055, vec3(2.4)), c / 12.92, lessThan(c, vec3(0.04045)));
#endif
    return texel.rgb;
}

// How much of a surface is there. With a cutoff that is all or nothing; a negative cutoff is none.
float coverage(float alpha, float cutoff) {
    return cutoff >= 0.0 ? step(cutoff, alpha) : alpha > 0.998 ? 1.0 : alpha < 0.002 ? 0.0 : alpha;
}
