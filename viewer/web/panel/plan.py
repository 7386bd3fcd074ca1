"""Which controls a page's panel has, and under which headings."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import PurePath

from viewer.scene.choices import MODE_KEY
from viewer.scene.lessons import Step
from viewer.scene.program.user_program import UserProgram
from viewer.scene.scene import Scene
from viewer.scene.settings.schema import Light, Part, kind_of, method_of
from viewer.support.text import printable
from viewer.teach.plots.curves import OF_A_LIGHT, TITLES
from viewer.teach.vocabulary import SHORTCUTS
from viewer.web.panel.controls import Control, annotation_sliders, controls_for, path_tracing_button
from viewer.web.panel.inputs import input_controls

_TERMS = [f"terms.{name}" for name in ("ambient", "diffuse", "specular", "emission", "attenuation", "spot")]
_MATERIAL = ("ambient", "diffuse", "specular", "shininess", "emission", "transparency", "reflectivity", "ior")
_LIGHT = ("enabled", "kind", "color", "intensity", "position", "direction", "cutoff", "exponent", "attenuation")
_COMPARE = Control("page.compare", "Four modes", "button", "Show the four modes side by side.", shortcuts=["K"])
_PLOT = Control("page.plot", "Plot", "choice", "It is of the chosen material.", names=["none", *TITLES.values()])
_INCIDENCE = Control(
    "page.incidence", "Light's angle", "slider", "In the plot of the lobe.", span=(0, 89), plots=("brdf",)
)


@dataclass(frozen=True)
class Owner:
    """Something that has a material: an object, or one part of an object."""

    name: str
    key: str  # of its material's table
    object: int
    material: int  # which of the mesh's own materials is shown and plotted for it


@dataclass
class Section:
    title: str
    controls: list[Control]
    is_folded: bool = False
    owners: list[Owner] = field(default_factory=list)  # to choose between. The controls are those of object 0

    @property
    def keys(self) -> Iterator[str]:
        for control in self.controls:
            yield from [f"{owner.key}.{control.key.split('.')[-1]}" for owner in self.owners] or [control.setting]


def _section(scene: Scene, title: str, keys: Iterable[str], is_folded: bool = False) -> Section:
    return Section(title, [control for key in keys for control in controls_for(scene, key)], is_folded)


def sections_of(scene: Scene, step: Step | None, program: UserProgram | None) -> list[Section]:
    """A control may stand in two of them. `program` is the user's own, if that draws."""
    first = Section("", [_INCIDENCE] if step and step.words.plot == "brdf" else [])
    first.controls += [*annotation_sliders(scene), *(input_controls(program) if program else ())]
    return [each for each in (first, *(_of_step(scene, step) if step else _of_scene(scene))) if each.controls]


def place_key(number: int, light: Light) -> str:
    """The setting that dragging this light changes."""
    return f"lights.{number}.position" if kind_of(light).has_position else f"lights.{number}.direction"


def with_all_parts(scene: Scene) -> Scene:
    """The same picture, with a part for each material of a mesh that has several, so that each has its keys."""
    changes = {}
    for number, (placed, mesh) in enumerate(scene.placed_meshes()):
        names, given = [each.name for each in mesh.model.materials], {part.name for part in placed.parts}
        if len(names) > 1 and (added := [Part(name) for name in dict.fromkeys(names) if name and name not in given]):
            changes[f"objects.{number}.parts"] = [*placed.parts, *added]
    return scene.replace(changes) if changes else scene


def _of_step(scene: Scene, step: Step) -> Iterator[Section]:
    owners = {
        key: " ".join(key.split(".")[:2]) if key.startswith(("lights.", "objects.")) else "" for key in step.controls
    }
    is_mixed = len(set(owners.values()) - {""}) > 1
    for owner in dict.fromkeys(owners.values()) if is_mixed else [""]:
        keys = [key for key in step.controls if not is_mixed or owners[key] == owner]
        keys.sort(key=lambda key: (key != MODE_KEY, key not in SHORTCUTS))
        section = _section(scene, owner.replace("s ", " ").capitalize(), keys)
        if method_of(scene.settings.shading).follows_paths:
            section.controls = [path_tracing_button() if x.key == "shading.method" else x for x in section.controls]
        yield section
    title, keys = ("Terms", _TERMS) if scene.settings.program.draws else ("Modes and terms", [MODE_KEY, *_TERMS])
    yield _section(scene, title, keys, is_folded=True)
    for number, light in enumerate(scene.lights if step.words.markers else ()):  # for those who cannot drag
        if (key := place_key(number, light)) not in step.controls:
            yield _section(scene, f"Place of light {number}", [key], is_folded=True)


def _of_scene(scene: Scene) -> Iterator[Section]:
    first = _section(scene, "", [MODE_KEY, *_TERMS, "terms.shadows", "shading.method", "world.ground"])
    first.controls += [_COMPARE, _PLOT, _INCIDENCE]
    if len(names := [f"light {number}" for number in range(len(scene.lights))]) > 1:
        first.controls.append(Control("page.plotted_light", "Of", "choice", names=names, plots=OF_A_LIGHT))
    yield _section(scene, "", [*_TERMS, "world.ground"]) if scene.settings.program.draws else first
    if scene.meshes:
        materials = _section(
            scene,
            "Material",
            (f"objects.0.material.{name}" for name in _MATERIAL[: 5 if scene.settings.program.draws else None]),
        )
        materials.owners = list(_owners_in(scene))
        yield materials
    for number, light in enumerate(scene.lights):
        own = (*_LIGHT, "size") if kind_of(light).has_area else _LIGHT
        yield _section(scene, f"Light {number}", (f"lights.{number}.{name}" for name in own), is_folded=True)
    if not scene.settings.program.draws:
        bouncing = _section(scene, "Light that bounces", _of_bouncing(scene), is_folded=True)
        bouncing.controls.insert(0, path_tracing_button())
        yield bouncing
    display = ["world.ambient", "display.levels", "display.dither", "display.cell"]
    yield _section(scene, "Display", display, is_folded=True)


def _of_bouncing(scene: Scene) -> Iterator[str]:
    """A sky makes a page larger, so only the scene's own goes with it."""
    yield "shading.paths"
    if has_paths := method_of(scene.settings.shading).follows_paths:
        yield "shading.bounces"
    if scene.environment:
        yield from ("world.environment_rotation", "world.environment_intensity")
    if has_paths or scene.environment:
        yield from ("display.exposure", "display.tone_map")


def _owners_in(scene: Scene) -> Iterator[Owner]:
    for number, (placed, mesh) in enumerate(scene.placed_meshes()):
        title, key = printable(PurePath(placed.mesh).name), f"objects.{number}"
        title = f"{number}: {title}" if len(scene.meshes) > 1 else title
        names = [each.name for each in mesh.model.materials]
        for name, k in {part.name: k for k, part in enumerate(placed.parts)}.items():  # of two alike, the later counts
            own = f"{title}, {printable(name)}" if len(scene.meshes) > 1 else printable(name)
            yield Owner(own, f"{key}.parts.{k}.material", number, names.index(name))
        yield Owner(f"{title}, all materials" if placed.parts else title, f"{key}.material", number, 0)
