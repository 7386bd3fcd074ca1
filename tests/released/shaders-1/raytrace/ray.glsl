// A ray, with the width of the pixel that it stands for, which chooses a texture's mipmap.

struct Ray {
    vec3 origin;
    vec3 direction;
    float width;    // at its origin
    bool from_eye;  // in a straight line
};

uniform float pixel_angle;  // how fast the width grows with distance
