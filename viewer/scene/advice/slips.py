"""A scene's warnings: what its files lacked, and settings that are allowed but look like slips."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from pathlib import Path

from viewer.geometry.mesh import Mesh
from viewer.geometry.model import Model
from viewer.geometry.shapes.built_in import BUILT_IN
from viewer.geometry.shapes.color_solids import SOLIDS
from viewer.scene.lights.rig import default_rig
from viewer.scene.materials.exporter_habits import mended
from viewer.scene.materials.material import habit_warnings, overrides_of
from viewer.scene.mistakes.needs import lacking
from viewer.scene.placement import Extent
from viewer.scene.settings.declare import Table, settings_of
from viewer.scene.settings.schema import Light, Settings, kind_of, method_of

# A source of light may well be a few times white. A share of the light that is reflected may not.
_BRIGHTEST_SOURCE, _BRIGHTEST_SHARE = 10, 2
_SMALLEST_ANGLE = 1e-5  # radians: under a pixel in the largest picture, at the usual field of view


def warnings_about(settings: Settings, meshes: Sequence[Mesh], extent: Callable[[], Extent]) -> Iterator[str]:
    yield from (warning for mesh in meshes for warning in mesh.model.warnings)
    models = {mesh.model for mesh in meshes}
    has_habits = {model: any(mended(material)[1] for material in model.materials) for model in models}
    is_dark = {model: settings.display.encoding == "linear" and has_srgb_maps(model) for model in models}
    has_metal_maps = {model: any(m.metal_texture or m.occlusion_texture for m in model.materials) for model in models}
    follows_paths = method_of(settings.shading).follows_paths
    for number, (placed, mesh) in enumerate(zip(settings.objects, meshes, strict=True)):
        if has_habits[mesh.model]:
            yield from habit_warnings(number, placed, mesh.model.materials)
        if is_dark[mesh.model]:
            yield f'{Path(placed.mesh).name}: its textures are sRGB, and look dark unless display.encoding is "srgb"'
        if settings.shading.interpolation != "phong" and has_metal_maps[mesh.model] and not follows_paths:
            how = "only Phong shading draws its maps of metal, roughness and occlusion at each pixel"
            yield f"{Path(placed.mesh).name}: {how}; here it has the mean metal and roughness, and no occlusion"
        if placed.detail is not None and placed.mesh not in BUILT_IN:
            yield f"objects.{number}.detail has no effect: only built-in meshes can be divided"
        if (placed.mark or placed.slice != (1, 1, 1)) and placed.mesh not in SOLIDS:
            yield f"objects.{number}.slice and mark have no effect: they are for the colour solids"
        if placed.exact and placed.mesh != "sphere":
            yield f"objects.{number}.exact has no effect: it is for the built-in sphere"
        if placed.matrix and (placed.scale, placed.rotation, placed.position) != ((1, 1, 1), (0, 0, 0), (0, 0, 0)):
            yield f"objects.{number}.scale, rotation and position have no effect: its matrix takes their place"
    for number, light in enumerate(settings.lights or ()):
        if kind_of(light).has_cone and (light.inner_cutoff or 0) > light.cutoff:
            yield f"lights.{number}.inner_cutoff has no effect: it is wider than the cutoff, which is the outer edge"
    for mistake in settings.mistakes:
        if lack := lacking(mistake, settings, default_rig(extent()) if settings.lights is None else settings.lights):
            yield f"the mistake {mistake} has no effect: it needs {lack}"
    for key, table in _tables_with_colors(settings):
        yield from _byte_colors(key, table, follows_paths)
    camera = settings.camera
    if meshes and camera.position and camera.projection == "perspective":
        distance, radius = math.dist(camera.position, extent().centre), extent().radius
        if radius < _SMALLEST_ANGLE * distance * min(camera.fov / 40, 1):
            yield f"the objects are too small to see: {2 * radius:.3g} across, and {distance:.3g} from the camera"


def has_srgb_maps(model: Model) -> bool:
    return any(found.sampling.srgb for material in model.materials for found in material.maps.values())


def _tables_with_colors(settings: Settings) -> Iterator[tuple[str, Table]]:
    yield "world", settings.world
    yield from ((f"lights.{number}", light) for number, light in enumerate(settings.lights or ()))
    for number, placed in enumerate(settings.objects):
        yield f"objects.{number}", placed
        yield from overrides_of(number, placed)


@cache
def _colors_in(table: type[Table]) -> list[str]:
    return [name for name, setting in settings_of(table).items() if setting.kind in ("color", "backdrop")]


def _byte_colors(key: str, table: Table, has_lamps: bool) -> Iterator[str]:
    """A small lamp must be hundreds of times white, to light a room."""
    for name in (name for name in _colors_in(type(table)) if not (has_lamps and name == "emission")):
        if isinstance(color := getattr(table, name), tuple) and max(color) > _BRIGHTEST_SHARE:
            brightest = (
                _BRIGHTEST_SOURCE if name in ("color", "emission") or isinstance(table, Light) else _BRIGHTEST_SHARE
            )
            if brightest < max(color) <= 255:
                given, written = ", ".join(f"{c:g}" for c in color), bytes(map(round, color)).hex()
                yield f'{key}.{name} is [{given}], but colours run 0..1, not 0..255; did you mean "#{written}"?'
