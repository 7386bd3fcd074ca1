// The rasteriser's look-ups for metal.glsl. They are made only under Phong shading, which lights every pixel.

#replace illuminate in frag
#include "texture/metal.glsl"

uniform Metal metal;
vec3 paint_here, metal_here, occlusion_here;

Shade illuminate(Material material, vec3 P, vec3 N, vec3 V) {
    return usual_illuminate(with_metal(material, metal, paint_here, metal_here, occlusion_here), P, N, V);
}

#replace main in frag
uniform sampler2D metal_map, occlusion_map;
uniform Map metal_layout, occlusion_layout;

void main() {
    paint_here = surface_tint().rgb * look_up(color_map, color_layout);
    metal_here = look_up(metal_map, metal_layout);
    occlusion_here = look_up(occlusion_map, occlusion_layout);
    usual_main();
}
