import numpy as np
import pytest
from PIL import Image

import viewer
from tests.helpers import middle, share_changed
from tests.helpers.own_shaders import PHONG, VERTEX, drawn_by, on_floor
from tests.helpers.pace import slow, slow_but
from tests.helpers.showroom import showroom
from viewer.render import tiling

IN_VIEW_SPACE = """attribute vec3 aVertex, aNormal; uniform mat4 uMV, uP; uniform mat3 uN;
varying vec3 P, blended_normal;
void main() { P = vec3(uMV * vec4(aVertex, 1)); blended_normal = normalize(uN * aNormal);
    gl_Position = uP * vec4(P, 1); }"""
STYLES = {
    "world": (VERTEX, PHONG),
    "view": (IN_VIEW_SPACE, PHONG.replace("eye_position - P", "-P")),
    "one matrix": (
        "in vec3 v, n; uniform mat4 m; out vec3 P, blended_normal;\n"
        "void main() { P = v; blended_normal = n; gl_Position = vec4(v, 1) * m; }",
        PHONG,
    ),
}
MORE = {
    "lights.1": {"position": [3, 2, 2], "color": [0.2, 0.9, 0.4], "attenuation": [1, 0.1, 0.05]},
    "objects.2.material.emission": 0.1,
    "objects.1.scale": [-1.1, 0.5, 0.6],
}


@pytest.mark.parametrize("style", STYLES)
@pytest.mark.parametrize(
    ("name", "changes"),
    slow_but(
        [
            ("lit", {}),
            ("terms off", {"terms": dict.fromkeys(("ambient", "specular", "attenuation", "emission"), False)}),
            ("one part", {"shading.show": "specular", "lights.0.enabled": False}),
            ("samples", {"output.samples": 4, "world.ground": True, "display.encoding": "srgb"}),
            ("area light", {"lights.0.kind": "area", "lights.0.samples": 2}),
            ("turned over", {"mistakes": ["upside-down"]}),
        ],
        "lit",
    ),
)
def test_phong_of_ones_own_draws_the_built_in_picture(renderer, style, name, changes):
    scene = showroom().replace(MORE | changes)
    assert share_changed(renderer.render(drawn_by(scene, *STYLES[style])), renderer.render(scene), by=2) < 0.004


def test_a_spot_and_a_directional_light_find_their_own_inputs(renderer):
    shader = """in vec3 P, blended_normal; out vec4 c; uniform vec3 kd;
    uniform struct { vec3 direction, color; } sun;
    uniform struct { vec3 position, direction, color; float angle, exponent; } spotLight;
    void main() { vec3 N = normalize(blended_normal), L = normalize(spotLight.position - P);
        float along = dot(-L, spotLight.direction), cone;
        cone = degrees(acos(along)) < spotLight.angle ? pow(along, spotLight.exponent) : 0.0;
        c.rgb = kd * (sun.color * max(dot(N, sun.direction), 0) + spotLight.color * cone * max(dot(N, L), 0)); }"""
    spot = {"kind": "spot", "position": [-1, 5, 2], "direction": [1, -5, -2], "cutoff": 15, "exponent": 9}
    lights = [spot, {"kind": "directional", "direction": [-1, -1, 0], "color": [0, 0.2, 0.5]}]
    scene = showroom().replace({"lights": lights, "terms.ambient": False, "terms.specular": False})
    assert share_changed(renderer.render(drawn_by(scene, fragment=shader)), renderer.render(scene), by=2) < 0.004


def test_textures_tangents_colours_time_and_the_pixels_place_are_fed(renderer, write, tmp_path):
    Image.fromarray(np.array([[[255, 0, 0]] * 8] * 4 + [[[0, 0, 255]] * 8] * 4, np.uint8)).save(tmp_path / "halves.png")
    vertex = """varying vec2 st; varying vec3 T, paint; attribute float own;
    void main() { st = uv; T = tangent.xyz; paint = color * own;
        gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0); }"""
    before = (
        "varying vec2 st; varying vec3 T, paint; uniform sampler2D map; uniform float time; uniform vec2 resolution;"
    )

    def picture(colour, **changes):
        shader = f"{before}\nvoid main() {{ gl_FragColor = vec4({colour}, 1.0); }}"
        program = {"vertex": vertex, "fragment": shader, "time": 2.5, "inputs": {"own": 1}}
        return renderer.intensities(on_floor("").replace({"program": program, **changes}))[..., :3]

    halves = picture("texture2D(map, st).rgb", **{"objects.0.material.texture": tmp_path / "halves.png"})
    assert (halves[8, 16].tolist(), halves[24, 16].tolist()) == ([1, 0, 0], [0, 0, 1])
    assert picture("T")[16, 16] == pytest.approx((1, 0, 0), abs=1e-6)
    assert picture("gl_FragCoord.xy / resolution, time")[0, 8] == pytest.approx((8.5 / 33, 32.5 / 33, 2.5))
    green = write("green.obj", "v -1 0 1 0 1 0\nv 1 0 1 0 1 0\nv 0 0 -1 0 1 0\nf 1 2 3\n")
    assert picture("paint", **{"objects.0.mesh": green})[16, 16] == pytest.approx((0, 1, 0))


