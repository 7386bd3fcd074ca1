"""Which controls a page's panel has, and under which headings."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import PurePath

from viewer.scene.choices import MODE_KEY
from viewer.scene.lessons import Step
from viewer.scene.scene import Scene
from viewer.scene.settings.schema import Light, kind_of
from viewer.teach.vocabulary import SHORTCUTS
from viewer.web.page_controls import Control, annotation_sliders, controls_for

_TERMS = [f"terms.{name}" for name in ("ambient", "diffuse", "specular", "emission", "attenuation", "spot")]
_MATERIAL = ("ambient", "diffuse", "specular", "shininess", "emission", "transparency", "reflectivity", "ior")
_LIGHT = ("enabled", "kind", "color", "intensity", "position", "direction", "cutoff", "exponent", "attenuation")
_MOST_OBJECTS = 6


@dataclass
class Section:
    title: str
    controls: list[Control]
    is_folded: bool = False


def _section(scene: Scene, title: str, keys: Iterable[str], is_folded: bool = False) -> Section:
    return Section(title, [control for key in keys for control in controls_for(scene, key)], is_folded)


def sections_of(scene: Scene, step: Step | None) -> list[Section]:
    """A control may stand in two of them. Those of the last are not shown: they are for dragging the lights."""
    sections = [Section("", list(annotation_sliders(scene))), *(_of_step(scene, step) if step else _of_scene(scene))]
    places = [f"lights.{number}.{name}" for number in range(len(scene.lights)) for name in ("position", "direction")]
    return [*sections, _section(scene, "", places)]


def place_key(number: int, light: Light) -> str:
    """The setting that dragging this light changes."""
    return f"lights.{number}.position" if kind_of(light).has_position else f"lights.{number}.direction"


def _of_step(scene: Scene, step: Step) -> Iterator[Section]:
    owners = {
        key: " ".join(key.split(".")[:2]) if key.startswith(("lights.", "objects.")) else "" for key in step.controls
    }
    is_mixed = len(set(owners.values()) - {""}) > 1
    for owner in dict.fromkeys(owners.values()) if is_mixed else [""]:
        keys = [key for key in step.controls if not is_mixed or owners[key] == owner]
        keys.sort(key=lambda key: (key != MODE_KEY, key not in SHORTCUTS))
        yield _section(scene, owner.replace("s ", " ").capitalize(), keys)
    yield _section(scene, "Modes and terms", [MODE_KEY, *_TERMS], is_folded=True)
    for number, light in enumerate(scene.lights if step.words.markers else ()):  # for those who cannot drag
        if (key := place_key(number, light)) not in step.controls:
            yield _section(scene, f"Place of light {number}", [key], is_folded=True)


def _of_scene(scene: Scene) -> Iterator[Section]:
    yield _section(scene, "", [MODE_KEY, *_TERMS, "terms.shadows", "shading.method"])
    for number, placed in enumerate(scene.settings.objects[:_MOST_OBJECTS]):
        title = f"Material of {PurePath(placed.mesh).name}" if len(scene.meshes) > 1 else "Material"
        yield _section(scene, title, (f"objects.{number}.material.{name}" for name in _MATERIAL), is_folded=number > 0)
    for number, light in enumerate(scene.lights):
        names = (*_LIGHT, "size") if kind_of(light).has_area else _LIGHT
        yield _section(scene, f"Light {number}", (f"lights.{number}.{name}" for name in names), is_folded=True)
    yield _section(
        scene, "Display", ["world.ambient", "display.levels", "display.dither", "display.cell"], is_folded=True
    )
