#version 330 core
// A bump map's slopes along u and v, worked out once so that they can be mipmapped.

uniform sampler2D map;
uniform bool holds_normals;

out vec2 slope;

const float WHITE_HEIGHT = 0.01;  // of the map's width

float height(vec2 pixel) {
    return dot(textureLod(map, pixel / vec2(textureSize(map, 0)), 0.0).rgb, vec3(1.0 / 3.0));
}

void main() {
    vec2 here = gl_FragCoord.xy, x = vec2(1.0, 0.0), y = vec2(0.0, 1.0);
    if (holds_normals) {
        vec3 normal = (texelFetch(map, ivec2(here), 0).rgb * 255.0 - 128.0) / 127.0;
        slope = -normal.xy / max(normal.z, 0.05);
    } else {
        vec2 rise = vec2(height(here + x) - height(here - x), height(here + y) - height(here - y)) / 2.0;
        slope = WHITE_HEIGHT * float(textureSize(map, 0).x) * rise;
    }
}
