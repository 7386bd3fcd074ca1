// What teach/paths.frag notes down as a path goes.
int rays_followed = 0;
bool is_at_first_hit = true;
vec3 straight = vec3(0.0);
vec4 place = vec4(0.0);  // w is 1 on a surface, 2 on the way to the sky, and 0 if the path has ended before

#replace nearest_hit
Hit nearest_hit(vec3 origin, vec3 direction) {
    Hit hit = usual_nearest_hit(origin, direction);
    vec4 end = hit.triangle == NONE ? vec4(origin + 0.6 * direction, 2.0) : vec4(origin + hit.distance * direction, 1.0);
    if (++rays_followed == int(gl_FragCoord.x)) place = end;
    return hit;
}

#replace shares_at
// The first hit's mirrored and refracted rays are explained apart.
Shares shares_at(Ray ray, Surface surface) {
    Shares shares = usual_shares_at(ray, surface);
    if (is_at_first_hit) shares = Shares(1.0, 0.0, WEIGHT(0.0));
    is_at_first_hit = false;
    return shares;
}

#replace this_pixel
uniform ivec2 pixel_asked;  // whose random numbers are used

ivec2 this_pixel() {
    return pixel_asked;
}

#replace start_path
uniform Ray ray_asked;
uniform int bounces_before;

void start_path() {
    usual_start_path();
    path = Path(ray_asked, vec3(1.0), 0.0, bounces_before, int(gl_FragCoord.y));
}

#replace gather
// So are its own glow and its lights.
void gather(int way, vec3 light) {
    vec3 before = sum_of_paths.rgb;
    if (rays_followed > 1 || way == AIMED) usual_gather(way, light);
    if (rays_followed == (way == MET ? 2 : 1)) straight += sum_of_paths.rgb - before;
}
