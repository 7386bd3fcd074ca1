#version 330 core
// The integral at one ray's hit, from the loop that draws the picture. Each row is one path.
// Its columns are the light straight from lamps and the sky, the light that has bounced, and then the places it meets.
#include "pathtrace/loop.glsl"

out vec4 answer;

void main() {
    follow_paths();
    int column = int(gl_FragCoord.x);
    answer = column == 0 ? vec4(straight, 0.0) : column == 1 ? vec4(sum_of_paths.rgb - straight, 0.0) : place;
}
