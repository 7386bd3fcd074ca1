"""The classic mistakes, to make on purpose."""

import itertools

from imgui_bundle import imgui

from viewer.scene.mistakes.catalogue import MISTAKES
from viewer.scene.mistakes.needs import lacking
from viewer.window import widgets
from viewer.window.state.session import Session
from viewer.window.widgets import theme, typeset
from viewer.window.widgets.theme import em


def draw(session: Session) -> None:
    scene, made = session.scene, session.scene.settings.mistakes
    widgets.paragraph("Drop your own picture or shaders on the window to have them diagnosed.")
    for group, names in itertools.groupby(MISTAKES, lambda name: MISTAKES[name].group):
        imgui.separator_text(group)
        for name in names:
            lack = "" if name in made else lacking(name, scene.settings, scene.lights)
            label, room = name.replace("-", " "), imgui.get_content_region_avail().x - imgui.get_frame_height()
            with (
                widgets.explained(f"{MISTAKES[name].symptom}\n\n{MISTAKES[name].cause}", lack and f"It needs {lack}."),
                theme.type_size(typeset.fitting(label, em(), room - em(0.6), "plain")),
            ):
                toggled, is_made = imgui.checkbox(f"{label}##mistakes.{name}", name in made)
            if toggled:
                session.edit({"mistakes": [*made, name] if is_made else [each for each in made if each != name]})
