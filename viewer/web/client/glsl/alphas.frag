// The lowest alpha in each column of a picture. A user's program reports an endless loop by a negative one.
uniform sampler2D image;

out uvec4 bits;

void main() {
    float lowest = 0.0;
    for (int y = 0; y < textureSize(image, 0).y; y++) lowest = min(lowest, texelFetch(image, ivec2(gl_FragCoord.x, y), 0).a);
    bits = floatBitsToUint(vec4(lowest));
}
