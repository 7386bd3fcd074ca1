"""What the actions do, whether they are on, and what stands in their way."""

import sys
from dataclasses import replace
from pathlib import Path
from typing import Any

from viewer.formats.scenes import lesson_file
from viewer.scene.advice.hints import refitting
from viewer.scene.advice.no_effect import ignored_by_paths, why_no_effect
from viewer.scene.choices import FOUR_MODES, Choice
from viewer.scene.lights import light_moves
from viewer.scene.settings.keys import course_of
from viewer.scene.settings.schema import NO_MAP, World, fades, kind_of
from viewer.scene.shown import FACTORS, TERMS
from viewer.support import limits
from viewer.support.text import printable
from viewer.window.input import answers, own_shaders
from viewer.window.state.document import Document
from viewer.window.state.notices import Remedy
from viewer.window.state.session import Session
from viewer.window.state.tools import Tools

_PARTS = ("everything", "diffuse", "specular", "ambient", "emission", "direct", "bounced", *FACTORS)
_PROGRAM_SIDES = Choice("program.enabled", "false", "Built-in"), Choice("program.enabled", "true", "Yours")
_PATH_SIDES = Choice("shading.method", "raster", "Rasterised"), Choice("shading.method", "pathtrace", "Path traced")
_CLASSIC = Choice.of_several({"shading.specular": "phong", "world.environment": NO_MAP, "lights": None})
_WEB_SIDES = replace(_CLASSIC, name="Classic"), Choice("shading.specular", "ggx", "As on the web")
_LIGHT_BACKGROUND = 0.8, 0.84, 0.9


def add_light(session: Session) -> None:
    session.edit(light_moves.added(session.scene))
    session.light, session.show_markers = len(session.scene.lights) - 1, True


def remove_light(session: Session) -> None:
    gone = session.light
    session.circling = {number - (number > gone) for number in session.circling - {gone}}
    session.edit({f"lights.{gone}": None})


def circle_light(session: Session) -> None:
    if not session.circling:
        session.history.record(session.document)  # so that one undo puts the light back
    session.circling ^= {session.light}


def is_at_light(session: Session) -> bool:
    return session.light_view is not None and session.light_view[1] == session.scene.camera


def view_from_light(session: Session) -> None:
    """A second press comes back."""
    before = session.scene.camera
    if session.light_view and is_at_light(session):
        session.edit({"camera": session.light_view[0]})
    else:
        session.edit({"camera": light_moves.camera_at(session.scene, session.scene.lights[session.light])})
        session.light_view = before, session.scene.camera


def is_normalised(session: Session) -> str:
    if not session.specular_model.is_power:
        return "This term has its own normalisation."
    return ignored_by_paths("shading.energy_conserving", session.scene.settings)


def has_own_fresnel(session: Session) -> str:
    model = session.specular_model
    return f"{model.title} has its own Fresnel factor, F." if model.has_own_fresnel else ""


def needs_light(session: Session) -> str:
    return "" if session.scene.lights else "There are no lights."


def needs_room(session: Session) -> str:
    return f"A scene can have {limits.LIGHTS} lights." if len(session.scene.lights) >= limits.LIGHTS else ""


def is_z_up(session: Session) -> bool:
    return session.object >= 0 and session.value(f"objects.{session.object}.up") == "z"


def switch_up_axis(session: Session) -> None:
    """Standing a lone model up moves it, so the camera, and the lights if they are the default ones, follow."""
    scene = session.scene
    changes: dict[str, Any] = {f"objects.{session.object}.up": "y" if is_z_up(session) else "z"}
    session.edit(changes | refitting(scene) if len(scene.meshes) == 1 else changes)
    if len(scene.meshes) == 1:
        session.history.present = replace(session.document, home=session.scene.camera)


def choose_sides(session: Session) -> None:
    """A wipe or a difference is against the classic picture, unless the user has chosen its sides."""
    tools, scene = session.tools, session.scene
    if tools.sides in (Tools.sides, _PROGRAM_SIDES, _PATH_SIDES, _WEB_SIDES):
        is_as_on_the_web = course_of(scene.settings) == "gltf" and not scene.lights
        built_in = _PATH_SIDES if session.method.follows_paths else _WEB_SIDES if is_as_on_the_web else Tools.sides
        tools.sides = _PROGRAM_SIDES if scene.program else built_in


def explain(session: Session) -> None:
    if session.tools.dock == "explain":
        session.tools.dock = None
    else:
        session.tools.wanted_point = "pointer"


def plots(session: Session) -> None:
    session.tools.dock = None if session.tools.dock == "plot" else "plot"


def magnify(session: Session) -> None:
    session.tools.magnifier = not session.tools.magnifier


def switch_annotations(session: Session) -> None:
    session.tools.annotations = not session.tools.annotations


def needs_annotations(session: Session) -> str:
    return "" if session.scene.settings.annotations else "This scene has no annotations. Many of the lessons do."


def shows_four_modes(session: Session) -> bool:
    return session.tools.choices == tuple(FOUR_MODES)


