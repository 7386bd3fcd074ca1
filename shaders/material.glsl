// How a surface answers light. A term that is switched off arrives with a coefficient of zero.

struct Material {
    vec3 emission;    // k_e
    vec3 ambient;     // k_a
    vec3 diffuse;     // k_d
    vec3 specular;    // k_s
    float shininess;  // n
};

uniform Material material;

// What a surface reflects, in two parts, because paint colours only the first.
struct Shade {
    vec3 body;       // ambient + diffuse
    vec3 highlight;  // specular
};

Shade scaled(Shade shade, float factor) {
    return Shade(factor * shade.body, factor * shade.highlight);
}
