// Many copies of one mesh in one draw. Each brings its own transform, and with OWN_COLORS its own colours.
#if VERTEX_SHADER
in mat4 copy_to_world;  // the first column's w is the copy's size
in mat3 copy_normals;
#endif
#if OWN_COLORS && VERTEX_SHADER
in vec4 copy_ambient;  // w is the shininess
in vec3 copy_diffuse, copy_specular;
flat out vec4 own_ambient;
flat out vec3 own_diffuse, own_specular;
#elif OWN_COLORS
flat in vec4 own_ambient;
flat in vec3 own_diffuse, own_specular;
#endif

#replace world_point in vert
vec3 world_point(vec3 point) {
    return (copy_to_world * vec4(point, 1.0)).xyz;
}

#define normal_to_world copy_normals

#replace warp in vert
float warp() {
#if FLAT_SHADING
    return polygon_warp * copy_to_world[0].w;
#else
    return usual_warp();
#endif
}

#replace illuminate
Shade illuminate(Material material, vec3 P, vec3 N, vec3 V) {
#if OWN_COLORS
    material.ambient = own_ambient.rgb;
    material.diffuse = own_diffuse;
    material.specular = own_specular;
    material.shininess = own_ambient.w;
#endif
    return usual_illuminate(material, P, N, V);
}

#replace main in vert
void main() {
#if OWN_COLORS
    own_ambient = copy_ambient;
    own_diffuse = copy_diffuse;
    own_specular = copy_specular;
#endif
    usual_main();
}
