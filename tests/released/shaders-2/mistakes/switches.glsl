// A scene with any mistake in its shading gets all the files of this folder, and a switch for each mistake.
// So `diagnose` can try them one after another without compiling again.
uniform bool normal_not_renormalised, normal_by_model_matrix, normal_as_point, normal_not_transformed;
uniform bool normal_reversed, normal_in_view_space, position_in_object_space, eye_at_origin;
uniform bool light_vector_reversed, light_vector_not_unit, light_position_as_direction;
uniform bool view_vector_reversed, view_vector_not_unit;
uniform bool reflection_reversed, half_vector_not_unit, highlight_from_v_dot_l, highlight_not_clamped;
uniform bool diffuse_not_clamped, highlight_not_attenuated, attenuation_from_eye;
uniform bool last_object_wins, shadow_acne, shadow_ray_past_light;
uniform bool refraction_ratio_inverted, no_total_internal_reflection;

// A right equation is the same wherever the scene is moved to, and so we draw it at the origin with radius 1.
// A wrong one is not, so these say what the scene's own world is like.
uniform vec3 world_origin;
uniform float world_scale;
uniform vec4 eye_place;  // w is 0 for an orthographic camera
uniform mat3 world_to_view;
uniform bool unit_vertex_normals;

struct Placement {
    mat4 model;      // A and t, in the scene's own world
    mat4 to_object;  // takes P to where it would be without them
};

#ifdef TABLE_WIDTH
Placement placement;  // that of the last hit
#else
uniform Placement placement;
#endif

// The vectors that the equation was last given, in place of the right ones.
vec3 wrong_N, wrong_L, wrong_V;
float normal_length = 1.0, last_f_att = 1.0;
