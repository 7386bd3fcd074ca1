"""One drawing of a tile, for one sample: all that a pass needs to know. A picture is the mean of its subframes."""

from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from viewer.geometry.mesh import Mesh
from viewer.render.frame.mistake_uniforms import switches, world_uniforms
from viewer.render.frame.render_scene import RenderScene
from viewer.render.frame.samples import Sample
from viewer.render.frame.view import Tile, View
from viewer.scene.mistakes.catalogue import IN_SHADING
from viewer.scene.settings.schema import Settings, World
from viewer.scene.sky.environment import Environment
from viewer.support.arrays import Floats

if TYPE_CHECKING:
    from viewer.scene.program.user_program import UserProgram

SKY_UNITS = {"sky_texels": 13, "sky_blurs": 14, "sky_chances": 14}  # no shader has both of the last two


def sky_uniforms(world: World) -> dict[str, Any]:
    return {**SKY_UNITS, "sky_turn": world.environment_rotation / 360 % 1, "sky_intensity": world.environment_intensity}


@dataclass(frozen=True)
class Subframe:
    settings: Settings
    render_scene: RenderScene
    view: View
    tile: Tile
    sample: Sample
    straight_to_pixels: bool = False  # with no sums and no display pass
    new_meshes: Collection[Mesh] = ()  # large ones in their first picture, which does not repay a test of solidity
    program: "UserProgram | None" = None
    environment: Environment | None = None

    @property
    def _offset(self) -> list[float]:
        shifts = zip(self.sample.offset.tolist(), self.settings.conventions.pixel_offset, self.view.flips, strict=True)
        return [own + shift * flip for own, shift, flip in shifts]

    @property
    def crop(self) -> Floats:
        """From the camera's own clip space to that of this drawing."""
        return np.diag([*self.view.flips, 1, 1]) @ self.tile.crop(self._offset)

    @cached_property
    def uniforms(self) -> dict[str, Any]:
        mistakes = {}
        if self.render_scene.is_mistaken:
            mistakes = switches(IN_SHADING, self.settings) | world_uniforms(self.settings, self.render_scene, self.view)
        return {
            **mistakes,
            **self.view.uniforms(self.tile, self._offset),
            "ambient_light": (0, 0, 0) if self.environment else self.settings.world.ambient,
            **(sky_uniforms(self.settings.world) if self.environment else {}),
            "perspective_correct": self.settings.shading.perspective_correct,
            "cover_sample": self._cover_sample,
        }

    @property
    def _cover_sample(self) -> tuple[int, int, int]:
        """For shaders/texture/distant_alpha.glsl, whose pattern must run on from tile to tile."""
        (left, top), height = self.tile.corner, self.tile.size[1]
        return self.sample.number, self.settings.output.samples, (49 * left - 101 * (top + height)) % 256

    @property
    def background(self) -> tuple[float, float, float, float]:
        background = self.settings.world.background
        if background == "transparent":
            return 0, 0, 0, 0
        if background == "environment":  # an image of the sky is drawn over this
            background = self.settings.world.ambient
        if self.straight_to_pixels:
            red, green, blue = (np.floor(np.array(background, np.float32) * 255 + 0.5) / 255).tolist()
            return red, green, blue, 1
        return (*background, 1)
