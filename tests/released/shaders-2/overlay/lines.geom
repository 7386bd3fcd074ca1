#version 330 core
// Widens each line into a strip, because the core profile draws lines only one pixel wide.

layout(lines) in;
layout(triangle_strip, max_vertices = 4) out;

uniform vec2 canvas_size;  // in pixels
uniform float line_width;  // in pixels

// The end p, slid along the line until it is no nearer than the near plane.
vec4 in_front(vec4 p, vec4 other) {
    float ahead = p.z + p.w, other_ahead = other.z + other.w;
    return ahead < 0.0 ? mix(p, other, ahead / (ahead - other_ahead)) : p;
}

void emit_end(vec4 p, vec2 offset) {
    gl_Position = p + vec4(offset * p.w, 0.0, 0.0);
    EmitVertex();
    gl_Position = p - vec4(offset * p.w, 0.0, 0.0);
    EmitVertex();
}

void main() {
    vec4 a = gl_in[0].gl_Position, b = gl_in[1].gl_Position;
    if (a.z + a.w < 0.0 && b.z + b.w < 0.0) return;
    vec4 start = in_front(a, b), end = in_front(b, a);

    vec2 along = (end.xy / end.w - start.xy / start.w) * canvas_size;
    if (along == vec2(0.0)) return;
    vec2 offset = normalize(vec2(-along.y, along.x)) * line_width / canvas_size;
    emit_end(start, offset);
    emit_end(end, offset);
}
