// The last step of every shading mode. Paint is applied at each pixel, wherever the lighting was done.

#include "material.glsl"

#if TEXTURED

#include "texture/coordinates.glsl"

uniform sampler2D color_map;
uniform vec4 color_placement;  // scale, then offset

vec3 painted(Shade shade) {
    vec3 paint = surface_tint() * texture(color_map, surface_uv() * color_placement.xy + color_placement.zw).rgb;
    return material.emission + paint * shade.body + shade.highlight;
}

#else

vec3 painted(Shade shade) {
    return material.emission + shade.body + shade.highlight;
}

#endif
