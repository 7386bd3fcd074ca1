#version 330 core
// The numbers behind one ray, from the functions that draw the picture.
// Each column is one quantity, and each row is one light at one point.
#include "raytrace/bounce.glsl"

uniform Ray ray;
uniform ivec2 first_cell;  // of this ray's table, which may be one of many
uniform int rows_per_point;
uniform bool perspective_correct;
uniform bool position_on_screen;
uniform vec3 distant_V;  // zero, unless the viewer is taken to be far away

out vec4 answer;

// See interpolation.glsl: on the screen, each corner's weight grows with its depth.
Surface blended_on_screen(Surface surface, int triangle) {
    for (int k = 0; k < 3; k++) surface.weights[k] *= (world_to_clip * vec4(corner(triangle, k).xyz, 1.0)).w;
    surface.weights /= dot(surface.weights, vec3(1.0));
    surface.footprint.uvs = uvs_at(surface.vertices, surface.weights);
    surface.alpha = alpha_at(triangle, surface.material_number, surface.weights);
    surface.material = material_at(surface);
    surface.N = normal_at(surface, surface.weights);
    return surface;
}

void main() {
    ivec2 cell = ivec2(gl_FragCoord.xy) - first_cell;
    int i = cell.y % rows_per_point;
    Hit hit = nearest_hit(ray.origin, ray.direction);
    answer = vec4(NONE);
    if (hit.triangle == NONE) return;

    Surface surface = surface_at(ray, hit);
    if (!perspective_correct) surface = blended_on_screen(surface, hit.triangle);
    Material m = surface.material;
    ShadingPoint point = shading_point(surface, ray, cell.y / rows_per_point);
    if (position_on_screen) {
        point.P = blended(surface.vertices, 0, surface.weights).xyz;
        point.V = towards_eye(point.P);
    }
    if (distant_V != vec3(0.0)) point.V = distant_V;
    vec3 P = point.P, N = point.N, V = point.V, paint = paint_on(surface), gloss = gloss_on(surface);
    vec3 I = intensity(m, illuminate(m, P, N, V), paint, gloss);
    Incident light = incident(lights[i], P);
    vec3 L = light.L;
    float d = distance(lights[i].position, P), seen = i < light_count ? visibility(i, P, N, L) : 0.0;
#ifdef MISTAKEN
    float f_att = last_f_att, f_spot = cone_falloff(lights[i], unit(lights[i].position - point_used(P)));
    N = wrong_N, L = wrong_L, V = wrong_V;
#else
    float f_att = distance_falloff(lights[i], d), f_spot = cone_falloff(lights[i], L);
#endif
    Ray through = refracted(ray, surface), mirrored = reflected(ray, surface);
    Shares shares = shares_at(ray, surface);
#if LIGHT_COLORS
    vec3 fading = incident_white(lights[i], P).intensity;
    vec3 own_ambient = fading * more_colors[i].ambient, for_highlight = fading * more_colors[i].specular;
#else
    vec3 own_ambient = vec3(0.0), for_highlight = light.intensity;
#endif
#if FACET_FRESNEL
    vec3 coefficient = facet_fresnel(m.specular, L, V);
#else
    vec3 coefficient = W(m, N, L);
#endif
#if SKY_LIGHTS
    vec3 I_a = sky_ambient(N), from_sky = gloss * sky_highlight(m, N, V);
#else
    vec3 I_a = ambient_light, from_sky = vec3(0.0);
#endif
    bool has_lobe = dot(N, L) > 0.0 || HIGHLIGHT_BEHIND != 0;

    // In the order of COLUMNS in viewer/render/explain/probe.py.
    vec4 columns[] = vec4[](
        vec4(surface.material_number, m.transparency, shares.own, surface.ray_width),
        vec4(vec3(shares.mirrored), shares.through),
        vec4(surface.P, 0.0),
        vec4(surface.front, 0.0),
        vec4(through.origin, through.from_eye),
        vec4(through.direction, 0.0),
        vec4(mirrored.origin, 0.0),
        vec4(mirrored.direction, 0.0),
        vec4(paint * m.ambient, 0.0),
        vec4(paint * m.diffuse, m.shininess),
        vec4(P, point.weight),
        vec4(N, 0.0),
        vec4(V, 0.0),
        vec4(I, 0.0),
        vec4(intensity(m, Shade(vec3(0.0), vec3(0.0)), paint, gloss), 0.0),
        vec4(paint * m.ambient * I_a, 0.0),
        vec4(I_a, 0.0),
        vec4(from_sky, 0.0),
        vec4(L, d),
        vec4(f_att, f_spot, seen, 0.0),
        vec4(gloss * coefficient, has_lobe ? highlight(m, N, L, V) * max(energy_factor(m, N, L), 0.0) : 0.0),
        vec4(light.intensity * seen * paint * diffuse_term(m, N, L), 0.0),
        vec4(for_highlight * seen * gloss * specular_term(m, N, L, V), 0.0),
        vec4(own_ambient * paint * m.ambient, 0.0)
    );
    answer = columns[cell.x];
}
