// As in fixed-function OpenGL, a light has three colours: one for each term. Its ambient light casts no shadow.

#replace illuminate
struct LightColors {
    vec3 ambient;
    vec3 specular;
};

layout(std140) uniform MoreColors {
    LightColors more_colors[MAX_LIGHTS];
};

// With f_att f_spot alone as its intensity.
Incident incident_white(Light light, vec3 P) {
    light.intensity = vec3(1.0);
    return incident(light, P);
}

Shade illuminate(Material material, vec3 P, vec3 N, vec3 V) {
    Shade shade = Shade(material.ambient * ambient_light, vec3(0.0));
    for (int i = 0; i < LIGHT_COUNT; i++) {
        Incident light = incident_white(lights[i], P);
        vec3 arriving = light.intensity * visibility(i, P, N, light.L);
        shade.body += more_colors[i].ambient * light.intensity * material.ambient;
        shade.body += lights[i].intensity * arriving * diffuse_term(material, N, light.L);
        shade.highlight += more_colors[i].specular * arriving * specular_term(material, N, light.L, V);
    }
    return shade;
}
