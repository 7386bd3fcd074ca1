"""The tracer's tables and map arrays on the GPU. Each is made again only when what it holds has changed."""

import math
from collections.abc import Callable, Hashable
from typing import Any

import moderngl
import numpy as np

from viewer.render.frame.map_uniforms import map_macros, maps_of
from viewer.render.frame.material_uniforms import equation_macros
from viewer.render.frame.render_scene import RenderScene, TableContents
from viewer.render.gl.programs import Programs, Variant
from viewer.render.gl.textures import MapKey, Textures, key_of
from viewer.render.raytrace.packing import Attributes, Geometry, material_table, material_texels, vertex_texels
from viewer.scene.materials.material import TextureMap
from viewer.scene.settings.schema import Settings, method_of, shows_sky
from viewer.support.errors import InputError

RESAMPLE = Variant.on_screen("texture/resample.frag")
_TABLE_WIDTH = 8192
_FIRST_UNIT = 6  # those below are the rasteriser's
_LAMPS_UNIT = 15
_ARRAY_TEXELS = 2**26  # maps are shrunk to fit in this many
_THE_RASTERISERS = ("long_normals", "position_on_screen", "blended_normal")  # the tracer sees to these in its own way
_KEPT = 2  # versions of each table, for pictures shown side by side

Samplers = dict[str, moderngl.Texture | moderngl.TextureArray]


def tracing_macros(settings: Settings, render_scene: RenderScene, shadows: str = "rays") -> dict[str, str | int]:
    files = ["raytrace/vast.glsl"] if render_scene.is_vast else []
    if any(instance.is_exact for instance in render_scene.instances):
        files.append("raytrace/spheres.glsl")
    is_tinted = any(min(material.mirroring[1]) < 1 for material in render_scene.materials)
    return equation_macros(settings, render_scene.materials, shadows, _THE_RASTERISERS, files) | {
        **{"VAST": render_scene.is_vast, "SCHLICK": settings.conventions.glass == "fresnel"},
        "SKY_BEHIND": shows_sky(settings.world),
        "WEIGHT": "vec3" if is_tinted else "float",
        "PER_PIXEL": settings.shading.interpolation == "phong",
        **map_macros(render_scene.instances),
        "TRANSPARENT": any(material.transparency for material in render_scene.materials),
        "ONE_SIDED": not all(material.two_sided for material in render_scene.materials),
        "REFRACTS": method_of(settings.shading).follows_rays,
        **width_macros(_TABLE_WIDTH),
        **{"VERTEX_TEXELS": vertex_texels(render_scene), "MATERIAL_TEXELS": material_texels(render_scene)},
    }


def width_macros(width: int) -> dict[str, str | int]:
    """For tables of this many texels to a row, which is a power of two."""
    return {"TABLE_WIDTH": width, "TABLE_WIDTH_BITS": width.bit_length() - 1}


def _contents(render_scene: RenderScene, settings: Settings) -> TableContents:
    maps = {
        (key_of(texture_map), name == "slope"): texture_map
        for material in render_scene.materials
        for name, texture_map in maps_of(material).items()
        if texture_map
    }
    arrays = ([key for key in maps if key[1] == slopes] for slopes in (False, True))
    layers: dict[tuple[Hashable, bool], int] = {key: layer for array in arrays for layer, key in enumerate(array)}
    materials = material_table(render_scene, settings.terms, layers).tobytes()
    triangles = sum(1 if each.is_exact else each.mesh.model.triangle_count for each in render_scene.instances)
    return TableContents(render_scene.shapes, Attributes.key(render_scene, settings), materials, maps, triangles)


