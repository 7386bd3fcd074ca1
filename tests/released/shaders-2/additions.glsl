// What a first reading can pass over. Unless a scene uses them, these compile to their plain values:
#include "specular/fresnel.glsl"       // W() is k_s
#include "specular/energy.glsl"        // energy_factor() is 1
#include "through/translucency.glsl"   // from_behind() is 0
#include VISIBILITY                    // visibility() is 1: shadows/none.glsl, maps.glsl or rays.glsl
