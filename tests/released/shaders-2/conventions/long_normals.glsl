// The inverse transpose also changes a normal's length. Left so, the longer normals count for more in the blend.

#replace world_normal in vert
vec3 world_normal(vec3 normal) {
    return normal_to_world * normal;
}
