"""From intensity to pixel, with the patterns that are in use."""

import numpy as np
from imgui_bundle import imgui

from viewer.scene import dither
from viewer.scene.settings.schema import Display
from viewer.window import widgets
from viewer.window.state.session import Session
from viewer.window.widgets import controls, theme
from viewer.window.widgets.controls import control
from viewer.window.widgets.theme import em

_MOST_PATTERNS = 65


def draw(session: Session) -> None:
    display = session.scene.settings.display
    control(session, "display.exposure")
    control(session, "display.tone_map")
    control(session, "display.channel")
    control(session, "display.encoding")
    control(session, "display.gamma", "It is for the gamma encoding." if display.encoding != "gamma" else "")
    control(session, "display.levels")
    choose_dither(session)
    choose_cell(session)
    control(
        session, "display.shuffle", "Only a halftone has patterns to shuffle." if display.dither != "halftone" else ""
    )
    random = display.dither == "random" or (display.dither == "halftone" and display.shuffle)
    control(session, "display.seed", "" if random or session.method.follows_paths else "Nothing is random.")
    widgets.action_buttons(session, "magnifier")


def choose_dither(session: Session) -> None:
    """At 256 levels dithering cannot be seen, so choosing one goes down to two."""
    display = session.scene.settings.display
    edited, kind = controls.edited_value(session, "display.dither", display.dither)
    if edited:
        sizes = dither.CELL_SIZES.get(kind, (display.cell,))
        changes = {"display.dither": kind, "display.cell": min(sizes, key=lambda size: abs(size - display.cell))}
        session.edit(changes | ({"display.levels": 2} if display.levels == 256 and kind not in (None, "none") else {}))


def choose_cell(session: Session) -> None:
    display = session.scene.settings.display
    sizes = dither.CELL_SIZES.get(display.dither, ())
    with widgets.explained("The size of a cell, in pixels.", "" if sizes else "This kind of dither has no cells."):
        widgets.label("Cell")
        picked = widgets.choose("display.cell", f"{display.cell} × {display.cell}", [f"{n} × {n}" for n in sizes])
    if picked is not None:
        session.edit({"display.cell": sizes[picked]})
    elif display.dither == "halftone":
        _draw_patterns(display)
    elif display.dither == "ordered":
        _draw_matrix(display)


def _draw_patterns(display: Display) -> None:
    count, draw_list = dither.tone_count(display), imgui.get_window_draw_list()
    widgets.paragraph(f"{count:,} tones" + (f"; the first {_MOST_PATTERNS} are" if count > _MOST_PATTERNS else ""))
    step = round(em(1.9 if count < 20 else 1.4) / display.cell)
    for tone in range(min(count, _MOST_PATTERNS)):
        if tone:
            imgui.same_line()
        if imgui.get_content_region_avail().x < step * display.cell:
            imgui.new_line()
        x, y = imgui.get_cursor_screen_pos()
        draw_list.add_rect_filled(
            (x - 1, y - 1), (x + step * display.cell, y + step * display.cell), theme.ink(theme.OFF)
        )
        for (row, column), level in np.ndenumerate(dither.pattern(display, tone) / (display.levels - 1)):
            left, top = x + column * step, y + row * step
            draw_list.add_rect_filled(
                (left, top), (left + step - 1, top + step - 1), theme.ink((level, level, level, 1))
            )
        imgui.dummy((step * display.cell, step * display.cell))


def _draw_matrix(display: Display) -> None:
    widgets.paragraph("The order in which the pixels light up")
    ranks, step, draw_list = dither.ranks(display), round(em(1.6)), imgui.get_window_draw_list()
    x, y = imgui.get_cursor_screen_pos()
    for (row, column), rank in np.ndenumerate(ranks):
        left, top = x + column * step, y + row * step
        fill = theme.mix(theme.ACCENT, theme.PANEL, 0.35 + 0.6 * rank / ranks.size)
        draw_list.add_rect_filled((left, top), (left + step - 1, top + step - 1), theme.ink(fill))
        size = imgui.calc_text_size(str(rank))
        draw_list.add_text((left + (step - size.x) / 2, top + (step - size.y) / 2), theme.ink(theme.TEXT), str(rank))
    imgui.dummy((step * len(ranks), step * len(ranks)))
