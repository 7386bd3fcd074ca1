"""The tools that show why the picture is as it is."""

from imgui_bundle import imgui

from viewer.geometry.shapes.built_in import BUILT_IN
from viewer.scene.choices import COARSE, FLAT_SIDED, FOUR_MODES, Choice, choices, with_detail
from viewer.scene.settings.assignments import split_assignment
from viewer.scene.shown import FACTORS
from viewer.window import widgets
from viewer.window.state.session import Session
from viewer.window.widgets.controls import control

_AS_IT_IS, _TYPED = "as it is", "any setting…"
_USUAL = [  # few enough for the list to need no scrolling
    *FOUR_MODES,
    *choices("shading.specular=ward,ggx"),
    *choices("shading.method=raster,raytrace,pathtrace"),
    *(Choice(f"terms.{name}", "false") for name in ("ambient", "diffuse", "specular")),
    *(Choice(key, "true") for key in ("terms.shadows", "terms.fresnel", "shading.energy_conserving")),
    Choice("shading.perspective_correct", "false"),
    Choice("display.encoding", "srgb"),
    Choice("display.levels", "8"),
]
_typing: dict[int, str] = {}  # for each side whose setting is being typed


def draw(session: Session) -> None:
    widgets.action_buttons(session, "explain", "plots", "four modes", "wipe", "difference", "export")
    for side, name in enumerate(("Left", "Right")):
        _choose_side(session, side, name)
    detail_of_all(session)
    widgets.action_buttons(session, "next part", "clipping", "annotations")
    control(session, "shading.show")
    show, count = session.value("shading.show"), len(session.scene.lights)
    obstacle = "This part does not belong to one light." if show not in FACTORS or show == "normals" else ""
    control(session, "shading.show_light", obstacle, slider=(0, max(count - 1, 0)))


def _choose_side(session: Session, side: int, name: str) -> None:
    current, options = session.tools.sides[side], [_AS_IT_IS, *(choice.label for choice in _USUAL), _TYPED]
    with widgets.explained("One side of a wipe or a difference."):
        widgets.label(name)
        picked = widgets.choose(f"side {side}", current.label if current else _AS_IT_IS, options)
    if picked is not None and options[picked] == _TYPED:
        _typing[side] = f"{current.key}={current.written}" if current else ""
        imgui.set_keyboard_focus_here()
    elif picked is not None:
        _set_side(session, side, _USUAL[picked - 1] if picked else None)
    if side in _typing:
        imgui.set_next_item_width(-imgui.FLT_MIN)
        flags = imgui.InputTextFlags_.enter_returns_true | imgui.InputTextFlags_.auto_select_all
        entered, _typing[side] = imgui.input_text_with_hint(
            f"##typed side {side}", "KEY=VALUE, then Enter", _typing[side], flags
        )
        if entered:
            with session.reporting():
                choice = Choice(*split_assignment(_typing[side]))
                session.scene.replace(choice.changes)
                _set_side(session, side, choice)


def _set_side(session: Session, side: int, choice: Choice | None) -> None:
    tools = session.tools
    _typing.pop(side, None)
    tools.sides = (tools.sides[0], choice) if side else (choice, tools.sides[1])
    tools.layout = "difference" if tools.layout == "difference" else "wipe"


def detail_of_all(session: Session) -> None:
    first = next((placed for placed in session.scene.settings.objects if placed.mesh in BUILT_IN), None)
    shown = (first.detail or BUILT_IN[first.mesh][1]) * (4 if first.mesh in FLAT_SIDED else 1) if first else 1
    shown = COARSE if session.compares_coarsely else shown
    with widgets.explained(
        "Divide every built-in mesh more or less finely.", "" if first else "There are no built-in meshes."
    ):
        widgets.label("Mesh detail")
        flags = imgui.SliderFlags_.logarithmic | imgui.SliderFlags_.always_clamp
        edited, detail = widgets.slider("##detail of all", shown, (3, 160), "%d", flags)
    if edited:
        session.edit(with_detail(session.scene, detail), "detail")
