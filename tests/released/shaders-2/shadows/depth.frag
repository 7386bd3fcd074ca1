#version 330 core
// Depth is written without a shader's help. But light gets through where a surface is half transparent, or more.
#include "texture/alpha.glsl"

uniform float transparency;

void main() {
#if HAS_ALPHA
    if (alpha() * (1.0 - transparency) <= 0.5) discard;
#endif
}
