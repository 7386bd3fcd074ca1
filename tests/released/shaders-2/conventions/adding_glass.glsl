// Whitted's own sum takes nothing from the surface for what comes through it. With SCHLICK, glass that
// also mirrors divides the light between the two rays, by Schlick's 1994 fit to Fresnel's equations.

#replace shares_at
float reflectance(Ray ray, Surface surface) {
    float ior = surface.material.ior, ratio = surface.side > 0.0 ? 1.0 / ior : ior;
    float cosine = abs(dot(ray.direction, surface.N));
    float bent_sine_squared = ratio * ratio * (1.0 - cosine * cosine);
    if (bent_sine_squared > 1.0) return 1.0;
    if (ratio > 1.0) cosine = sqrt(1.0 - bent_sine_squared);  // the angle is that in the thinner medium
    float head_on = (ior - 1.0) * (ior - 1.0) / ((ior + 1.0) * (ior + 1.0));
    return mix(head_on, 1.0, power(1.0 - cosine, 5.0));
}

Shares shares_at(Ray ray, Surface surface) {
    Shares shares = usual_shares_at(ray, surface);
    shares.own = surface.alpha;
    float gaps = 1.0 - surface.alpha;
    if (SCHLICK != 0 && of_material(surface.material_number, 1).w > 0.0 && surface.material.reflectivity > 0.0) {
        float F = reflectance(ray, surface);
        shares.mirrored *= F;
        shares.through = mix(shares.through, gaps, F);
    }
    return shares;
}
