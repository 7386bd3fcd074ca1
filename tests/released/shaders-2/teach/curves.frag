#version 330 core
// The equation and its parts for made-up directions and distances, which is what the plots show.
// Each texel of the inputs is one question. The first light is the only one.
#include "lighting.glsl"

uniform sampler2D normals;  // with a distance in w
uniform sampler2D views;
uniform sampler2D grains;
uniform int wanted;

out vec4 answer;

void main() {
    ivec2 here = ivec2(gl_FragCoord.xy);
    vec4 N_and_d = texelFetch(normals, here, 0);
    vec3 N = N_and_d.xyz, V = texelFetch(views, here, 0).xyz, L = -lights[0].direction;
    Material m = material;
    m.grain = texelFetch(grains, here, 0).xyz;
    Shade shade = illuminate(m, vec3(0.0), N, V);

    // In the order of ANSWERS in viewer/teach/plots/meter.py.
    vec3 answers[] = vec3[](
        shade.body + shade.highlight,
        vec3(highlight(m, N, L, V) * energy_factor(m, N, L)),
#if FACET_FRESNEL
        facet_fresnel(m.specular, L, V),
#else
        W(m, N, L),
#endif
        vec3(distance_falloff(lights[0], N_and_d.w)),
        vec3(cone_falloff(lights[0], N))
    );
    answer = vec4(answers[wanted], 1.0);
}
