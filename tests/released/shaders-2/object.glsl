// From the object's own space into the world.

#include "maths.glsl"

uniform mat4 object_to_world;
uniform mat3 normal_to_world;  // the inverse transpose, which keeps normals square to a stretched surface

vec3 world_point(vec3 point) {
    return (object_to_world * vec4(point, 1.0)).xyz;
}

vec3 world_normal(vec3 normal) {
    return unit(normal_to_world * normal);
}
