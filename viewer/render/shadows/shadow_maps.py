"""Depth maps in one atlas, laid out as shaders/shadows/maps.glsl reads them."""

from collections.abc import Sequence
from dataclasses import dataclass

import moderngl
import numpy as np

from viewer.render.frame.instances import Prop, Stage
from viewer.render.frame.samples import Exposure
from viewer.render.frame.subframe import Shot
from viewer.render.gl.programs import BLOCK_BINDINGS
from viewer.render.gpu import Gpu
from viewer.render.raster.shading_pass import ATLAS_UNIT, draw_depths
from viewer.render.shadows.frusta import Source, Window, blocks_light, casters, windows
from viewer.support import limits

_WINDOW = np.dtype([("world_to_clip", "f4", (4, 4)), ("tile", "3f4"), ("texel", "f4")])
_BLOCK = np.dtype([("ranges", "i4", (limits.LIGHTS, 4)), ("windows", _WINDOW, 6 * limits.LIGHTS)])
_ATLAS_SIDE = 8192
_TILES_ACROSS = (1, 2, 3, 4, 6, 8, 12, 16)
_LARGEST_TILE = 2048


@dataclass(frozen=True)
class Sight:
    """What a light must see: its windows, and which of the stage's props to draw in them."""

    windows: list[Window]
    props: list[int]


class ShadowMaps:
    """A tile is drawn again only when its light or the objects have moved."""

    def __init__(self, gpu: Gpu) -> None:
        self.tiles_drawn = 0
        self._gpu = gpu
        self._block: moderngl.Buffer | None = None
        self._atlas: moderngl.Framebuffer | None = None
        self._across = self._side = 0
        self._geometry: object = None
        self._sights: dict[Source, Sight] = {}
        self._first_tiles: dict[Source, int] = {}
        self._contents: dict[int, tuple[Source, int]] = {}

    def use(self, shot: Shot, exposures: Sequence[Exposure]) -> None:
        """Get ready for one exposure, leaving room in the atlas for the others."""
        cones = shot.settings.terms.spot
        self._plan(shot.stage, [Source.of(light, cones) for exposure in exposures for light in exposure.lights])
        sources = [Source.of(light, cones) for light in shot.exposure.lights]
        # Past the atlas's capacity, the exposures take turns with its tiles.
        first_tiles = self._first_tiles if self._tile_count() <= self._across**2 else self._numbered(sources)
        block, row = np.zeros((), _BLOCK), 0
        for number, source in enumerate(sources):
            sight = self._sights[source]
            block["ranges"][number, :2] = row, row + len(sight.windows)
            for face, window in enumerate(sight.windows):
                y, x = divmod(tile := first_tiles[source] + face, self._across)
                if self._contents.get(tile) != (source, face):
                    self._draw(shot, [shot.stage.props[i] for i in sight.props], window, x, y)
                    self._contents[tile] = source, face
                place = np.array([x + 0.5, y + 0.5, 0.5]) / self._across
                block["windows"][row] = window.world_to_clip, place, window.width / self._side
                row += 1
        self._block = self._block or self._gpu.context.buffer(reserve=_BLOCK.itemsize, dynamic=True)
        self._block.write(block.tobytes())
        self._block.bind_to_uniform_block(BLOCK_BINDINGS["Shadows"])
        assert self._atlas is not None
        self._atlas.depth_attachment.use(ATLAS_UNIT)  # type: ignore[union-attr]

    def _plan(self, stage: Stage, sources: list[Source]) -> None:
        geometry = [(prop.shape, [blocks_light(prop, finish) for finish in prop.finishes]) for prop in stage.props]
        if geometry != self._geometry:
            self._sights, self._contents = {}, {}
        self._geometry = geometry
        self._sights = {source: self._sights.get(source) or _sight(stage, source) for source in dict.fromkeys(sources)}
        self._first_tiles = self._numbered(sources)
        across = next((n for n in _TILES_ACROSS if n * n >= self._tile_count()), _TILES_ACROSS[-1])
        if across != self._across:
            self._release_atlas()
            context = self._gpu.context
            room = min(_ATLAS_SIDE, context.info["GL_MAX_TEXTURE_SIZE"])
            self._across, self._side, self._contents = across, min(room // across, _LARGEST_TILE), {}
            depths = context.depth_texture((across * self._side,) * 2)
            depths.filter = moderngl.LINEAR, moderngl.LINEAR  # blends the results of four comparisons
            self._atlas = context.framebuffer(depth_attachment=depths)

    def _tile_count(self) -> int:
        return sum(len(sight.windows) for sight in self._sights.values())

    def _numbered(self, sources: list[Source]) -> dict[Source, int]:
        first_tiles, tile = {}, 0
        for source in dict.fromkeys(sources):
            first_tiles[source], tile = tile, tile + len(self._sights[source].windows)
        return first_tiles

    def _draw(self, shot: Shot, props: list[Prop], window: Window, x: int, y: int) -> None:
        assert self._atlas is not None
        self._atlas.viewport = self._atlas.scissor = x * self._side, y * self._side, self._side, self._side
        self._atlas.use()
        self._atlas.clear(viewport=self._atlas.viewport)
        draw_depths(self._gpu, shot.settings.shading, props, window.world_to_clip, blocks_light)
        self.tiles_drawn += 1

    def _release_atlas(self) -> None:
        if self._atlas is not None:
            self._gpu.let_go()
            self._atlas.depth_attachment.release()
            self._atlas.release()

    def release(self) -> None:
        self._release_atlas()
        if self._block is not None:
            self._block.release()


def _sight(stage: Stage, source: Source) -> Sight:
    props = casters(stage, source)
    chosen = set(map(id, props))
    return Sight(list(windows(stage, source, props)), [i for i, prop in enumerate(stage.props) if id(prop) in chosen])
