// The last step of every shading mode. Paint is applied at each pixel, wherever the lighting was done.
#include "material.glsl"
#include "texture/coordinates.glsl"

#if TEXTURED

uniform sampler2D color_map;
uniform vec4 color_placement;
uniform sampler2D gloss_map;
uniform vec4 gloss_placement;

vec3 painted(Shade shade) {
    vec3 paint = surface_tint() * texture(color_map, placed(surface_uv(), color_placement)).rgb;
    vec3 gloss = texture(gloss_map, placed(surface_uv(), gloss_placement)).rgb;
    return intensity(material, shade, paint, gloss);
}

#else

vec3 painted(Shade shade) {
    return material.emission + shade.body + shade.highlight;
}

#endif
