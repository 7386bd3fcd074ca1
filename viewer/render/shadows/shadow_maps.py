"""Shadow maps in one atlas, laid out as shaders/shadows/maps.glsl reads them."""

import weakref
from collections.abc import Sequence

import moderngl
import numpy as np

from viewer.render.frame.batches import Batch
from viewer.render.frame.instances import Instance
from viewer.render.frame.render_scene import RenderScene
from viewer.render.frame.samples import Sample
from viewer.render.frame.subframe import Subframe
from viewer.render.gl.driver import takes_depth_alone
from viewer.render.gl.programs import BLOCK_BINDINGS
from viewer.render.gl.textures import key_of
from viewer.render.gpu import Gpu
from viewer.render.raster.depth_pass import draw_depths
from viewer.render.raster.shading_pass import ATLAS_UNIT
from viewer.render.shadows.frusta import Frustum, ShadowLight, blocks_light, frusta
from viewer.scene.materials.material import Material
from viewer.support import limits

_FRUSTUM = np.dtype([("world_to_clip", "f4", (4, 4)), ("tile", "3f4"), ("texel", "f4")])
SHADOW_BLOCK = np.dtype([("ranges", "i4", (limits.LIGHTS, 4)), ("frusta", _FRUSTUM, 6 * limits.LIGHTS)])
_ATLAS_SIDE = 8192
_TILES_ACROSS = (1, 2, 3, 4, 6, 8, 12, 16)
_LARGEST_TILE = 2048
_GL_DEPTH_CLAMP = 0x864F


class ShadowMaps:
    """A tile is drawn again only when its light or the objects have moved."""

    def __init__(self, gpu: Gpu) -> None:
        self.tiles_drawn = 0
        self._gpu = gpu
        self._depth_alone = takes_depth_alone(gpu.context)
        self._block: moderngl.Buffer | None = None
        self._atlas: moderngl.Framebuffer | None = None
        self._across = self._side = 0
        self._geometry: object = None
        self._coverages: dict[ShadowLight, list[Frustum]] = {}
        self._planned: tuple[object, ...] = ()
        self._first_tiles: dict[ShadowLight, int] = {}
        self._contents: dict[int, tuple[ShadowLight, int]] = {}

    def use(self, subframe: Subframe, samples: Sequence[Sample]) -> None:
        """Get ready for one sample, leaving room in the atlas for the others."""
        cones = subframe.settings.terms.spot
        planned = weakref.ref(subframe.render_scene), cones, [sample.lights for sample in samples]
        if planned != self._planned:
            everyone = [ShadowLight.of(light, cones) for sample in samples for light in sample.lights]
            self._plan(subframe.render_scene, everyone, may_split=2 * len(subframe.sample.lights) <= limits.LIGHTS)
            self._planned = planned
        sources = [ShadowLight.of(light, cones) for light in subframe.sample.lights]
        # Past the atlas's capacity, the samples take turns with its tiles.
        first_tiles = self._first_tiles if self._tile_count() <= self._across**2 else self._numbered(sources)
        block, row = np.zeros((), SHADOW_BLOCK), 0
        for number, source in enumerate(sources):
            coverage = self._coverages[source]
            block["ranges"][number, :2] = row, row + len(coverage)
            for face, frustum in enumerate(coverage):
                y, x = divmod(tile := first_tiles[source] + face, self._across)
                if self._contents.get(tile) != (source, face):
                    self._draw(subframe, frustum, x, y)
                    self._contents[tile] = source, face
                place = np.array([x + 0.5, y + 0.5, 0.5]) / self._across
                block["frusta"][row] = frustum.world_to_clip, place, frustum.width / self._side
                row += 1
        self._block = self._block or self._gpu.context.buffer(reserve=SHADOW_BLOCK.itemsize, dynamic=True)
        self._block.write(block.tobytes())
        self._block.bind_to_uniform_block(BLOCK_BINDINGS["Shadows"])
        assert self._atlas is not None
        self._atlas.depth_attachment.use(ATLAS_UNIT)  # type: ignore[union-attr]

    def _plan(self, render_scene: RenderScene, sources: list[ShadowLight], may_split: bool) -> None:
        batches = self._gpu.batches(render_scene)
        if render_scene.casters is None:
            render_scene.casters = [_as_casters(batch) for batch in batches]
        if (geometry := (render_scene.casters, may_split)) != self._geometry:
            self._coverages, self._contents = {}, {}
        self._geometry = geometry
        self._coverages = {
            source: self._coverages.get(source) or frusta(render_scene, batches, source, may_split)
            for source in dict.fromkeys(sources)
        }
        self._first_tiles = self._numbered(sources)
        across = next((n for n in _TILES_ACROSS if n * n >= self._tile_count()), _TILES_ACROSS[-1])
        if across != self._across:
            self._release_atlas()
            context = self._gpu.context
            room = min(_ATLAS_SIDE, self._gpu.info["GL_MAX_TEXTURE_SIZE"])
            self._side, self._contents = min(room // across, _LARGEST_TILE), {}
            depths = context.depth_texture((across * self._side,) * 2)
            depths.filter = moderngl.LINEAR, moderngl.LINEAR  # blends the results of four comparisons
            unused = [] if self._depth_alone else [context.renderbuffer(depths.size, 1)]
            self._atlas, self._across = context.framebuffer(unused, depths), across

    def _tile_count(self) -> int:
        return sum(map(len, self._coverages.values()))

    def _numbered(self, sources: list[ShadowLight]) -> dict[ShadowLight, int]:
        first_tiles, tile = {}, 0
        for source in dict.fromkeys(sources):
            first_tiles[source], tile = tile, tile + len(self._coverages[source])
        return first_tiles

    def _draw(self, subframe: Subframe, frustum: Frustum, x: int, y: int) -> None:
        assert self._atlas is not None
        self._atlas.viewport = self._atlas.scissor = x * self._side, y * self._side, self._side, self._side
        self._atlas.use()
        self._atlas.clear(viewport=self._atlas.viewport)
        gpu, batches = self._gpu, self._gpu.batches(subframe.render_scene)
        casters = [batches[k] for k in frustum.casters]
        if frustum.is_inset:
            gpu.context.enable_direct(_GL_DEPTH_CLAMP)
        try:
            draw_depths(gpu, subframe.settings.shading, casters, frustum.world_to_clip, blocks_light)
        finally:
            gpu.context.disable_direct(_GL_DEPTH_CLAMP)
        self.tiles_drawn += 1

    def _release_atlas(self) -> None:
        if self._atlas is not None:
            self._gpu.let_go()
            for resource in (self._atlas.depth_attachment, *self._atlas.color_attachments, self._atlas):
                resource.release()
            self._atlas, self._across = None, 0

    def release(self) -> None:
        self._release_atlas()
        if self._block is not None:
            self._block.release()


def _as_casters(batch: Batch) -> object:
    shapes = weakref.ref(batch.first.mesh), np.array([member.matrix for member in batch.members]).tobytes()
    return shapes, [(_as_a_caster(batch.first, each), each.two_sided) for each in batch.first.materials]


def _as_a_caster(instance: Instance, material: Material) -> object:
    """All of a material that its shadow depends on. It keeps no image alive."""
    if not (blocks_light(instance, material) and material.has_alpha):
        return blocks_light(instance, material)
    alpha_map = material.alpha_texture and (key_of(material.alpha_texture), material.alpha_texture.sampling)
    return alpha_map, material.texture_scale, instance.light_passed(material)
