// Some Adreno drivers keep a struct's members in 16 bits (KhronosGroup/WebGL issue 3351). These numbers need more.
struct Pair {
    float real;
    int whole;
};

uniform float real;
uniform int whole;

out uvec4 bits;

Pair doubled(Pair pair) {
    return Pair(pair.real + pair.real, pair.whole + pair.whole);
}

void main() {
    Pair pair = doubled(Pair(real, whole));
    bits = floatBitsToUint(vec4(pair.real, pair.whole, 0.0, 0.0));
}
