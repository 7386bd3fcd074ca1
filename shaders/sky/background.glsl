// What lies behind the objects.
#include "sky/map.glsl"

uniform vec4 background;

vec4 background_along(vec3 direction) {
#if SKY_BEHIND
    return vec4(sky_along(direction), 1.0);
#else
    return background;
#endif
}
