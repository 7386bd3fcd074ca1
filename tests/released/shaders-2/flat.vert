#version 330 core
// Flat shading: one intensity for a whole polygon, from its centre and its own normal.

#include "camera.glsl"
#include "object.glsl"
#include "lighting.glsl"
#include "texture/bump.glsl"
#include "texture/coordinates.glsl"

in vec3 position;
in vec3 polygon_centre;
in vec3 polygon_normal;

flat out Shade shade;

void main() {
    vec3 P = world_point(polygon_centre);
    vec3 V = towards_eye(P);
    vec3 N = world_normal(polygon_normal);
    N = dot(N, V) < 0.0 ? -bumped(N) : bumped(N);  // we may be looking at the polygon's back

    shade = illuminate(material, P, N, V);
    gl_Position = world_to_clip * vec4(world_point(position), 1.0);
    pass_on_coordinates();
}
