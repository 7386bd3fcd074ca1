// The ray through a place in the picture. It starts on the near plane, where the rasteriser's view does.
#include "raytrace/ray.glsl"

uniform mat3 pixel_to_origin;
uniform mat3 pixel_to_direction;

Ray eye_ray(vec2 pixel) {
    vec3 p = vec3(pixel, 1.0);
    return Ray(pixel_to_origin * p, normalize(pixel_to_direction * p), length(pixel_to_origin[0]), 1);
}
