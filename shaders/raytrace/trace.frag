#version 330 core
// Whitted 1980: follow a ray from the eye, and from each surface that it meets, two more.
//
//     I = (1 - r) I_surface + r I_refracted + reflectivity I_reflected
//
// GLSL has no recursion, so rays wait on a stack, each with the weight it has in the pixel.
#include "sky/background.glsl"
#include "raytrace/bounce.glsl"
#include "raytrace/eye.glsl"
#include "raytrace/pending.glsl"

layout(location = 0) out vec4 color;
layout(location = 1) out uint bookmark;

void main() {
    color = vec4(0.0);
    start_with(eye_ray(gl_FragCoord.xy));
    Ray ray;
    while (next(ray)) {
        Hit hit = nearest_hit(ray.origin, ray.direction);
        if (hit.triangle == NONE) {
            color += weight_of_this_ray() * background_along(ray.direction);
            continue;
        }
        Surface surface = surface_at(ray, hit);
        Shares shares = shares_at(ray, surface);
        color += weight_of_this_ray() * vec4(shares.own * surface_intensity(surface, ray), 1.0 - shares.through);
        follow(REFLECTION, reflected(ray, surface), shares.mirrored);
        follow(REFRACTION, refracted(ray, surface), WEIGHT(shares.through));
    }
    color.a += cover_of_lost_rays();
    bookmark = where_to_resume();
}
