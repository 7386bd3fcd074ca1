#version 330 core
// What display.frag does at its defaults, straight from four samples that were never added up.

uniform sampler2D first, second, third, fourth;

out vec4 result;

void main() {
    ivec2 at = ivec2(gl_FragCoord.xy);
    vec4 sum = texelFetch(first, at, 0) + texelFetch(second, at, 0) + texelFetch(third, at, 0) + texelFetch(fourth, at, 0);
    vec4 I = sum.a > 0.0 ? vec4(sum.rgb / sum.a, sum.a / 4.0) : vec4(0.0);
    result = floor(clamp(I, 0.0, 1.0) * 255.0 + 0.5) / 255.0;
}
