import shutil

import numpy as np
import pytest
from pytest import approx

import viewer
from tests.helpers import ROOT, floor_scene, middle, pixels_of, share_changed
from tests.helpers.commands import shadeview
from tests.helpers.pace import slow
from viewer.formats import shader_folder
from viewer.formats.shader_folder import ShaderFolder
from viewer.render.tiling import render_intensities, render_pixels
from viewer.teach.explain.pixel import explain
from viewer.teach.headless import headless_pipeline
from viewer.teach.plots import curves

SCENE = floor_scene([{"kind": "directional"}], diffuse=0.25)
*EARLIER, LATEST = sorted((ROOT / "tests" / "released").glob("shaders-*/"))


@pytest.fixture
def edit(tmp_path):
    assert shadeview("shaders", tmp_path).returncode == 0

    def edit(name, old, new):
        text = (tmp_path / name).read_text("utf-8-sig")
        (tmp_path / name).write_bytes(text.replace(old, new).replace("\n", "\r\n").encode("utf-8-sig"))
        return text[: text.index(old)].count("\n") + 1

    return edit


def test_one_edit_changes_the_picture_the_explanation_and_the_plots(renderer, edit, tmp_path):
    edit("lighting.glsl", "return material.diffuse *", "return /* θ */ 2.0 * material.diffuse *")
    with headless_pipeline(tmp_path) as pipeline:
        for method in ("raster", "raytrace"):
            assert middle(render_intensities(pipeline, SCENE.replace({"shading.method": method})))[0] == approx(0.5)
        assert explain(pipeline, SCENE, 16, 16).rays[0].surface.points[0].lights[0].diffuse[0] == approx(0.5)
        assert curves.plot_of("energy", pipeline, SCENE, curves.Subject()).curves[0].y == approx(0.5, abs=0.002)


def test_a_term_of_the_students_own_is_accounted_for(renderer, edit, tmp_path):
    edit("lighting.glsl", "    return shade;", "    shade.body += 0.125;\n    return shade;")
    with headless_pipeline(tmp_path) as pipeline:
        assert explain(pipeline, SCENE, 16, 16).rays[0].surface.points[0].other == approx([0.125] * 3)


def test_an_error_names_the_real_file_and_line_and_the_last_good_shader_stays(renderer, edit, tmp_path):
    with headless_pipeline(tmp_path) as pipeline:
        good = render_pixels(pipeline, SCENE)
        line = edit("specular/phong.glsl", "dot(V, R)", "dot(V, oops)")
        pipeline.reload_shaders(ShaderFolder(tmp_path))
        assert np.array_equal(render_pixels(pipeline, SCENE), good)
        assert f"phong.glsl, line {line}: `oops' undeclared" in pipeline.gpu.programs.complaint
    done = shadeview("render", "--shaders", tmp_path, "-o", tmp_path / "out.png")
    assert (done.returncode, f"phong.glsl, line {line}:" in done.stderr) == (2, True)


def test_copying_again_keeps_edits_and_a_wrong_folder_is_refused(edit, tmp_path):
    edit("lights.glsl", "struct Light", "// mine\nstruct Light")
    assert "unchanged" in shadeview("shaders", tmp_path).stdout
    assert b"// mine" in (tmp_path / "lights.glsl").read_bytes()
    with pytest.raises(viewer.InputError, match="no shaders here"):
        viewer.Renderer(shaders=tmp_path / "elsewhere")


def test_after_a_broken_save_every_program_is_from_the_last_good_one(renderer, edit, tmp_path):
    """Programs are compiled when first needed, so some were last compiled before that save, and some never."""
    with headless_pipeline(tmp_path) as pipeline:
        render_intensities(pipeline, SCENE)
        edit("lighting.glsl", "return material.diffuse *", "return 2.0 * material.diffuse *")
        pipeline.reload_shaders(ShaderFolder(tmp_path))
        edit("lighting.glsl", "return 2.0 *", "return oops *")
        assert middle(render_intensities(pipeline, SCENE))[0] == approx(0.5)
        assert pipeline.gpu.programs.complaint is None  # that save has not been noticed yet
        pipeline.reload_shaders(ShaderFolder(tmp_path))
        for mode in ("phong", "flat"):
            assert middle(render_intensities(pipeline, SCENE.replace({"shading.interpolation": mode})))[0] == approx(
                0.5
            )
        assert "oops" in pipeline.gpu.programs.complaint


def test_an_edit_may_include_files_of_its_own(renderer, edit, write, tmp_path):
    write("more/a.inc", '#include "more/b.inc"\n')
    own = write("more/b.inc", "const float GAIN = 3.0;\n")
    edit("lighting.glsl", "return material.diffuse *", "return GAIN * material.diffuse *")
    edit("lighting.glsl", "uniform vec3 ambient_light", '#include "more/a.inc"\nuniform vec3 ambient_light')
    assert own in ShaderFolder(tmp_path).files
    with viewer.Renderer(shaders=tmp_path) as edited:
        assert middle(edited.intensities(SCENE))[0] == approx(0.75)


def test_todays_shaders_are_recorded():
    missing = set(shader_folder.todays_fingerprints()) - shader_folder.released_fingerprints()
    assert not missing, "run python assets/record_shaders.py"


@pytest.fixture(params=[pytest.param(path, marks=slow) for path in EARLIER] + [LATEST], ids=lambda path: path.name)
def released(request):
    """A release's folder with lighting.glsl and specular/phong.glsl edited. Its pictures lie beside it."""
    return request.param


def draws_its_pictures(released, folder):
    pictures = sorted(released.parent.glob(f"{released.name}-*.png"))
    assert pictures
    with viewer.Renderer(shaders=folder) as edited:
        return all(share_changed(edited.render(viewer.load(path)), pixels_of(path), by=2) < 0.01 for path in pictures)


def test_a_releases_edited_folder_still_draws_its_pictures(renderer, released):
    assert draws_its_pictures(released, released)
    assert not draws_its_pictures(released, None)


def test_only_its_edits_are_used_even_with_other_line_ends(released, tmp_path):
    for path in shutil.copytree(released, tmp_path / "mine").rglob("*.*"):
        path.write_bytes(b"\xef\xbb\xbf" + path.read_bytes().replace(b"\n", b"\r\n") + b"\r\n")
    library = ShaderFolder(tmp_path / "mine")
    used = [name for name in shader_folder.shader_names() if tmp_path in library.find(name)[0].parents]
    assert used == ["lighting.glsl", "specular/phong.glsl"]


@slow
def test_copying_into_it_brings_the_rest_up_to_date(renderer, released, tmp_path):
    folder = shutil.copytree(released, tmp_path / "mine")
    assert "2 that you edited" in shadeview("shaders", folder).stdout
    stale = [
        n for n in shader_folder.shader_names() if (folder / n).read_bytes() != (ROOT / "shaders" / n).read_bytes()
    ]
    assert stale == ["lighting.glsl", "specular/phong.glsl"]
    assert draws_its_pictures(released, folder)
