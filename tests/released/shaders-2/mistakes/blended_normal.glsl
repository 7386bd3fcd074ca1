// How long the rasteriser's blend of normals is. See interpolation.glsl for the w.

#replace main in frag
void main() {
    normal_length = length(blended_normal) * (perspective_correct ? 1.0 : gl_FragCoord.w);
    usual_main();
}
