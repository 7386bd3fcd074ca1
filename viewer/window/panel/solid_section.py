"""Slicing a colour solid, and marking a colour in it."""

from imgui_bundle import imgui

from viewer.geometry.shapes.color_solids import SOLIDS
from viewer.window import widgets
from viewer.window.state.session import Session
from viewer.window.widgets import controls


def draw(session: Session) -> None:
    key = f"objects.{session.object}"
    placed = session.value(key)
    solid = SOLIDS[placed.mesh]
    for axis, letter in enumerate(solid.model):
        with widgets.explained("How much of the solid is kept along this axis."):
            widgets.label(f"Slice at {letter}")
            slid, kept = widgets.slider(
                f"##slice {axis}", placed.slice[axis], (0, 1), "%.2f", imgui.SliderFlags_.always_clamp
            )
        if slid:
            session.edit({f"{key}.slice.{axis}": round(kept, 3)}, "slice")
    edited, mark = controls.edited_value(session, f"{key}.mark", placed.mark or (0.5, 0.5, 0.5))
    if edited:
        session.edit({f"{key}.mark": mark}, "mark")
    width = widgets.share_of_row(2)
    with widgets.explained(
        "Cut away all that lies beyond the marked colour.", "" if placed.mark else "No colour is marked."
    ):
        if imgui.button("Slice to the mark", (width, 0)):
            session.edit({f"{key}.slice": solid.coordinates(placed.mark).clip(0, 1)})
    imgui.same_line()
    if imgui.button("Whole", (width, 0)):
        session.edit({f"{key}.slice": None})
