// Paper and leaves scatter some of the light that falls on their other side.
vec3 from_behind(Material material, vec3 N, vec3 L) {
#if TRANSLUCENT
    return material.translucency * material.diffuse * max(-dot(N, L), 0.0);
#else
    return vec3(0.0);
#endif
}
