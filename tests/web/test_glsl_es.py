"""What some browsers' drivers cannot take must not be in a page's shaders. None of those drivers is run here."""

import re
import shutil
import subprocess

import pytest

from tests.helpers import unavailable
from tests.helpers.showroom import showroom
from viewer.render.explain.probe import probe_variant
from viewer.render.frame.render_scene import RenderScene
from viewer.render.raster.shading_pass import variant_for
from viewer.render.raytrace.tracer import trace_variant
from viewer.web.shading.glsl_es import sources_of

CHANGES = {"terms.shadows": True, "lights.0.ambient": 0.1, "mistakes": ["eye-at-origin"]}


@pytest.fixture(params=["flat", "gouraud", "phong"])
def programs(request, pipeline):
    """Each one's vertex and fragment shader, as the compiler sees them."""
    if not shutil.which("glslangValidator"):
        unavailable("glslangValidator is not installed (Debian: glslang-tools)")
    scene = showroom().replace(CHANGES | {"shading.interpolation": request.param})
    settings, objects = scene.settings, RenderScene(scene)
    variants = variant_for(settings, objects.instances[0], False, {}), probe_variant(settings, objects)
    return [
        [
            preprocessed(*pair)
            for pair in zip(sources_of(each, pipeline.gpu.programs.library), ("vert", "frag"), strict=True)
        ]
        for each in (*variants, trace_variant(settings, objects))
    ]


def preprocessed(text, stage):
    command = ["glslangValidator", "-E", "--stdin", "-S", stage]
    return subprocess.run(command, input=text, capture_output=True, encoding="utf-8", check=True).stdout.replace(
        " ", ""
    )


def test_direct3d_can_compile_them(programs):
    (vertex, fragment), *_ = programs
    assert "texture(atlas" in vertex or "textureLod(atlas" in fragment
    assert "textureLod(atlas" not in vertex
    for text in (text for program in programs for text in program):
        outside_blocks = re.sub(r"uniform\w+\{[^}]*\};", "", text)
        assert not re.search(r"(?<![\w.])(lights|frusta|more_colors)\[[^\]]*\](?!\.)", outside_blocks)
    assert "incident(one_of_lights(i)," in vertex + fragment


def test_tables_fit_the_smallest_textures_that_webgl_allows(programs):
    assert all("ivec2(index&(2048-1),index>>11)" in fragment for _, fragment in programs[1:])
