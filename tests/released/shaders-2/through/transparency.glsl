// I = (1 - r) I_surface + r I_behind, in any order of objects, by depth peeling (Mammen 1989).
// Each pass keeps the farthest surface in front of the last pass's, and is blended over the picture.
#include "material.glsl"
#include "texture/alpha.glsl"

#if TRANSPARENT

uniform sampler2D depth_behind;

vec4 layer(vec3 I) {
    // Depths this close are one surface: four steps of a 24-bit buffer, and the snapping of vertices.
    float slack = 2.4e-7 + fwidth(gl_FragCoord.z) / 32.0;
    if (gl_FragCoord.z + slack >= texelFetch(depth_behind, ivec2(gl_FragCoord.xy), 0).r) discard;
#if HAS_ALPHA
    if (alpha() == 0.0) discard;
#endif
    return alpha() * (1.0 - material.transparency) * vec4(I, 1.0);
}

#else

vec4 layer(vec3 I) {
#if HAS_ALPHA
    if (alpha() < 1.0) discard;  // what is partly there is left to the peeling
#endif
#if STRAIGHT_TO_PIXELS
    I = floor(255.0 * I + 0.5) / 255.0;  // as post/display.frag would; drivers round halves either way
#endif
    return vec4(I, 1.0);
}

#endif
