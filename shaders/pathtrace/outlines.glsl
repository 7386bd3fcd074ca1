// A cartoon's outline is a dark shell that faces inwards. The eye and mirrors see it, but it keeps no light out.

#replace is_seen
bool gathers_light = false;

bool is_seen(int triangle, int material, vec3 weights) {
    return !(gathers_light && of_material(material, SIDES).y > 0.0) && usual_is_seen(triangle, material, weights);
}

#replace path_goes_on
bool path_goes_on() {
    bool goes_on = usual_path_goes_on();
    gathers_light = path.density > 0.0;
    return goes_on;
}

#replace is_hidden
bool is_hidden(vec3 origin, vec3 direction, float reach, int target) {
    gathers_light = true;
    return usual_is_hidden(origin, direction, reach, target);
}
