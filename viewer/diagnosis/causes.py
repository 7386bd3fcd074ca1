"""What can make a picture differ: a mistake, a convention or a setting."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal

from msgspec.structs import replace

from viewer.scene.mistakes.catalogue import MISTAKES
from viewer.scene.mistakes.needs import lacking
from viewer.scene.scene import Scene
from viewer.scene.settings.assignments import parse_assignment
from viewer.scene.settings.keys import value_at
from viewer.scene.settings.schema import method_of
from viewer.scene.shader_overrides import shader_overrides
from viewer.support.text import counted

_TERMS = {
    **{"emission": "emission", "ambient": "ambient term", "diffuse": "diffuse term", "specular": "highlight"},
    **{"attenuation": "fading with distance", "spot": "cone to its spotlights", "shadows": "shadows"},
}
# What each says about the other program. The commonest are tried in every pair.
_COMMON = {
    "shading.interpolation=flat": "It lights each polygon once, which is flat shading.",
    "shading.interpolation=gouraud": "It lights the vertices and blends the results, which is Gouraud shading.",
    "shading.interpolation=phong": "It lights every pixel, which is Phong shading.",
    "shading.specular=phong": "Its highlight is Phong's, from V·R.",
    "shading.specular=blinn": "Its highlight is Blinn's, from N·H.",
    **{f"terms.{term}=false": f"It has no {name}." for term, name in _TERMS.items()},
    **{f"terms.{term}=true": f"It has the {name} that the scene switches off." for term, name in _TERMS.items()},
    "display.encoding=srgb": "It encodes its intensities as sRGB.",
    "display.encoding=linear": "It shows its intensities as they are, with no gamma.",
    "conventions.highlight_behind=true": "It keeps the highlight where the light is behind the surface.",
    "conventions.highlight_behind=false": "It switches the highlight off where the light is behind the surface.",
}
_RARE = {
    "display.encoding=gamma": "It applies a gamma of 2.2, or the scene's own.",
    "shading.specular=ggx": "Its highlight is GGX.",
    "shading.perspective_correct=false": "It interpolates on the screen, and not in 3D.",
    "shading.perspective_correct=true": "It interpolates in 3D, and not on the screen.",
    "shading.energy_conserving=true": "It multiplies its highlight by N·L, as energy-conserving models do.",
    "terms.fresnel=true": "Its highlights grow at grazing incidence, after Fresnel.",
    **{f"shading.bounces={count}": f"It follows a ray for {counted(count, 'bounce')}." for count in range(6)},
    "conventions.clamp_vertices=true": "It clamps I at each vertex, before blending.",
    "conventions.clamp_vertices=false": "It blends the vertices' intensities before it clamps them.",
    "conventions.unit_vertex_normals=false": "It blends the vertices' normals without first making them unit.",
    "conventions.unit_vertex_normals=true": "It makes the vertices' normals unit before it blends them.",
    "conventions.position_on_screen=true": "It interpolates P on the screen.",
    "conventions.position_on_screen=false": "It interpolates P in 3D.",
    "conventions.distant_viewer=true": "It takes V to be the camera's own axis everywhere.",
    "conventions.distant_viewer=false": "It finds V anew at each point.",
    "conventions.glass=blend": "It takes from a transparent surface what it gives to the ray behind.",
    "conventions.glass=add": "It adds what comes through glass, and takes nothing from the surface.",
    "conventions.glass=fresnel": "It shares the light between reflection and refraction, after Fresnel.",
    "conventions.glass_shadows=full": "Its glass casts a full shadow.",
    "conventions.glass_shadows=partial": "Its glass lets shadow rays through.",
    "conventions.pixel_offset=[0,0]": "It samples each pixel at its centre.",
    **{
        f"conventions.pixel_offset=[{x},{y}]": f"It samples each pixel at its {row} {column} corner."
        for x, column in ((-0.5, "left"), (0.5, "right"))
        for y, row in ((-0.5, "top"), (0.5, "bottom"))
    },
}


@dataclass(frozen=True)
class Cause:
    id: str  # a mistake's name, or KEY=VALUE

    @property
    def kind(self) -> Literal["mistake", "convention", "setting"]:
        return "mistake" if self.id in MISTAKES else "convention" if self.id.startswith("conventions.") else "setting"

    @property
    def key(self) -> str:
        """Two causes with the same key cannot both hold."""
        return self.id.partition("=")[0]

    @cached_property
    def value(self) -> Any:
        value = parse_assignment(self.id)[1]
        return tuple(value) if isinstance(value, list) else value

    @property
    def is_common(self) -> bool:
        return self.id not in _RARE

    @property
    def meaning(self) -> str:
        return MISTAKES[self.id].cause if self.id in MISTAKES else (_COMMON | _RARE)[self.id]


EVERY_CAUSE = tuple(map(Cause, (*_COMMON, *_RARE, *MISTAKES)))


def with_causes(scene: Scene, causes: Iterable[Cause]) -> Scene:
    tables: dict[str, Any] = {"mistakes": scene.settings.mistakes}
    for cause in causes:
        if cause.kind == "mistake":
            tables["mistakes"] += (cause.id,)
        else:
            table, name = cause.key.split(".")
            tables[table] = replace(tables.get(table, getattr(scene.settings, table)), **{name: cause.value})
    return scene.with_tables(**tables)


def possible_causes(scene: Scene) -> Iterator[Cause]:
    """Those that could change this scene's picture."""
    settings = scene.settings
    ignored: set[str] = set(method_of(settings.shading).ignored)
    if not settings.terms.shadows:
        ignored.add("glass_shadows")
    for cause in EVERY_CAUSE:
        if cause.kind == "mistake":
            if cause.id not in settings.mistakes and not lacking(cause.id, settings, scene.lights):
                yield cause
        elif cause.key.rpartition(".")[2] not in ignored and value_at(settings, cause.key) != cause.value:
            is_override = cause.kind == "convention" and isinstance(cause.value, bool)
            if not is_override or shader_overrides(with_causes(scene, [cause]).settings) != shader_overrides(settings):
                yield cause
