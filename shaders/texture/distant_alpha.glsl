// Far away a pixel spans many texels, and looking at one of them would make leaves and fences sparkle.
// So where a share of the pixel is covered, that share of its samples keep the surface (alpha to coverage).

#replace main in vert
flat out int head_start;

// Leaves that kept the same samples would not add up, so each plane starts at a threshold of its own.
void main() {
#if FLAT_SHADING
    vec3 N = world_normal(polygon_normal);
#else
    vec3 N = world_normal(normal);
#endif
    head_start = int(floor(dot(N, vec3(37.0, 59.0, 83.0) + 997.0 * world_point(position)) + 0.37)) & 63;
    usual_main();
}

#replace alpha in frag
uniform sampler2D cover_map;
uniform bool has_cover;
uniform ivec3 cover_sample;  // this sample's number, how many there are, and the tile's place in the pattern
flat in int head_start;
float cover, blur;

float alpha() {
    float share = mix(usual_alpha(), cover, blur);
    if (alpha_cutoff < 0.0) return coverage(share, alpha_cutoff);
    // Each sample has its own threshold. A fine pattern shifts them from pixel to pixel, for the shares in between.
    int pattern = 49 * int(gl_FragCoord.x) + 101 * int(gl_FragCoord.y) + cover_sample.z;
    return float(share > (float((pattern + 256 * (cover_sample.x + head_start) / cover_sample.y) & 255) + 0.5) / 256.0);
}

#replace main in frag
// Before anything is discarded, since mipmaps are chosen by comparing neighbouring pixels.
void main() {
    vec2 uv = placed(alpha_layout, surface_uvs()), texel = uv * vec2(textureSize(cover_map, 0));
    cover = texture(cover_map, uv).r;
    blur = float(has_cover) * clamp(max(length(dFdx(texel)), length(dFdy(texel))) / 3.0 - 1.0, 0.0, 1.0);
    usual_main();
}