def lacks_four_modes(session: Session) -> str:
    if not shows_four_modes(session) and (why := ignored_by_paths("shading.interpolation", session.scene.settings)):
        return f"{why} Shift+Y switches it off."
    is_on = session.scene.settings.program.draws and not shows_four_modes(session)
    return "The four modes are the built-in shaders'. Shift+M draws with those." if is_on else ""


def switch_panel(session: Session) -> None:
    """The editor stands in its place."""
    if session.is_editing:
        own_shaders.switch_editor(session)
        session.show_panel = True
    else:
        session.show_panel = not session.show_panel


def save(session: Session) -> None:
    """Whichever is being worked on: the shaders, or the scene."""
    if session.is_editing:
        own_shaders.save(session)
    else:
        session.dialog = "save"


def four_modes(session: Session) -> None:
    session.tools.layout = "single" if shows_four_modes(session) else "panes"
    session.tools.panes = tuple(FOUR_MODES)
    answers.answer_comparison(session)


def next_part(session: Session) -> None:
    """It passes over those that the scene has none of, which would be a black shape."""
    scene, terms = session.scene, session.scene.settings.terms
    light = scene.lights[session.light] if scene.lights else None
    lacking = {term for term in TERMS if not getattr(terms, term) or why_no_effect(f"terms.{term}", scene)}
    if not session.method.follows_paths:
        lacking |= {"direct", "bounced"}
    if not light:
        lacking |= {"n-dot-l", "visibility"}
    if not (light and fades(light)):
        lacking.add("attenuation")
    if not (light and kind_of(light).has_cone):
        lacking.add("spot")
    after = _PARTS[_PARTS.index(session.value("shading.show")) + 1 :]
    following = next((part for part in after if part not in lacking), "everything")
    session.edit({"shading.show": following, "shading.show_light": max(session.light, 0)})


def reset_view(session: Session) -> None:
    if session.scene.camera == session.document.home:
        session.notices.add("info", "This is the view that it opened with.")
    session.edit({"camera": session.document.home})


def switch_theme(session: Session) -> None:
    session.theme = "dark" if session.theme == "light" else "light"
    session.notices.drop_news()
    if session.theme == "light" and session.value("world.background") == World().background:
        remedy = Remedy("Make it light too", lambda: session.edit({"world.background": _LIGHT_BACKGROUND}))
        session.notices.add("info", "The picture's background is part of the scene.", remedy)


def way_back(session: Session) -> str:
    source = session.before_lessons and session.before_lessons.source
    return f"Back to {printable(Path(source).name)}" if source else "Back to the first scene"


def not_in_lessons(session: Session) -> str:
    return "There is no scene to go back to." if session.before_lessons is None else ""


def leave_lessons(session: Session) -> None:
    if session.before_lessons:
        session.show(session.before_lessons)


def _neighbour(session: Session, way: int) -> str | None:
    """The built-in lesson before or after this one. The first comes after whatever is not a lesson."""
    names, source = list(lesson_file.built_in()), session.document.source
    if source not in names:
        return names[0] if way > 0 and not session.document.lesson else None
    return dict(enumerate(names)).get(names.index(source) + way)


def turn_page(session: Session, way: int) -> None:
    document = session.document
    with session.reporting():  # at once, so that a clicker's next press is not lost
        if way > 0 and session.tools.asking:  # a clicker has no other key
            session.tools.show_answer()
        elif document.lesson and 1 <= document.step + way <= len(document.lesson.steps):
            session.show(document.at_step(document.step + way))
        elif name := _neighbour(session, way):
            session.show(Document.read(name, 1 if way > 0 else sys.maxsize))
        elif way < 0:
            leave_lessons(session)


def at_first_step(session: Session) -> str:
    is_first = session.document.step == 1 and not _neighbour(session, -1)
    return "There is no step before this." if is_first and not session.before_lessons else ""


def at_last_step(session: Session) -> str:
    lesson = session.document.lesson
    is_last = lesson is not None and session.document.step == len(lesson.steps)
    return "This is the last step." if is_last and not (_neighbour(session, 1) or session.tools.asking) else ""


def dismiss(session: Session) -> None:
    """Closes the topmost thing that is open. What a lesson's step brought out stays, since its words are about it."""
    tools, own = session.tools, Tools.for_step(session.document.current_step)
    if session.loading:
        session.cancel_loading()
        if session.tools.dock == "explain":  # or it would set about the same work again
            session.tools.dock = None
    elif session.screenshots.waiting:
        session.screenshots.waiting.clear()
    elif session.show_help or session.show_lessons:
        session.show_help = session.show_lessons = False
    elif session.notices.shown or session.offer:
        session.notices.shown.clear()
        session.offer = None
    elif session.diagnosis_view:
        session.diagnosis_view = None
    elif (tools.dock, tools.magnifier) != (own.dock, own.magnifier) or (
        tools.dock == "plot" and tools.plot != own.plot
    ):
        tools.dock, tools.magnifier, tools.wanted_point, tools.floats = own.dock, own.magnifier, own.wanted_point, None
        tools.plot = own.plot if own.dock else tools.plot
    elif tools.choices != own.choices:
        tools.layout, tools.panes = own.layout, own.panes
    else:
        session.full_screen = False


def export_page(session: Session) -> None:
    from viewer.window.input.page_export import export_web_page  # only now, to keep the start short

    export_web_page(session)
