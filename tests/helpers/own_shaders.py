"""Scenes that are drawn by a few lines of GLSL."""

from tests.helpers import floor_scene
from viewer.formats.programs.drafts import starter

VERTEX = starter()["vertex"]
PHONG = """#version 330 core
in vec3 P, blended_normal;
struct Light { vec3 position, color, attenuation; };
uniform Light lights[4];
uniform int light_count;
uniform vec3 k_e, k_a, k_d, k_s, ambient_light, eye_position;
uniform float shininess;
out vec4 color;
void main() {
    vec3 N = normalize(blended_normal), V = normalize(eye_position - P), I = k_e + k_a * ambient_light;
    for (int i = 0; i < light_count; i++) {
        vec3 L = normalize(lights[i].position - P);
        float d = distance(lights[i].position, P);
        if (dot(N, L) <= 0.0) continue;
        float gloss = pow(max(dot(V, reflect(-L, N)), 0.0), shininess);
        I += lights[i].color / dot(lights[i].attenuation, vec3(1, d, d * d)) * (k_d * dot(N, L) + k_s * gloss);
    }
    color = vec4(I, 1.0);
}
"""
MIDDLE = 16, 16


def fragment(body, before=""):
    """`before` is on line 2, and the body starts on line 4. On the floor, `zero` is a 0 that no compiler can know."""
    heading = "in vec3 P, blended_normal; out vec4 color; uniform float zero = 0.0;"
    return f"{heading}\n{before}\nvoid main() {{ color = vec4(0.0);\n{body}\n}}\n"


def on_floor(body, before="", vertex=VERTEX, **inputs):
    program = {"vertex": vertex, "fragment": fragment(body, before), "inputs": inputs}
    return floor_scene([{"position": [0, 2, 0]}]).replace({"program": program})


def drawn_by(scene, vertex=VERTEX, fragment=PHONG):
    return scene.replace({"program": {"vertex": vertex, "fragment": fragment}})
