// A ray, with the width of the pixel that it stands for, which chooses a texture's mipmap.

struct Ray {
    vec3 origin;
    vec3 direction;
    float width;   // at its origin
    int from_eye;  // 1 if in a straight line. Zink crashes on a bool in an array of structs.
};

uniform float pixel_angle;  // how fast the width grows with distance
