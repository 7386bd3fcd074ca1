"""Measuring the shaders' equation for directions and distances of our own choosing."""

import math

import moderngl
import numpy as np
from msgspec.structs import replace

from viewer.render.frame.light_block import scaled_attenuation
from viewer.render.frame.material_uniforms import equation_macros, material_uniforms
from viewer.render.gl.programs import Variant
from viewer.render.pipeline import Pipeline
from viewer.scene.materials.material import Material
from viewer.scene.scene import Scene
from viewer.scene.settings.schema import Light, Settings
from viewer.support.arrays import Floats, length, rotated, unit

ANSWERS = ("reflected", "highlight", "W", "attenuation", "spot")  # as shaders/teach/curves.frag numbers them
UP = np.array([0.0, 1.0, 0.0])
GRAIN = np.array([0.0, 0.0, 1.0])  # so that Ward's T lies along X
OVERHEAD = Light(kind="directional")
_WIDTH = 256


def direction(polar: Floats | float, around: Floats | float = 0) -> Floats:
    """Radians from UP, leaning towards +X until it is turned `around`."""
    polar, around = np.broadcast_arrays(polar, around)
    return np.stack([np.sin(polar) * np.cos(around), np.cos(polar), np.sin(polar) * np.sin(around)], axis=-1)


def sampler_variant(settings: Settings, material: Material) -> Variant:
    """The one light is white, and the surface is no vertex of any mesh."""
    plain = replace(
        settings,
        terms=replace(settings.terms, shadows=False),
        shading=replace(settings.shading, show="everything"),
        mistakes=(),
    )
    left_out = ("light_colors", "clamp_vertices", "distant_viewer", "long_normals", "position_on_screen")
    macros = equation_macros(plain, [material], "none", left_out)
    return Variant.on_screen("teach/curves.frag", **macros | {"FLAT_SHADING": False})


class BrdfSampler:
    """For one material of a scene, on a surface whose normal is UP."""

    def __init__(self, pipeline: Pipeline, scene: Scene, placed: int = 0, part: int = 0) -> None:
        self.settings = scene.settings
        self._pipeline, self._render_scene = pipeline, pipeline.render_scene(scene)
        self._instance = self._render_scene.instances[placed]
        self.material = self._instance.materials[part]

    def surface(self, wanted: str, towards_light: Floats, towards_eye: Floats) -> Floats:
        """There is one light, so the surface and the eye are turned until that light is overhead."""
        light, eye = np.broadcast_arrays(towards_light, towards_eye)
        across = np.cross(light, UP)
        axis, angle = unit(across), np.arctan2(length(across), light[..., 1])[..., None]
        normals, views, grains = (rotated(vector, axis, angle) for vector in (UP, eye, GRAIN))
        return self._ask(wanted, OVERHEAD, normals, views, grains, np.zeros_like(angle))

    def brdf(self, towards_light: Floats, towards_eye: Floats) -> Floats:
        return self.surface("reflected", towards_light, towards_eye) / (math.pi * towards_light[..., 1:2])

    def attenuation(self, light: Light, distances: Floats) -> Floats:
        nowhere = np.zeros((len(distances), 3))
        scaled = self._ask(
            "attenuation", light, nowhere, nowhere, nowhere, distances[:, None] / self._render_scene.scale
        )
        return scaled[:, 0] / scaled_attenuation(light, self.settings.terms, self._render_scene)[1]

    def spot(self, light: Light, angles: Floats) -> Floats:
        towards = direction(angles)
        aimed_down = replace(light, direction=(0, -1, 0))
        return self._ask("spot", aimed_down, towards, towards, towards, np.zeros((len(angles), 1)))[:, 0]

    def _ask(self, wanted: str, light: Light, normals: Floats, views: Floats, grains: Floats, extra: Floats) -> Floats:
        gpu, count = self._pipeline.gpu, extra.size
        size = _WIDTH, -(-count // _WIDTH)
        target = self._pipeline.gpu.canvases.get("sampler", size).sums
        inputs = []
        for values in (normals, views, grains):
            table = np.zeros((size[0] * size[1], 4), np.float32)
            table[:count] = np.concatenate([values, extra], axis=-1).reshape(-1, 4)
            inputs.append(gpu.context.texture(size, 4, table, dtype="f4"))
        try:
            for location, texture in enumerate(inputs):
                texture.use(location)
            gpu.use_lights([light], self.settings.terms, self._render_scene)
            target.framebuffer.use()
            gpu.context.enable_only(moderngl.NOTHING)
            uniforms = material_uniforms(self._instance, self.material, self.settings.terms)
            uniforms |= {
                "normals": 0,
                "views": 1,
                "grains": 2,
                "wanted": ANSWERS.index(wanted),
                "ambient_light": (0, 0, 0),
            }
            gpu.programs.cover_screen(sampler_variant(self.settings, self.material), uniforms)
        finally:
            for texture in inputs:
                texture.release()
        return target.read()[::-1].reshape(-1, 4)[:count, :3].reshape(*extra.shape[:-1], 3).astype(float)
