// One component of a colour model, shown as grey. CHANNEL stands for the name of one of these functions.

float largest(vec3 c) { return max(c.r, max(c.g, c.b)); }
float smallest(vec3 c) { return min(c.r, min(c.g, c.b)); }

float red(vec3 c) { return c.r; }
float green(vec3 c) { return c.g; }
float blue(vec3 c) { return c.b; }

// NTSC 1953. Y is the black-and-white picture. I and Q are signed, so zero is shown as mid grey.
float y(vec3 c) { return dot(c, vec3(0.299, 0.587, 0.114)); }
float i(vec3 c) { return 0.5 + 0.5 * dot(c, vec3(0.596, -0.274, -0.322)) / 0.596; }
float q(vec3 c) { return 0.5 + 0.5 * dot(c, vec3(0.211, -0.523, 0.312)) / 0.523; }

// I alone and Q alone, on a mid grey: from cyan to orange, and from green to magenta.
vec3 i_color(vec3 c) { return clamp(0.5 + (2.0 * i(c) - 1.0) * 0.596 * vec3(0.956, -0.273, -1.104), 0.0, 1.0); }
vec3 q_color(vec3 c) { return clamp(0.5 + (2.0 * q(c) - 1.0) * 0.523 * vec3(0.621, -0.647, 1.701), 0.0, 1.0); }

// Inks take light away from white paper.
float cyan(vec3 c) { return 1.0 - c.r; }
float magenta(vec3 c) { return 1.0 - c.g; }
float yellow(vec3 c) { return 1.0 - c.b; }
float black(vec3 c) { return smallest(1.0 - c); }

// Smith 1978.
float value(vec3 c) { return largest(c); }
float saturation(vec3 c) { return largest(c) > 0.0 ? 1.0 - smallest(c) / largest(c) : 0.0; }

// As a share of the way round from red. A grey has no hue, and gets 0.
float hue(vec3 c) {
    float top = largest(c), range = top - smallest(c);
    if (range < 1e-6) return 0.0;
    vec3 lean = (c.gbr - c.brg) / range;
    return fract((c.r == top ? lean.r : c.g == top ? 2.0 + lean.g : 4.0 + lean.b) / 6.0);
}

vec3 rgb(vec3 c) { return c; }

vec3 channel(vec3 c) {
    return vec3(CHANNEL(c));
}
