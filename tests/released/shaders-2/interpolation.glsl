// Interpolating in 3D, or on the screen as the scan-line formulas do.
//
// The GPU interpolates in 3D, by dividing each vertex's value by its depth w. Multiplying
// by w first undoes that, so (interpolated value * w) / (interpolated w) is linear on the screen.
// GLSL's noperspective means the same, but Mesa gets it wrong on clipped triangles.

uniform bool perspective_correct;

float interpolation_weight(vec4 clip_position) {
    return perspective_correct ? 1.0 : clip_position.w;
}
