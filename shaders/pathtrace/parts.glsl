// One part of I_surface alone, at the surfaces that are seen, in mirrors and through glass too.
// The surfaces that light those keep all of their parts.

#replace start_path
uniform vec4 sources_shown;  // each 1 or 0: its glow, the lights, lamps and the sky, and light that has bounced
uniform vec2 terms_shown;    // diffuse and specular

int beyond_seen;  // how many surfaces the path is past the one that is seen

void start_path() {
    usual_start_path();
    beyond_seen = 0;
}

#replace gather
void gather(int way, vec3 light) {
    int on_the_way = way == MET ? beyond_seen - 1 : beyond_seen;  // surfaces, not counting the one that is seen
    int source = on_the_way > 0 ? 3 : on_the_way < 0 ? 0 : way == LIGHTS ? 1 : 2;
    usual_gather(way, sources_shown[source] * light);
}

#replace turn_path
void turn_path(Scattering next) {
    if (beyond_seen > 0 || next.density > 0.0) beyond_seen++;
    usual_turn_path(next);
    if (beyond_seen > 1 && sources_shown[3] == 0.0) end_path();
}

Brdf shown_brdf_at(Surface surface, Shares shares, vec3 V) {
    Brdf brdf = brdf_at(surface, shares, V);
    brdf.paint *= beyond_seen == 0 ? terms_shown[0] : 1.0;
    brdf.gloss *= beyond_seen == 0 ? terms_shown[1] : 1.0;
    return brdf;
}

#define brdf_at shown_brdf_at
