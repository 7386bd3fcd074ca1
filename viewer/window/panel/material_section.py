from typing import Any

from msgspec.structs import replace

from viewer.geometry.model import FileMaterial
from viewer.geometry.shapes.color_solids import SOLIDS
from viewer.scene.advice.no_effect import ignored_by_paths
from viewer.scene.materials.exporter_habits import mended
from viewer.scene.materials.material import Material
from viewer.scene.materials.presets import PRESET_SETTINGS, PRESETS
from viewer.scene.settings.schema import MaterialOverride, Part
from viewer.window import widgets
from viewer.window.panel import solid_section
from viewer.window.panel.objects_section import choose_object
from viewer.window.state.session import Session
from viewer.window.widgets import controls

_OWN = "the mesh's own"
_ALL = "all"
_TERM_OF = {
    "ambient": "ambient",
    "diffuse": "diffuse",
    "specular": "specular",
    "shininess": "specular",
    "emission": "emission",
}


def draw(session: Session) -> None:
    if session.object < 0:
        widgets.paragraph("There are no objects.")
        return
    if len(session.scene.meshes) > 1:
        choose_object(session, "material object")
    if session.value(f"objects.{session.object}.mesh") in SOLIDS:
        solid_section.draw(session)
        return
    _choose_part(session)
    _choose_preset(session)
    for name, term in _TERM_OF.items():
        off = "" if session.value(f"terms.{term}") else f"The {term} term is switched off."
        off = ignored_by_paths(f"material.{name}", session.scene.settings) or off
        if not off and name == "shininess" and session.specular_model.is_anisotropic:
            off = f"{session.specular_model.title}'s term has a roughness instead, under Surface."
        material_control(session, name, off)
    if any(mended(own)[1] for own in _own_materials(session)):
        controls.control(session, f"objects.{session.object}.mend_materials")


def material_control(session: Session, name: str, obstacle: str = "") -> None:
    key = f"objects.{session.object}.material.{name}"
    edited, value = controls.edited_value(session, key, getattr(current_material(session), name), obstacle)
    if edited:
        session.edit(overriding(session, {name: value}), gesture=key)


def _own_materials(session: Session) -> tuple[FileMaterial, ...]:
    return session.scene.meshes[session.object].model.materials


def current_material(session: Session) -> Material:
    """That of the chosen part; with all parts chosen, that of the first."""
    own = next((own for own in _own_materials(session) if own.name == session.part), _own_materials(session)[0])
    return session.scene.material(session.value(f"objects.{session.object}"), own)


def overriding(session: Session, values: dict[str, Any]) -> dict[str, Any]:
    """The changes that give the chosen part these values. Giving them to all parts clears each part's own."""
    key = f"objects.{session.object}"
    parts: tuple[Part, ...] = session.value(f"{key}.parts")
    if session.part is None:
        cleared = [replace(part, material=replace(part.material, **dict.fromkeys(values))) for part in parts]
        changes = {f"{key}.material.{name}": value for name, value in values.items()}
        return {**changes, f"{key}.parts": [part for part in cleared if part.material != MaterialOverride()]}
    index = max((i for i, part in enumerate(parts) if part.name == session.part), default=len(parts))
    changes = {f"{key}.parts.{index}.material.{name}": value for name, value in values.items()}
    return {f"{key}.parts.{index}.name": session.part, **changes}


def _choose_part(session: Session) -> None:
    names = [own.name for own in _own_materials(session) if own.name]
    if session.part not in names:
        session.part = None
    if names and len(_own_materials(session)) > 1:
        with widgets.explained("Which of the mesh's own materials to change."):
            widgets.label("Part")
            selected = names.index(session.part) + 1 if session.part else 0
            if (picked := widgets.choose("part", session.part or _ALL, [_ALL, *names], selected)) is not None:
                session.part = names[picked - 1] if picked else None


def _choose_preset(session: Session) -> None:
    placed = session.value(f"objects.{session.object}")
    given = next((part.material for part in placed.parts if part.name == session.part), placed.material)
    presets = {_OWN: MaterialOverride(), **PRESETS}
    shown = next((name for name, preset in presets.items() if preset == given), "custom")
    with widgets.explained("A ready-made material."):
        widgets.label("Preset")
        picked = widgets.choose("preset", shown, list(presets))
    if picked is not None:
        name, preset = list(presets.items())[picked]
        values = {key: getattr(preset, key) for key in MaterialOverride.__struct_fields__}
        session.edit(overriding(session, values) | PRESET_SETTINGS.get(name, {}))
