// Eight squares by eight, dark at the bottom left like a chessboard.

// Positive on the light squares, and zero on the lines between squares.
float lightness(vec2 uv) {
    vec2 wave = sin(radians(180.0) * 8.0 * uv);
    return -sign(wave.x * wave.y) * min(abs(wave.x), abs(wave.y));
}

vec3 pattern_color(vec2 uv) {
    return vec3(lightness(uv) > 0.0 ? 1.0 : 0.25);
}

float pattern_height(vec2 uv) {
    return smoothstep(-0.3, 0.3, lightness(uv));
}