def test_tiles_do_not_show_in_the_pixels_place(renderer, monkeypatch):
    scene = on_floor("color.rg = gl_FragCoord.xy;")
    whole = renderer.intensities(scene)
    monkeypatch.setattr(tiling, "TILE_SIDE", 12)
    assert np.array_equal(renderer.intensities(scene), whole)


def test_the_inside_of_a_solid_shows_through_what_is_discarded(renderer):
    scene = on_floor("if (gl_FrontFacing) discard; color.g = 1.0;").replace({"objects.0.mesh": "sphere"})
    assert middle(renderer.render(scene)).tolist() == [0, 255, 0]


@pytest.mark.parametrize(
    ("show", "wanted"),
    [("a", (0.4, 0.4, 0.4)), ("a:4", (0.2, 0.2, 0.2)), ("pair", (0.1, 0.3, 0)), ("never", (0, 0, 0)),
     ("w[1]", (1, 1, 1)), ("blended_normal", (0, 1, 0)), ("normal", (0, 1, 0)), ("given", (0.4, 0.4, 0.4)),
     ("tone", (0.7, 0.7, 0.7))],
)  # fmt: skip
def test_a_variable_is_shown_in_place_of_the_colour(renderer, show, wanted):
    body = """float a = 0.2, never, w[3]; vec2 pair = vec2(0.1, 0.3) * blended_normal.y;
    a *= 2.0; if (zero > 0.0) never = 1.0; for (int i = 0; i < 3; i++) w[i] = float(i); f(a + 0 * tone);"""
    scene = on_floor(body, "uniform float tone = 0.7; void f(float given) { }").replace({"program.show": show})
    assert middle(renderer.intensities(scene)) == pytest.approx(wanted)


def test_one_that_is_not_there_is_refused():
    with pytest.raises(viewer.InputError, match=r"program\.show .*did you mean 'facing'"):
        on_floor("float facing = 1.0;").replace({"program.show": "Facing"})


@pytest.mark.parametrize(
    ("body", "line"),
    [
        ("\nfor (int i = 0; i < 4;) {\n for (int k = 0; k < 900; k++) color.r += 1.0; }", 5),
        ("float x = 0.0;\n\nwhile (x < 1.0) x += zero;\ndiscard;", 6),
        ("if (gl_FragCoord.x == 640.5 && gl_FragCoord.y == 4.5) for (uint i = 1u; i >= 0u; i--) color.r += 1.0;", 4),
    ],
)
def test_an_endless_loop_is_named(renderer, body, line):
    with pytest.raises(viewer.InputError, match=f"mine.frag, line {line}: this loop is endless"):
        renderer.render(on_floor(body).replace({"output.size": (1280, 720)}))


def test_so_is_one_in_the_vertex_shader_and_one_that_a_slider_makes(renderer):
    vertex = VERTEX.replace("    P =", "    while (position.x > 0.9) { }\n    P =")
    with pytest.raises(viewer.InputError, match=r"mine\.vert, line 10: this loop is endless"):
        renderer.render(on_floor("", vertex=vertex).replace({"objects.0.mesh": "sphere"}))
    scene = on_floor("for (float x = 0.0; x < 1.0; x += by) color.r += 1.0;", "uniform float by = 0.25;")
    assert middle(renderer.intensities(scene))[0] == 4
    with pytest.raises(viewer.InputError, match="endless"):
        renderer.render(scene.replace({"program.inputs.by": 0}))


@slow
def test_the_largest_array_that_is_allowed_draws(renderer):
    body = "float big[4096]; for (int i = 0; i < 4096; i++) big[i] = zero + float(i); color.r = big[int(zero) + 7];"
    assert middle(renderer.intensities(on_floor(body)))[0] == 7


def test_a_program_is_saved_with_its_scene(renderer, write, tmp_path):
    files = {"program.vertex": write("a/mine.vert", VERTEX), "program.fragment": write("a/mine.frag", "broken")}
    write("a/mine.inputs.toml", 'k_s = [0, 1, 0]\n"lights[].attenuation" = [2, 0, 0]')
    edit = {f"program.texts.{files['program.fragment']}": PHONG, "program.inputs.lights[0].color": "#ff8000"}
    scene = showroom().replace(files | edit)
    scene.save(tmp_path / "a" / "scene.toml")
    renderer.save(scene, tmp_path / "picture.png")
    assert viewer.load(tmp_path / "a" / "scene.toml").settings.program == scene.settings.program
    assert np.array_equal(renderer.render(viewer.load(tmp_path / "picture.png")), renderer.render(scene))
    assert renderer.explain(scene, (60, 70))["uniforms"]["k_s"] == [0, 1, 0]


def test_what_it_does_not_draw_is_warned_of():
    scene = drawn_by(showroom()).replace({"terms.shadows": True, "shading.method": "raytrace"})
    assert scene.warnings == ("your shaders draw in place of the built-in ones, and so without shadows or ray tracing",)
