// The two rays that leave a surface.
#include "raytrace/surface.glsl"

Ray leaving(Surface surface, vec3 direction) {
    return Ray(clear_of(surface.P, surface.front, direction), direction, surface.ray_width, 0);
}

Ray reflected(Ray ray, Surface surface) {
    return leaving(surface, reflect(ray.direction, surface.N));
}

// Snell's law: from air through a polygon's front, and back into air through its rear.
// Past the critical angle there is no way through, and refract() gives zero.
Ray refracted(Ray ray, Surface surface) {
    float ratio = surface.side > 0.0 ? 1.0 / surface.material.ior : surface.material.ior;
    vec3 bent = refract(ray.direction, faceforward(surface.N, ray.direction, surface.N), ratio);
    Ray onward = leaving(surface, bent == vec3(0.0) ? reflect(ray.direction, surface.N) : normalize(bent));
    if (surface.material.ior == 1.0) onward.from_eye = ray.from_eye;
    return onward;
}

// How much the surface's own intensity and its two rays count. WEIGHT is float, or vec3 if any mirror is coloured.
struct Shares {
    float own;
    float through;
    WEIGHT mirrored;
};

Shares shares_at(Ray ray, Surface surface) {
    float r = surface.material.transparency;
    WEIGHT tint = WEIGHT(of_material(surface.material_number, CUTOFF_AND_TINT).yzw);
    return Shares(1.0 - r, r, surface.material.reflectivity * tint);
}
