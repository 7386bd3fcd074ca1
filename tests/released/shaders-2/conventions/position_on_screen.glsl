// P too is interpolated on the screen, by the trick in interpolation.glsl. gl_FragCoord.w is 1 / w.

#replace main in vert
void main() {
    usual_main();
    P *= gl_Position.w;
}

#replace towards_eye in frag
vec3 towards_eye(vec3 weighted_P) {
    return usual_towards_eye(weighted_P * gl_FragCoord.w);
}

#replace illuminate in frag
Shade illuminate(Material material, vec3 weighted_P, vec3 N, vec3 V) {
    return usual_illuminate(material, weighted_P * gl_FragCoord.w, N, V);
}
