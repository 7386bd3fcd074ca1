"""These shaders share no code with shaders/mistakes, so each test also shows that we make the mistake rightly."""

import tomllib

import pytest

import viewer
from tests.helpers import share_changed
from tests.helpers.pace import slow, slow_but
from tests.helpers.showroom import showroom
from tests.helpers.student_shaders import pair_of, write_pair
from viewer.diagnosis.pairs.pair_search import diagnose_pair, offer_mapping
from viewer.formats.programs.shader_pair import read_pair

BLINN, BEHIND = "shading.specular=blinn", "conventions.highlight_behind=true"
NORMAL = "transpose(inverse(mat3(model))) * corner_normal"
L, V = "normalize(lamp_position - P)", "normalize(eye_position - P)"


def ids(diagnosis, kind=None):
    return {each.cause.id for each in diagnosis.findings if kind in (None, each.cause.kind)}


@pytest.mark.parametrize(
    ("style", "choices"),
    slow_but(
        [
            ("world", set()),
            ("webgl", {BLINN, BEHIND, "display.encoding=gamma"}),
            ("fixed function", {BLINN, "shading.interpolation=gouraud", "conventions.distant_viewer=true"}),
            ("blocks and arrays", set()),
            ("three.js", {"terms.specular=false"}),
            ("row vectors", {BEHIND}),
            ("sun and spot", {"terms.specular=false"}),
        ],
        "fixed function",
    ),
)
def test_correct_work_is_told_only_of_its_choices_and_looks_like_ours(pipeline, write, style, choices):
    diagnosis = diagnose_pair(pipeline, pair_of(write, style))
    assert (diagnosis.verdict, ids(diagnosis)) == ("explained" if choices else "matches", choices)
    assert share_changed(diagnosis.theirs, diagnosis.ours, by=4) < 0.01
    assert diagnosis.correct is (None if style in ("sun and spot",) else True)


@pytest.mark.parametrize(
    ("mistake", "style", "old", "new"),
    slow_but(
        [
            ("normal-not-renormalised", "world", "normalize(normal)", "normal"),
            ("normal-by-model-matrix", "world", NORMAL, "mat3(model) * corner_normal"),
            ("normal-as-point", "world", NORMAL, "(model * vec4(corner_normal, 1.0)).xyz"),
            ("normal-as-point", "webgl", "uN * a_Normal", "vec3(uMV * vec4(a_Normal, 1.0))"),
            ("normal-not-transformed", "webgl", "uN * a_Normal", "a_Normal"),
            ("normal-reversed", "world", "normalize(normal)", "-normalize(normal)"),
            ("normal-in-view-space", "world", NORMAL, f"mat3(view) * ({NORMAL})"),
            ("position-in-object-space", "world", "(model * vec4(corner_position, 1.0)).xyz", "corner_position"),
            ("eye-at-origin", "world", V, "normalize(-P)"),
            ("light-vector-reversed", "world", L, "normalize(P - lamp_position)"),
            ("light-vector-not-unit", "webgl", "normalize(lightPos - vP)", "lightPos - vP"),
            ("light-position-as-direction", "world", L, "normalize(lamp_position)"),
            ("view-vector-reversed", "webgl", "normalize(-vP)", "normalize(vP)"),
            ("view-vector-not-unit", "world", V, "eye_position - P"),
            ("reflection-reversed", "world", "reflect(-L, N)", "reflect(L, N)"),
            ("half-vector-not-unit", "webgl", "normalize(L + V)", "0.5 * (L + V)"),
            ("highlight-from-v-dot-l", "world", "reflect(-L, N)", "L"),
            ("diffuse-not-clamped", "three.js", "max(dot(normalize(n), normalize(l)), 0.0)", "dot(normalize(n), l)"),
            ("highlight-not-clamped", "row vectors", "max(cosine, 0)", "cosine"),
            ("highlight-not-attenuated", "world", "f * ks", "ks"),
            ("attenuation-from-eye", "world", "distance(lamp_position, P)", "distance(eye_position, P)"),
            ("last-light-only", "blocks and arrays", "sum +=", "sum ="),
            ("ambient-per-light", "blocks and arrays", "sum + globalAmbient", "sum + numLights * globalAmbient"),
            ("light-in-view-space", "webgl", "lightPos", "lightPosWorld"),
        ],
        "normal-by-model-matrix",
    ),
    ids=lambda text: text[:28],
)
def test_a_mistake_is_named(pipeline, write, mistake, style, old, new):
    assert ids(diagnose_pair(pipeline, pair_of(write, style, (old, new))), "mistake") == {mistake}


@slow
def test_two_mistakes_are_named_with_their_twins(pipeline, write):
    pair = pair_of(write, "world", (NORMAL, "corner_normal"), ("reflect(-L, N)", "reflect(L, N)"))
    causes = {cause["id"]: cause["or"] for cause in diagnose_pair(pipeline, pair).as_json()["causes"]}
    assert causes == {"normal-not-transformed": [], "reflection-reversed": ["view-vector-reversed"]}


