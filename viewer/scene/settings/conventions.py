"""The small ways in which courses differ, and what some courses choose."""

from collections.abc import Mapping
from typing import Annotated, Any, Literal

from msgspec import Meta
from msgspec.structs import asdict

from viewer.scene.settings.declare import Table, about

PRESET_KEY = "conventions.preset"
Course = Literal["shadeview", "opengl", "learnopengl", "ray-tracer-challenge", "caltech", "toronto", "gltf"]
Offset = Annotated[float, Meta(ge=-1, le=1)]

# fmt: off

class Conventions(Table, frozen=True):
    preset: Annotated[Course, about(
        "Sets the keys that a course needs. Those that you give yourself win.", label="Course")] | None = None
    highlight_behind: Annotated[bool, about(
        "Phong's or Blinn's highlight is not switched off where N·L ≤ 0.", label="Highlight from behind")] = False
    clamp_vertices: Annotated[bool, about(
        "Gouraud shading clamps I to 0..1 at each vertex.", label="Clamp at vertices")] = False
    unit_vertex_normals: Annotated[bool, about(
        "Off, Phong shading blends normals at the length that the inverse transpose gave them.")] = True
    position_on_screen: Annotated[bool, about(
        "Where normals are interpolated on the screen, Phong shading's P is too.", label="P on the screen")] = False
    distant_viewer: Annotated[bool, about(
        "The rasteriser takes V to be the camera's own axis, at every point.")] = False
    pixel_offset: Annotated[tuple[Offset, Offset], about(
        "Where a pixel is sampled, in pixels from its centre: x to the right, y down.")] = (0, 0)
    glass: Annotated[Literal["blend", "add", "fresnel"], about(
        "How the ray tracer adds a transparent surface to its rays.")] = "blend"
    glass_shadows: Annotated[Literal["partial", "full"], about(
        "With full, a transparent surface casts the shadow of an opaque one.")] = "partial"
    cull_back_faces: Annotated[bool, about(
        "Every material is one-sided, so a polygon is not drawn from behind.")] = False

# fmt: on

_TRACED = {"shading.method": "raytrace", "shading.interpolation": "phong", "terms.shadows": True}
COURSES: dict[str, dict[str, Any]] = {
    "shadeview": {},
    "opengl": {
        **{"shading.method": "raster", "shading.interpolation": "gouraud", "shading.specular": "blinn"},
        **{"terms.shadows": False, "conventions.clamp_vertices": True, "conventions.distant_viewer": True},
    },
    "learnopengl": {
        **{"shading.method": "raster", "shading.interpolation": "phong", "shading.specular": "phong"},
        **{"terms.shadows": False, "conventions.highlight_behind": True, "conventions.unit_vertex_normals": False},
    },
    "ray-tracer-challenge": {
        **{**_TRACED, "shading.specular": "phong", "shading.bounces": 5},
        **{"conventions.glass": "fresnel", "conventions.glass_shadows": "full"},
    },
    "caltech": {
        **{"shading.method": "raster", "shading.specular": "blinn", "shading.perspective_correct": False},
        **{"terms.shadows": False, "conventions.clamp_vertices": True, "conventions.position_on_screen": True},
        **{"conventions.highlight_behind": True, "conventions.pixel_offset": (0.5, 0.5)},
        "conventions.cull_back_faces": True,
    },
    "toronto": {**_TRACED, "shading.specular": "blinn", "shading.bounces": 9, "world.ambient": (0.1, 0.1, 0.1)},
    "gltf": {
        **{"shading.interpolation": "phong", "shading.specular": "ggx"},
        **{"display.encoding": "srgb", "world.environment": "studio"},
    },
}
COURSE_TITLES = {
    **{"shadeview": "shadeview", "opengl": "Fixed-function OpenGL", "learnopengl": "LearnOpenGL"},
    **{"ray-tracer-challenge": "The Ray Tracer Challenge", "caltech": "Caltech CS171", "toronto": "Toronto CSC317"},
    "gltf": "glTF, as on the web",
}
_UNSET = {f"conventions.{name}": value for name, value in asdict(Conventions()).items()}


def keys_of(course: str) -> dict[str, Any]:
    """It also puts back the conventions that another course may have changed."""
    return _UNSET | {"shading.perspective_correct": True} | COURSES[course]


def _course(given: Any) -> str | None:
    """Anything else is left for validation to refuse."""
    return given.strip().lower() if isinstance(given, str) and given.strip().lower() in COURSES else None


def with_preset_changes(changes: Mapping[str, Any]) -> Mapping[str, Any]:
    """Dotted changes with a preset's in its place. The other changes come after them, and so win."""
    table = changes.get("conventions")
    if not (course := _course(changes.get(PRESET_KEY, table.get("preset") if isinstance(table, Mapping) else None))):
        return changes
    others = {key: value for key, value in changes.items() if key != PRESET_KEY}
    if isinstance(table, Mapping):
        del others["conventions"]
        others = {f"conventions.{name}": value for name, value in table.items() if name != "preset"} | others
    whole = {key.partition(".")[0] for key in keys_of(course)} & others.keys()
    given = {name: others.pop(name) for name in whole if isinstance(others[name], Mapping)}
    ours = {
        key: value
        for key, value in keys_of(course).items()
        if key.partition(".")[2] not in given.get(key.partition(".")[0], ())
    }
    return given | {key: value for key, value in ours.items() if key not in others} | others


def with_preset_tables(tables: Mapping[str, Any]) -> Mapping[str, Any]:
    """The same for a scene file's tables."""
    conventions = tables.get("conventions")
    if not (isinstance(conventions, Mapping) and (course := _course(conventions.get("preset")))):
        return tables
    merged = {**tables, "conventions": {**conventions, "preset": None}}
    for key, value in COURSES[course].items():
        table, name = key.split(".")
        if isinstance(given := merged.get(table, {}), Mapping):
            merged[table] = {name: value, **given}
    return merged