class SceneTables:
    def __init__(self, context: moderngl.Context, info: dict[str, Any], programs: Programs, textures: Textures) -> None:
        self.bvh_builds = 0
        self._context, self._info, self._programs, self._textures = context, info, programs, textures
        self._kept: dict[str, dict[Hashable, Samplers]] = {}
        self._prepared: dict[Hashable, Geometry | Attributes] = {}

    def prepare(self, render_scene: RenderScene, settings: Settings) -> None:
        """Do the slow part of `use` ahead of time. It makes no OpenGL call, so any thread may."""
        prepared: dict[Hashable, Geometry | Attributes] = {}
        if (key := render_scene.shapes) not in self._kept.get("geometry", ()):
            prepared[key] = Geometry.of(render_scene)
        if (key := Attributes.key(render_scene, settings)) not in self._kept.get("attributes", ()):
            prepared[key] = Attributes.of(render_scene, settings)
        self._prepared = prepared

    def is_ready(self, render_scene: RenderScene) -> bool:
        key = render_scene.shapes
        return key in self._prepared or key in self._kept.get("geometry", ())

    def use(self, render_scene: RenderScene, settings: Settings) -> dict[str, Any]:
        """Binds everything, and gives the uniforms that go with it."""
        if (key := (settings.terms, settings.shading, settings.conventions)) not in render_scene.table_contents:
            render_scene.table_contents[key] = _contents(render_scene, settings)
        contents = render_scene.table_contents[key]
        textures = {
            **self._cached("geometry", contents.geometry, lambda: self._geometry(render_scene)),
            **self._cached("attributes", contents.attributes, lambda: self._attributes(render_scene, settings)),
            **self._cached(
                "materials",
                contents.materials,
                lambda: {"materials": self._table(np.frombuffer(contents.materials, np.float32))},
            ),
            **self._cached("maps", tuple(contents.maps), lambda: self._arrays(contents.maps)),
        }
        for unit, texture in enumerate(textures.values(), _FIRST_UNIT):
            texture.use(unit)
        return {name: unit for unit, name in enumerate(textures, _FIRST_UNIT)} | {
            "node_count": 2 * contents.triangles - 1
        }

    def use_lamps(self, render_scene: RenderScene) -> dict[str, Any]:
        from viewer.render.pathtrace.lamps import Lamps

        if render_scene.lamps is None:
            render_scene.lamps = Lamps.of(render_scene)
        lamps: Lamps = render_scene.lamps
        self._cached("lamps", lamps, lambda: {"lamps": self._table(lamps.table)})["lamps"].use(_LAMPS_UNIT)
        return {"lamps": _LAMPS_UNIT, "lamp_count": len(lamps.table), "lamp_power": lamps.power}

    def _cached(self, kind: str, key: Hashable, make: Callable[[], Samplers]) -> Samplers:
        kept = self._kept.setdefault(kind, {})
        kept[key] = textures = kept.pop(key) if key in kept else make()
        while len(kept) > _KEPT:
            _release(kept.pop(next(iter(kept))))
        return textures

    def _geometry(self, render_scene: RenderScene) -> Samplers:
        geometry = self._prepared.pop(render_scene.shapes, None) or Geometry.of(render_scene)
        self.bvh_builds += 1
        return {name: self._table(values) for name, values in vars(geometry).items()}

    def _attributes(self, render_scene: RenderScene, settings: Settings) -> Samplers:
        attributes = self._prepared.pop(Attributes.key(render_scene, settings), None)
        return {name: self._table(v) for name, v in vars(attributes or Attributes.of(render_scene, settings)).items()}

    def _table(self, values: np.ndarray) -> moderngl.Texture:
        width = _TABLE_WIDTH
        height = values.size // (4 * width) + 1
        if max(width, height) > self._info["GL_MAX_TEXTURE_SIZE"] or values.nbytes >= 2**31:
            raise InputError("this scene has too many triangles to be ray traced with this OpenGL driver")
        padded = np.zeros(4 * width * height, values.dtype)
        padded[: values.size] = values.ravel()
        table = self._context.texture((width, height), 4, padded, dtype=f"{values.dtype.kind}4")
        table.filter = moderngl.NEAREST, moderngl.NEAREST
        return table

    def _arrays(self, maps: dict[tuple[MapKey, bool], TextureMap]) -> Samplers:
        colors, slopes = ([each for key, each in maps.items() if key[1] == wanted] for wanted in (False, True))
        return {"color_maps": self._array(colors, slopes=False), "slope_maps": self._array(slopes, slopes=True)}

    def _array(self, maps: list[TextureMap], slopes: bool) -> moderngl.TextureArray:
        context, (components, dtype) = self._context, (2, "f2") if slopes else (4, "f1")
        sources = [self._textures.get(texture_map, slopes) for texture_map in maps] or [
            self._textures.get(None, slopes)
        ]
        if len(sources) > self._info["GL_MAX_ARRAY_TEXTURE_LAYERS"]:
            raise InputError("this scene has too many textures to be ray traced with this OpenGL driver")
        width, height = (max(source.size[axis] for source in sources) for axis in range(2))
        shrink = math.ceil(math.sqrt(width * height * len(sources) / _ARRAY_TEXELS))
        size = max(width // shrink, 1), max(height // shrink, 1)
        array = context.texture_array((*size, len(sources)), components, dtype=dtype)
        resampled = context.texture(size, components, dtype=dtype)
        for layer, source in enumerate(sources):
            source.use(0)
            self._programs.fill(resampled, RESAMPLE, {"size": size})
            array.write(resampled.read(), (0, 0, layer, *size, 1))
        resampled.release()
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


def _release(textures: Samplers) -> None:
    for texture in textures.values():
        texture.release()
