// GLSL 330 has no storage buffers, so the scene is kept in textures, read as long rows of texels.

ivec2 texel(int index) {
    return ivec2(index & (TABLE_WIDTH - 1), index >> TABLE_WIDTH_BITS);
}

uniform isampler2D nodes;      // two each: a box's low corner and its triangle; its high corner and the way past it
uniform sampler2D corners;     // three for each triangle: a position, and the material's number
uniform isampler2D triangles;  // the three vertices
uniform sampler2D vertices;    // VERTEX_TEXELS each
uniform sampler2D materials;   // MATERIAL_TEXELS each

vec4 corner(int triangle, int k) { return texelFetch(corners, texel(3 * triangle + k), 0); }
vec4 of_vertex(int vertex, int k) { return texelFetch(vertices, texel(VERTEX_TEXELS * vertex + k), 0); }
vec4 of_material(int material, int k) { return texelFetch(materials, texel(MATERIAL_TEXELS * material + k), 0); }
