"""The shaders on a compiler other than Mesa's."""

import itertools
import shutil
import subprocess
import tempfile
from pathlib import Path

import pytest

from tests.helpers import floor_scene, unavailable
from tests.helpers.downloads import cartoon, half_metal
from tests.helpers.pace import slow
from viewer.formats.shader_folder import ShaderFolder
from viewer.render import gpu, resolve_pass
from viewer.render.explain import probe
from viewer.render.frame.batches import Batch, batches_of
from viewer.render.frame.render_scene import RenderScene
from viewer.render.frame.samples import samples_of
from viewer.render.frame.subframe import Subframe
from viewer.render.gl import textures
from viewer.render.gl.programs import Variant
from viewer.render.pathtrace import path_pass
from viewer.render.raster import depth_pass, overlay_pass, shading_pass
from viewer.render.raytrace import scene_tables, tracer
from viewer.render.sky import sky_textures
from viewer.scene.settings.declare import settings_of
from viewer.scene.settings.schema import PATTERNS, Display, Shading
from viewer.scene.shown import FACTORS, as_shown
from viewer.support.resources import SHADERS
from viewer.teach.plots import brdf_sampler
from viewer.window.viewport import panes

OTHER_COURSES = {
    "conventions": {"preset": "caltech", "highlight_behind": True, "unit_vertex_normals": False, "glass": "fresnel"},
    "conventions.distant_viewer": True,
    "objects.0.scale": 1e5,
    "objects.1": {"mesh": "sphere", "exact": True},
}


def shaded(scene, transparent):
    subframe = Subframe(
        scene.settings, RenderScene(scene), None, None, samples_of(scene)[0], straight_to_pixels=not transparent
    )
    return shading_pass.surface_variant(subframe, batches_of(subframe.render_scene.instances, True)[0], transparent)


def of_paths_and_skies(models):
    yield from (gpu.WEIGHTED, sky_textures.BACKDROP)
    yield resolve_pass.resolve_variant(Display(tone_map="filmic"), clipping=False)
    lamp = {"exact": True, "material": {"emission": 1, "reflectivity": [1, 0, 0], "alpha_texture": "brick"}}
    for model, sky in zip(models, itertools.cycle(["none", "day"])):
        scene = floor_scene([{}]).replace({"shading.specular": model, "objects.1": lamp})
        under_sky = scene.replace({"world": {"environment": "day", "background": "environment"}})
        yield from (shaded(under_sky, False), tracer.trace_variant(under_sky.settings, RenderScene(under_sky)))
        yield probe.probe_variant(under_sky.settings, RenderScene(under_sky))
        scene = as_shown(
            scene.replace({"shading.method": "pathtrace", "world.environment": sky, "shading.show": "direct"})
        )
        for make in (path_pass.path_variant, path_pass.record_variant):
            yield make(scene.settings, RenderScene(scene), ShaderFolder())


def of_downloads():
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, "a.gltf")).write_bytes(half_metal())
        scene = floor_scene([{}]).replace(cartoon() | {"objects.0": {"mesh": path}, "output.samples": 4})
    for model in ("phong", "ggx"):
        scene = scene.replace({"shading.specular": model, "objects.0.material.alpha_texture": "brick"})
        yield from (textures.COVER, shaded(scene, False), shaded(scene, True))
        traced = as_shown(scene.replace({"shading.method": "pathtrace"}))
        yield path_pass.path_variant(traced.settings, RenderScene(traced), ShaderFolder())