@slow
def test_a_model_of_its_own_is_unexplained(pipeline, write):
    toon = "max(dot(normalize(n), normalize(l)), 0.0)", "step(0.5, dot(normalize(n), normalize(l)))"
    diagnosis = diagnose_pair(pipeline, pair_of(write, "three.js", toon))
    assert (diagnosis.verdict, diagnosis.findings, diagnosis.wants_mapping) == ("unexplained", (), False)


def test_matrices_in_the_wrong_order_are_not_put_right_by_feeding_them_so(pipeline, write):
    diagnosis = diagnose_pair(
        pipeline, pair_of(write, "world", ("projection * view * model", "model * view * projection"))
    )
    assert diagnosis.verdict == "unexplained"
    assert "do not land" in diagnosis.doubts[0]


@slow
def test_a_model_matrix_may_hold_the_view_so_there_is_no_verdict(pipeline, write):
    diagnosis = diagnose_pair(pipeline, pair_of(write, "webgl", ("uMV ", "model "), ("uMV;", "model;")))
    assert (diagnosis.verdict, diagnosis.correct, diagnosis.faults) == ("unexplained", None, ())
    assert "view matrix into model" in diagnosis.doubts[0]


@slow
def test_an_input_with_no_telling_name_is_guessed_but_brings_no_accusation_until_it_is_mapped(pipeline, write):
    renamed, slip = ("sunDirection", "helios"), ("normalMatrix * normal", "mat3(modelViewMatrix) * normal")
    right = diagnose_pair(pipeline, pair_of(write, "three.js", renamed))
    assert (right.verdict, ids(right, "mistake")) == ("explained", set())
    assert "helios was fed as light-" in right.as_text()

    pair = pair_of(write, "three.js", renamed, slip)
    unsure = offer_mapping(pair, diagnose_pair(pipeline, pair))
    assert (unsure.verdict, unsure.findings, unsure.unfed) == ("unexplained", (), ("helios",))
    text = pair.inputs_file.read_text()
    assert tomllib.loads(text)["helios"] == "?" and str(pair.inputs_file) in unsure.notes[-1]

    pair.inputs_file.write_text(filled := text.replace('"helios" = "?"', 'helios = "light-direction"'))
    pair = read_pair(pair.fragment.file, pair.vertex.file)
    assert ids(offer_mapping(pair, diagnose_pair(pipeline, pair)), "mistake") == {"normal-by-model-matrix"}
    assert pair.inputs_file.read_text() == filled


@pytest.mark.parametrize(
    ("mapping", "complaint"),
    [('tint = "difuse"', "did you mean 'diffuse'"), ("tint = {", "mine.inputs.toml"), ("tint = []", "must be a role")],
)
def test_a_faulty_mapping_file_is_named(pipeline, write, mapping, complaint):
    write("mine.inputs.toml", mapping)
    with pytest.raises(viewer.InputError, match=complaint):
        diagnose_pair(pipeline, pair_of(write, "three.js"))


@pytest.mark.parametrize("mapping", ['tint = "model"', 'normalMatrix = "uv"', "tint = [1, 2]", 'tint = "normal"'])
def test_a_role_that_does_not_fit_its_input_is_refused(pipeline, write, mapping):
    write("mine.inputs.toml", mapping)
    with pytest.raises(viewer.InputError, match="cannot be fed"):
        diagnose_pair(pipeline, pair_of(write, "three.js"))


@pytest.mark.parametrize(
    ("style", "old", "place"),
    [
        ("world", "normalize(normal)", "mine.frag, line 7"),
        ("blocks and arrays", "camera.eye.xyz", "mine.vert, line 12"),
        ("webgl", "vec3(0.9, 0.2, 0.1)", "mine.frag, line 8"),
    ],
)
def test_a_compile_error_has_their_file_and_line(pipeline, write, style, old, place):
    with pytest.raises(viewer.InputError, match=f"{place}: .*oops"):
        diagnose_pair(pipeline, pair_of(write, style, (old, "oops")))


@slow
def test_files_from_windows_are_read(pipeline, write):
    for path, encoding in zip(paths := write_pair(write, "world"), ("utf-16", "cp1252"), strict=True):
        path.write_bytes(f"// éclairage\n{path.read_text()}".replace("\n", "\r\n").encode(encoding))
    assert diagnose_pair(pipeline, read_pair(*paths)).verdict == "matches"


@slow
def test_a_scene_gives_the_pictures_and_what_counts_as_usual(pipeline, write):
    diagnosis = diagnose_pair(pipeline, pair_of(write, "world"), showroom().replace({"shading.specular": "blinn"}))
    assert ids(diagnosis) == {"shading.specular=phong"}
    assert diagnosis.theirs.shape == (150, 200, 4)
    assert share_changed(diagnosis.theirs, diagnosis.ours, by=4) < 0.01
