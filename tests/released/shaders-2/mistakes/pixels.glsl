// The ways to store a right intensity wrong.
uniform bool overflow_wraps, red_blue_swapped;

#replace shown
vec3 shown(vec3 I) {
    vec3 color = usual_shown(I), over = max(I, 1.0);
    over = GAMMA != 0 ? pow(over, vec3(1.0 / gamma)) : srgb ? encode_srgb(over) : over;
    if (overflow_wraps) color = mix(color, mod(floor(255.0 * over + 0.5), 256.0) / 255.0, greaterThan(I, vec3(1.0)));
    return red_blue_swapped ? color.bgr : color;
}
