"""The Renderer's life, and the shaders on a compiler other than Mesa's."""

import gc
import itertools
import shutil
import subprocess
from concurrent.futures import ThreadPoolExecutor

import pytest

import viewer
from tests.support import floor_scene, middle, unavailable
from viewer.render import display, gpu, overlays, surfaces, textures
from viewer.render.exposures import exposures
from viewer.render.raytrace import tracer, world
from viewer.render.shot import Shot
from viewer.render.stage import Stage
from viewer.resources import SHADERS
from viewer.scene.declare import settings_of
from viewer.scene.parts import FACTORS
from viewer.scene.schema import PATTERNS, Display, Shading
from viewer.teach import meter, probe
from viewer.window import panes


def test_the_public_names():
    assert sorted(viewer.__all__) == ["InputError", "OpenGLError", "Renderer", "Scene", "ShadeviewError", "load"]


def test_renderers_do_not_disturb_each_other(renderer):
    dim, bright = floor_scene(emission=0.2), floor_scene(emission=0.8)
    with viewer.Renderer() as other:
        assert middle(renderer.render(dim))[0] == 51
        assert middle(other.render(bright))[0] == 204
    assert middle(renderer.render(bright))[0] == 204
    other.close()
    with pytest.raises(viewer.ShadeviewError, match="closed"):
        other.render(dim)


def test_a_renderer_can_be_used_from_another_thread(renderer):
    with ThreadPoolExecutor(1) as pool:
        assert middle(pool.submit(renderer.render, floor_scene(emission=0.2)).result())[0] == 51


def test_meshes_that_no_scene_holds_are_freed(renderer):
    gc.collect()
    scene = floor_scene()
    renderer.render(scene)
    held = len(renderer._pipeline.gpu.meshes._drawables)
    for detail in range(2, 30):
        scene = scene.replace({"objects.0.detail": detail})
        renderer.render(scene)
    assert len(renderer._pipeline.gpu.meshes._drawables) <= held


def shaded(scene, transparent):
    shot = Shot(scene.settings, Stage(scene), None, None, exposures(scene)[0], straight_to_pixels=not transparent)
    return surfaces.surface_variant(shot, shot.stage.props[0], transparent)


def every_variant():
    """Each addition on and off, in each kind of shading."""
    extras = {"terms.shadows": True, "terms.fresnel": True, "shading.energy_conserving": True}
    extras |= {"objects.0.material": {"bump": "brick", "translucency": 0.5, "transparency": 0.5}}
    choices = [settings_of(Shading)[name].choices for name in ("interpolation", "specular")]
    variants = [overlays.LINES, gpu.COPY, surfaces.DEPTH, textures.SLOPES, *map(textures.pattern_variant, PATTERNS)]
    for where, term, more in itertools.product(*choices, [{}, {"objects.0.material.texture": "brick"}, extras]):
        scene = floor_scene([{}]).replace({"shading.interpolation": where, "shading.specular": term} | more)
        variants.append(shaded(scene, more is extras))
        variants.append(tracer.trace_variant(scene.settings, Stage(scene)))
        variants.append(probe.probe_variant(scene.settings, Stage(scene)))
        variants.append(meter.meter_variant(scene.settings, Stage(scene).finishes[0]))
    for show in FACTORS:
        scene = floor_scene().replace({"shading.show": show})
        variants.append(shaded(scene, False))
    variants.append(panes.DIFFERENCE)
    displays = [Display(), *(Display(channel=name) for name in settings_of(Display)["channel"].choices)]
    displays += [Display(dither=name) for name in settings_of(Display)["dither"].choices]
    variants += [world.RESAMPLE, *(display.display_variant(choice, clipping=True) for choice in displays)]
    return list(dict.fromkeys(variants))


@pytest.mark.parametrize("variant", every_variant(), ids=lambda variant: variant.files[-1])
def test_glslang_accepts_every_variant(variant, write):
    if not shutil.which("glslangValidator"):
        unavailable("glslangValidator is not installed (Debian: glslang-tools)")
    stages = [write(f"shader.{stage}", source.text) for stage, source in variant.sources().items()]
    done = subprocess.run(["glslangValidator", "-l", *stages], capture_output=True, text=True)
    assert done.returncode == 0, done.stdout


def test_every_shader_file_is_in_some_variant():
    sources = [source for variant in every_variant() for source in variant.sources().values()]
    assert {path for source in sources for path, _ in source.origins} == set(SHADERS.rglob("*.*"))
