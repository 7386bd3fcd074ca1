// The last step of every shading mode. Paint is applied at each pixel, wherever the lighting was done.
#include "material.glsl"
#include "texture/coordinates.glsl"
#include "texture/map.glsl"

#if TEXTURED

uniform sampler2D color_map, gloss_map, glow_map;
uniform Map color_layout, gloss_layout, glow_layout;

vec3 look_up(sampler2D texels, Map map) {
    return decoded(map, texture(texels, placed(map, surface_uvs())));
}

vec3 painted(Shade shade) {
    Material here = material;
#if GLOW_MAPPED
    here.emission *= look_up(glow_map, glow_layout);
#endif
    vec3 paint = surface_tint().rgb * look_up(color_map, color_layout);
    return intensity(here, shade, paint, look_up(gloss_map, gloss_layout));
}

#else

vec3 painted(Shade shade) {
    return material.emission + shade.body + shade.highlight;
}

#endif
