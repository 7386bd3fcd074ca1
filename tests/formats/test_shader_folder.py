import numpy as np
import pytest
from pytest import approx

import viewer
from tests.helpers import floor_scene, middle, shadeview
from viewer.api.renderer import headless_pipeline
from viewer.render.tiling import render_intensities, render_pixels
from viewer.teach.explain.ray_tree import explain
from viewer.teach.plots import curves

SCENE = floor_scene([{"kind": "directional"}], diffuse=0.25)


@pytest.fixture
def edit(tmp_path):
    assert shadeview("shaders", tmp_path).returncode == 0

    def edit(name, old, new):
        text = (tmp_path / name).read_text()
        (tmp_path / name).write_bytes(text.replace(old, new).replace("\n", "\r\n").encode("utf-8-sig"))
        return text[: text.index(old)].count("\n") + 1

    return edit


def test_one_edit_changes_the_picture_the_explanation_and_the_plots(renderer, edit, tmp_path):
    edit("lighting.glsl", "return material.diffuse *", "return /* θ */ 2.0 * material.diffuse *")
    with headless_pipeline(tmp_path) as pipeline:
        for method in ("raster", "raytrace"):
            assert middle(render_intensities(pipeline, SCENE.replace({"shading.method": method})))[0] == approx(0.5)
        assert explain(pipeline, SCENE, 16, 16).rays[0].surface.sites[0].lights[0].diffuse[0] == approx(0.5)
        assert curves.plot_of("energy", pipeline, SCENE, curves.Subject()).curves[0].y == approx(0.5, abs=0.002)


def test_a_term_of_the_students_own_is_accounted_for(renderer, edit, tmp_path):
    edit("lighting.glsl", "    return shade;", "    shade.body += 0.125;\n    return shade;")
    with headless_pipeline(tmp_path) as pipeline:
        assert explain(pipeline, SCENE, 16, 16).rays[0].surface.sites[0].other == approx([0.125] * 3)


def test_an_error_names_the_real_file_and_line_and_the_last_good_shader_stays(renderer, edit, tmp_path):
    with headless_pipeline(tmp_path) as pipeline:
        good = render_pixels(pipeline, SCENE)
        line = edit("specular/phong.glsl", "dot(V, R)", "dot(V, oops)")
        pipeline.reload_shaders()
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
