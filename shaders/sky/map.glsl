// The sky as a latitude-longitude image. Its top is +Y, its centre looks along -Z, and +X is to the right of that.

uniform sampler2D sky_texels;
uniform float sky_turn;  // about +Y, in whole turns
uniform float sky_intensity;

const vec2 SKY_ANGLES = vec2(6.28318531, 3.14159265);

// From 0 to 1, across and down.
vec2 place_in_sky(vec3 direction) {
    vec2 angles = vec2(atan(direction.x, 1e-20 - direction.z), atan(length(direction.xz), direction.y));
    return vec2(fract(angles.x / SKY_ANGLES.x + 0.5 + sky_turn), angles.y / SKY_ANGLES.y);
}

vec3 direction_in_sky(vec2 place) {
    vec2 angles = SKY_ANGLES * (place - vec2(0.5 + sky_turn, 0.0));
    return vec3(sin(angles.y) * sin(angles.x), cos(angles.y), -sin(angles.y) * cos(angles.x));
}

// Blended by hand, because not every device can blend floats. The image may be one of several, each under the last.
vec3 sky_in(sampler2D texels, ivec2 size, int image, vec2 place) {
    vec2 at = place * vec2(size) - 0.5, share = fract(at);
    ivec2 low = ivec2(floor(at));
    ivec2 x = ivec2(low.x < 0 ? size.x - 1 : low.x, low.x + 1 < size.x ? low.x + 1 : 0);
    ivec2 y = image * size.y + clamp(low.y + ivec2(0, 1), 0, size.y - 1);
    vec4 upper = mix(texelFetch(texels, ivec2(x[0], y[0]), 0), texelFetch(texels, ivec2(x[1], y[0]), 0), share.x);
    vec4 lower = mix(texelFetch(texels, ivec2(x[0], y[1]), 0), texelFetch(texels, ivec2(x[1], y[1]), 0), share.x);
    return sky_intensity * mix(upper, lower, share.y).rgb;
}

vec3 sky_along(vec3 direction) {
    return sky_in(sky_texels, textureSize(sky_texels, 0), 0, place_in_sky(direction));
}
