// Unless it is asked for a local viewer, fixed-function OpenGL takes V to be the camera's own axis everywhere.

#replace illuminate
uniform vec3 backward;

Shade illuminate(Material material, vec3 P, vec3 N, vec3 V) {
    return usual_illuminate(material, P, N, backward);
}
