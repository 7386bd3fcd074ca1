// The centre of a bent polygon may lie under its own triangles, and must not be shadowed by them.

#if FLAT_SHADING && VERTEX_SHADER
uniform float object_size;
in float polygon_warp;
float warp() { return polygon_warp * object_size; }
#else
float warp_at_hit = 0.0;  // the ray tracer sets this
float warp() { return warp_at_hit; }
#endif
