"""The rest of a material: seeing through it, its grain, and its textures."""

from viewer.formats.scenes.embedded import embedded_name
from viewer.geometry.model import MAP_NAMES
from viewer.scene.settings.keys import setting_at
from viewer.scene.settings.methods import MethodSetting
from viewer.scene.settings.schema import NO_MAP, PATTERNS
from viewer.scene.settings.specular_models import models_in_words
from viewer.window import widgets
from viewer.window.panel.material_section import current_material, material_control, overriding
from viewer.window.state.session import Session

_OWN, _FILE = "the mesh's own", "an image file…"
_FOR_RAYS: tuple[MethodSetting, ...] = "reflectivity", "ior"
_ONLY_ANISOTROPIC = f"Only {models_in_words(lambda model: model.is_anisotropic, 'term', 'or')} uses this."


def draw(session: Session) -> None:
    if session.object < 0:
        widgets.paragraph("There are no objects.")
        return
    for name in MAP_NAMES:
        choose_map(session, name)
    material = current_material(session)
    unmapped = not material.is_mapped
    material_control(session, "texture_scale", "There is no texture or bump." if unmapped else "")
    material_control(session, "bump_strength", "" if material.bump else "There is no bump.")
    culls = session.scene.settings.conventions.cull_back_faces
    material_control(session, "two_sided", "Back faces are culled, under Conventions." if culls else "")
    material_control(session, "transparency")
    material_control(session, "translucency")
    for name in _FOR_RAYS:
        material_control(session, name, "" if session.method.heeds(name) else "Only ray tracing uses this.")
    for name in ("roughness", "grain"):
        material_control(session, name, "" if session.specular_model.is_anisotropic else _ONLY_ANISOTROPIC)


def choose_map(session: Session, name: str) -> None:
    key, texture_map = f"objects.{session.object}.material.{name}", getattr(current_material(session), name)
    source = texture_map.source if texture_map else NO_MAP
    shown = source if isinstance(source, str) else embedded_name(source.file)
    options, setting = [_OWN, NO_MAP, *PATTERNS, _FILE], setting_at(key)
    with widgets.explained(setting.help):
        widgets.label(setting.label)
        picked = widgets.choose(key, shown, options)
    if picked is None:
        return
    if options[picked] == _FILE:
        session.dialog = "image"
        session.on_image = lambda file: session.edit_slowly(overriding(session, {name: file}))
    else:
        session.edit(overriding(session, {name: options[picked] if picked else None}))
