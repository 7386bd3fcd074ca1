"""The tracer's tables and map arrays on the GPU. Each is made again only when what it holds has changed."""

import math
from collections.abc import Callable, Hashable
from typing import Any

import moderngl
import numpy as np

from viewer.render.frame.instances import Stage
from viewer.render.frame.material_uniforms import equation_macros, maps_of
from viewer.render.gl.programs import Variant
from viewer.render.gl.textures import key_of
from viewer.render.gpu import Gpu
from viewer.render.raytrace.packing import MATERIAL_TEXELS, VERTEX_TEXELS, Attributes, Geometry, material_table
from viewer.scene.materials.material import Map
from viewer.scene.settings.schema import Settings
from viewer.support.errors import InputError

RESAMPLE = Variant.on_screen("texture/resample.frag")
_WIDTH_BITS = 13
_FIRST_UNIT = 6  # those below are the rasteriser's
_ARRAY_TEXELS = 2**26  # maps are shrunk to fit in this many
_KEPT = 2  # versions of each table, for pictures shown side by side

Textures = dict[str, moderngl.Texture | moderngl.TextureArray]


def tracing_macros(settings: Settings, stage: Stage, shadows: str = "rays") -> dict[str, str | int]:
    return equation_macros(settings, stage.finishes, shadows) | {
        "PER_PIXEL": settings.shading.interpolation == "phong",
        "TEXTURED": any(prop.textured for prop in stage.props),
        "BUMPED": any(prop.bumped for prop in stage.props),
        "TRANSPARENT": any(finish.transparency for finish in stage.finishes),
        **{"TABLE_WIDTH": 2**_WIDTH_BITS, "TABLE_WIDTH_BITS": _WIDTH_BITS},
        **{"VERTEX_TEXELS": VERTEX_TEXELS, "MATERIAL_TEXELS": MATERIAL_TEXELS},
    }


class World:
    def __init__(self, gpu: Gpu) -> None:
        self.hierarchies_built = 0
        self._gpu = gpu
        self._kept: dict[str, dict[Hashable, Textures]] = {}
        self._prepared: dict[Hashable, Geometry | Attributes] = {}

    def prepare(self, stage: Stage, settings: Settings) -> None:
        """Do the slow part of `use` ahead of time. It makes no OpenGL call, so any thread may."""
        prepared: dict[Hashable, Geometry | Attributes] = {}
        if (key := Geometry.key(stage)) not in self._kept.get("geometry", ()):
            prepared[key] = Geometry.of(stage)
        if (key := Attributes.key(stage, settings.shading)) not in self._kept.get("attributes", ()):
            prepared[key] = Attributes.of(stage, settings.shading)
        self._prepared = prepared

    def is_ready(self, stage: Stage) -> bool:
        key = Geometry.key(stage)
        return key in self._prepared or key in self._kept.get("geometry", ())

    def use(self, stage: Stage, settings: Settings) -> dict[str, Any]:
        """Binds everything, and gives the uniforms that go with it."""
        maps = {
            (key_of(placed), name == "slope"): placed
            for finish in stage.finishes
            for name, placed in maps_of(finish).items()
            if placed
        }
        kinds = [{key: placed for key, placed in maps.items() if key[1] == slopes} for slopes in (False, True)]
        layers: dict[tuple[Hashable, bool], int] = {key: layer for kind in kinds for layer, key in enumerate(kind)}
        materials = material_table(stage, settings.terms, layers)
        textures = {
            **self._cached("geometry", Geometry.key(stage), lambda: self._geometry(stage)),
            **self._cached(
                "attributes", Attributes.key(stage, settings.shading), lambda: self._attributes(stage, settings)
            ),
            **self._cached("materials", materials.tobytes(), lambda: {"materials": self._table(materials)}),
            **self._cached("maps", tuple(maps), lambda: self._arrays(*(list(kind.values()) for kind in kinds))),
        }
        for unit, texture in enumerate(textures.values(), _FIRST_UNIT):
            texture.use(unit)
        triangles = sum(prop.mesh.model.triangle_count for prop in stage.props)
        return {name: unit for unit, name in enumerate(textures, _FIRST_UNIT)} | {"node_count": 2 * triangles - 1}

    def _cached(self, kind: str, key: Hashable, make: Callable[[], Textures]) -> Textures:
        kept = self._kept.setdefault(kind, {})
        kept[key] = textures = kept.pop(key) if key in kept else make()
        while len(kept) > _KEPT:
            _release(kept.pop(next(iter(kept))))
        return textures

    def _geometry(self, stage: Stage) -> Textures:
        geometry = self._prepared.pop(Geometry.key(stage), None) or Geometry.of(stage)
        self.hierarchies_built += 1
        return {name: self._table(values) for name, values in vars(geometry).items()}

    def _attributes(self, stage: Stage, settings: Settings) -> Textures:
        attributes = self._prepared.pop(Attributes.key(stage, settings.shading), None)
        return {name: self._table(v) for name, v in vars(attributes or Attributes.of(stage, settings.shading)).items()}

    def _table(self, values: np.ndarray) -> moderngl.Texture:
        width = 2**_WIDTH_BITS
        height = values.size // (4 * width) + 1
        if max(width, height) > self._gpu.context.info["GL_MAX_TEXTURE_SIZE"] or values.nbytes >= 2**31:
            raise InputError("this scene has too many triangles to be ray traced with this OpenGL driver")
        padded = np.zeros(4 * width * height, values.dtype)
        padded[: values.size] = values.ravel()
        table = self._gpu.context.texture((width, height), 4, padded, dtype=f"{values.dtype.kind}4")
        table.filter = moderngl.NEAREST, moderngl.NEAREST
        return table

    def _arrays(self, colors: list[Map], slopes: list[Map]) -> Textures:
        return {"color_maps": self._array(colors, slopes=False), "slope_maps": self._array(slopes, slopes=True)}

    def _array(self, maps: list[Map], slopes: bool) -> moderngl.TextureArray:
        context, (components, dtype) = self._gpu.context, (2, "f2") if slopes else (4, "f1")
        sources = [self._gpu.textures.get(placed, slopes) for placed in maps] or [self._gpu.textures.get(None, slopes)]
        if len(sources) > context.info["GL_MAX_ARRAY_TEXTURE_LAYERS"]:
            raise InputError("this scene has too many textures to be ray traced with this OpenGL driver")
        width, height = (max(source.size[axis] for source in sources) for axis in range(2))
        shrink = math.ceil(math.sqrt(width * height * len(sources) / _ARRAY_TEXELS))
        size = max(width // shrink, 1), max(height // shrink, 1)
        array = context.texture_array((*size, len(sources)), components, dtype=dtype)
        sheet = context.texture(size, components, dtype=dtype)
        for layer, source in enumerate(sources):
            source.use(0)
            self._gpu.programs.fill(sheet, RESAMPLE, {"size": size})
            array.write(sheet.read(), (0, 0, layer, *size, 1))
        sheet.release()
        array.build_mipmaps()
        return array

    def forget_maps(self) -> None:
        for textures in self._kept.pop("maps", {}).values():
            _release(textures)

    def release(self) -> None:
        for kept in self._kept.values():
            for textures in kept.values():
                _release(textures)
        self._kept.clear()


def _release(textures: Textures) -> None:
    for texture in textures.values():
        texture.release()
