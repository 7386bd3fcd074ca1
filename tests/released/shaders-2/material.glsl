// How a surface answers light. A term that is switched off arrives with a coefficient of zero.

struct Material {
    vec3 emission;    // k_e
    vec3 ambient;     // k_a
    vec3 diffuse;     // k_d
    vec3 specular;    // k_s
    float shininess;  // n

    // The rest is read only by the additions that a scene uses.
    float transparency;  // r
    float translucency;
    float reflectivity;
    float ior;
    vec2 roughness;      // Ward's alpha_t and alpha_b
    vec3 grain;          // Ward's axis, in world space
    bool paint_glows;    // the colour solids emit their paint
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

// I, for a surface whose texture multiplies k_a and k_d by `paint`, and its highlight by `gloss`.
vec3 intensity(Material material, Shade shade, vec3 paint, vec3 gloss) {
    vec3 emission = material.paint_glows ? paint * material.emission : material.emission;
    return emission + paint * shade.body + gloss * shade.highlight;
}