def every_variant():
    """Each addition on and off, in each kind of shading."""
    extras = {"terms.shadows": True, "terms.fresnel": True, "shading.energy_conserving": True}
    extras |= {"objects.0.material": {"bump": "brick", "translucency": 0.5, "transparency": 0.5}}
    extras["objects.0.material"] |= {"alpha_texture": "checker", "emission_texture": "brick"}
    choices = [settings_of(Shading)[name].choices for name in ("interpolation", "specular")]
    variants = [
        overlay_pass.LINES,
        gpu.COPY,
        textures.NORMALS,
        textures.SLOPES,
        *map(textures.pattern_variant, PATTERNS),
    ]
    for where, term, more in itertools.product(*choices, [{}, {"objects.0.material.texture": "brick"}, extras]):
        scene = floor_scene([{}]).replace({"shading.interpolation": where, "shading.specular": term} | more)
        variants.append(shaded(scene, more is extras))
        variants.append(tracer.trace_variant(scene.settings, RenderScene(scene)))
        variants.append(probe.probe_variant(scene.settings, RenderScene(scene)))
        variants.append(brdf_sampler.sampler_variant(scene.settings, RenderScene(scene).materials[0]))
        variants.append(depth_pass.depth_variant(Batch(RenderScene(scene).instances)))
        if more is extras:  # and with all that only a model's file can ask for
            rare = {"PLAIN_MAPS": False, "SECOND_UVS": True, "VERTEX_TEXELS": 6}
            variants += [Variant.of(*each.files, **dict(each.defines) | rare) for each in variants[-5:-3]]
    for where, method in itertools.product(choices[0], ("raster", "raytrace")):
        scene = floor_scene([{"kind": "spot", "inner_cutoff": 10, "ambient": 0.1}]).replace(OTHER_COURSES)
        scene = scene.replace({"shading.interpolation": where, "shading.method": method})
        variants += [shaded(scene, False), tracer.trace_variant(scene.settings, RenderScene(scene))]
        variants.append(probe.probe_variant(scene.settings, RenderScene(scene)))
        variants.append(brdf_sampler.sampler_variant(scene.settings, RenderScene(scene).materials[0]))
        scene = scene.replace({"mistakes": ["normal-reversed"], "terms.shadows": True})
        variants += [shaded(scene, False), tracer.trace_variant(scene.settings, RenderScene(scene))]
        variants.append(probe.probe_variant(scene.settings, RenderScene(scene)))
    variants.append(resolve_pass.resolve_variant(Display(), clipping=False, mistaken=True))
    crowd = floor_scene().replace(
        {"objects": [{"material": {"diffuse": k / 20}} for k in range(20)], "terms.shadows": True}
    )
    variants += [shaded(crowd.replace({"shading.interpolation": where}), False) for where in choices[0]]
    variants += [depth_pass.depth_variant(Batch(RenderScene(crowd).instances)), resolve_pass.MEAN_OF_FOUR]
    for show in FACTORS:
        scene = floor_scene().replace({"shading.show": show})
        variants.append(shaded(scene, False))
    variants += [panes.DIFFERENCE, *of_paths_and_skies(choices[1]), *of_downloads()]
    displays = [Display(), *(Display(channel=name) for name in settings_of(Display)["channel"].choices)]
    displays += [Display(dither=name) for name in settings_of(Display)["dither"].choices]
    variants += [scene_tables.RESAMPLE, *(resolve_pass.resolve_variant(choice, clipping=True) for choice in displays)]
    return list(dict.fromkeys(variants))


@pytest.fixture(scope="module")
def programs():
    """Each variant's sources, by stage."""
    return [variant.sources(ShaderFolder()) for variant in every_variant()]


def assert_glslang_accepts(*arguments):
    if not shutil.which("glslangValidator"):
        unavailable("glslangValidator is not installed (Debian: glslang-tools)")
    done = subprocess.run(["glslangValidator", *arguments], capture_output=True, text=True)
    assert done.returncode == 0, done.stdout


def test_glslang_compiles_every_variant(programs, write):
    """All in one run, since it takes far longer to start than to compile."""
    distinct = dict.fromkeys((stage, source.text) for program in programs for stage, source in program.items())
    assert_glslang_accepts(*(write(f"{number}.{stage}", text) for number, (stage, text) in enumerate(distinct)))


def test_one_bad_shader_among_them_would_be_noticed(write):
    good, bad = "#version 330 core\nvoid main() {}\n", "#version 330 core\nvoid main() { oops; }\n"
    with pytest.raises(AssertionError, match="oops"):
        assert_glslang_accepts(write("0.frag", good), write("1.frag", bad), write("2.frag", good))


@slow
def test_glslang_links_every_variant(programs, write):
    """It links all that it is given as one program, so each needs a run."""
    for program in programs:
        assert_glslang_accepts("-l", *(write(f"shader.{stage}", source.text) for stage, source in program.items()))


def test_every_shader_file_is_in_some_variant(programs):
    sources = [source for program in programs for source in program.values()]
    assert {path for source in sources for path, _ in source.origins} == set(SHADERS.rglob("*.*"))
