"""A swatch that opens an editor for its colour, in any of the colour models."""

from dataclasses import dataclass, field

import numpy as np
from imgui_bundle import imgui

from viewer.formats.file_loader import scene_from
from viewer.geometry.shapes.color_solids import SOLIDS
from viewer.scene.settings.declare import Color
from viewer.support.arrays import Floats
from viewer.support.colors import MIXTURES, MODELS, mixtures
from viewer.window import widgets
from viewer.window.state.document import Document
from viewer.window.state.session import Session
from viewer.window.widgets import theme
from viewer.window.widgets.theme import em

_FLAGS = imgui.ColorEditFlags_
_PICKER = _FLAGS.no_inputs | _FLAGS.no_label | _FLAGS.no_side_preview | _FLAGS.no_small_preview | _FLAGS.no_options
_PLAIN = _FLAGS.no_tooltip | _FLAGS.no_drag_drop
_WIDTH, _MIXED = 17, 8


@dataclass
class _State:
    model: str = "RGB"
    # As last set. They hold more than the colour does: the hue of a grey, or a choice of inks.
    components: Floats = field(default_factory=lambda: np.zeros(3))


_state = _State()


def swatch(session: Session, identity: str, value: Color) -> tuple[bool, list[float]]:
    color = list(value)
    if imgui.color_button(f"{identity}:color", (*value, 1), _PLAIN):
        imgui.open_popup(identity)
    if imgui.begin_popup(identity):
        color = _draw_editor(session, np.array(value, float)).tolist()
        imgui.end_popup()
    return color != list(value), color


def _draw_editor(session: Session, color: Floats) -> Floats:
    imgui.set_next_item_width(em(_WIDTH * 0.62))
    picked, edited = imgui.color_picker3("##picker", color.tolist(), _PICKER)
    color = np.array(edited) if picked else color
    imgui.same_line()
    imgui.begin_group()
    for name in MODELS:
        if imgui.radio_button(f"{name}##model:{name}", name == _state.model):
            _state.model, _state.components = name, MODELS[name].from_rgb(color)
    imgui.end_group()
    color = _draw_components(color)
    for name, grey in MIXTURES.items():
        widgets.paragraph(name)
        for number, mixed in enumerate(mixtures(color, grey, _MIXED)):
            imgui.same_line(0 if number else em(4), em(0.15))
            if imgui.color_button(f"##{name}:{number}", [*mixed, 1], _PLAIN, (em(1.5), em(1.2))):
                color = mixed
    _draw_solids(session, color)
    return color


def _draw_components(color: Floats) -> Floats:
    model, components = MODELS[_state.model], _state.components
    if len(components) != len(model.ranges) or not np.allclose(model.to_rgb(components).clip(0), color, atol=1e-5):
        _state.components = components = model.from_rgb(color).copy()
    for number, (letter, (low, high)) in enumerate(zip(_state.model, model.ranges, strict=True)):
        imgui.set_next_item_width(em(_WIDTH))
        form = f"{letter}  %.0f°" if high > 1 else f"{letter}  %.3f"
        slid, value = widgets.slider(f"##component:{number}", components[number], (low, high), form)
        if slid:
            components[number] = value
            color = model.to_rgb(components).clip(0)
    outside = (np.abs(model.to_rgb(components) - 0.5) > 0.501).any()
    widgets.paragraph("A screen cannot show this colour." if outside else "", theme.LEVELS["warning"])
    return color


def _draw_solids(session: Session, color: Floats) -> None:
    widgets.paragraph("See it in")
    for number, (name, solid) in enumerate(SOLIDS.items()):
        imgui.same_line(0 if number else em(4))
        with widgets.explained(f"Open the {name} with this colour marked. Undo comes back."):
            if imgui.button(f"{solid.model}##solid:{name}", (em(4), 0)):
                marked = scene_from({"objects": [{"mesh": name, "mark": color}], "lights": []})
                session.show(Document.of(marked, name))
                imgui.close_current_popup()
