// A tighter highlight must be brighter to reflect the same energy, and like all light it weakens with N.L.
float energy_factor(Material material, vec3 N, vec3 L) {
#if ENERGY_CONSERVING
    return dot(N, L) * normalisation(material.shininess);
#else
    return 1.0;
#endif
}
