// The specular coefficient. Schlick 1994, after Fresnel: at grazing incidence everything is a mirror.
vec3 W(Material material, vec3 N, vec3 L) {
#if FRESNEL
    return material.specular + (1.0 - material.specular) * power(1.0 - dot(N, L), 5.0);
#else
    return material.specular;
#endif
}
