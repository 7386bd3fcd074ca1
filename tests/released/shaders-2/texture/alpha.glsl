// Leaves and fences: how much of the surface is there at this pixel.
#include "texture/coordinates.glsl"
#include "texture/map.glsl"

#if HAS_ALPHA

uniform sampler2D alpha_map;
uniform Map alpha_layout;
uniform vec4 alpha_channel;  // the weights of red, green, blue and alpha
uniform float alpha_cutoff;

float alpha() {
    vec4 texel = textureLod(alpha_map, placed(alpha_layout, surface_uvs()), 0.0);
    return coverage(surface_tint().a * dot(texel, alpha_channel), alpha_cutoff);
}

#else

float alpha() { return 1.0; }

#endif
