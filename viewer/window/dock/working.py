"""The explanation written out: which rays and sites there are, and one site's equation, light by light."""

import numpy as np
from imgui_bundle import imgui

from viewer.scene.settings.declare import Color
from viewer.support.rect import Rect
from viewer.support.text import printable
from viewer.teach.explain import diagram
from viewer.teach.explain.breakdown import LOBES, LightPart, Site, Surface
from viewer.window import widgets
from viewer.window.dock.inspector import Focus
from viewer.window.dock.marks import draw_marks
from viewer.window.state.session import Session
from viewer.window.widgets import theme, typeset
from viewer.window.widgets.theme import em

_WHERE = {"pixel": "at the pixel", "centre": "at the polygon's centre", "vertex": "at each vertex"}
_TABLE = imgui.TableFlags_.sizing_stretch_prop | imgui.TableFlags_.borders_inner_h
_FULL_WIDTH = 50  # in lines of text; the type is scaled until the dock is this wide


def draw_working(session: Session, focus: Focus | None) -> None:
    if focus is None:
        widgets.paragraph("Click a point of the picture to see how it gets its colour.")
        return
    room = imgui.get_content_region_avail()
    imgui.push_font(theme.font(), theme.FONT_SIZE * min(max(room.x / em(_FULL_WIDTH), 0.6), 1.1))
    aside = em(10.5)
    imgui.begin_child("working", (room.x - aside, 0))
    _draw_heading(session, focus)
    if focus.step.surface and focus.site:
        _draw_vertices(session, focus.step.surface, focus.site)
        _draw_terms(session, focus, focus.site)
    imgui.end_child()
    if focus.site:
        x, y = imgui.get_item_rect_max().x + em(0.5), imgui.get_item_rect_min().y
        _draw_side_view(focus.site, focus.light, Rect(x, y, aside - em(0.5), room.y))
    imgui.pop_font()


def _color(value: Color, ink: theme.Rgba = theme.TEXT) -> None:
    """A swatch and its numbers."""
    x, y = imgui.get_cursor_screen_pos()
    red, green, blue = np.nan_to_num(value).clip(0, 1).tolist()
    corners, draw_list = ((x, y + em(0.1)), (x + em(0.8), y + em(0.9))), imgui.get_window_draw_list()
    draw_list.add_rect_filled(*corners, theme.ink((red, green, blue, 1)), em(0.15))
    draw_list.add_rect(*corners, theme.ink(theme.OFF), em(0.15))
    imgui.dummy((em(0.8), em()))
    imgui.same_line()
    imgui.text_colored(
        ink, " ".join(f"{channel:z.3f}" if abs(channel) < 100 else f"{channel:.0e}" for channel in value)
    )


def _formula(formula: str, ink: theme.Rgba = theme.QUIET) -> None:
    x, y = imgui.get_cursor_screen_pos()
    typeset.draw(formula, x, y, em(), theme.ink(ink))
    imgui.dummy((typeset.width(formula, em()), em()))


def _draw_heading(session: Session, focus: Focus) -> None:
    explanation, step = focus.explanation, focus.step
    _formula("This pixel:  I =", theme.TEXT)
    imgui.same_line()
    _color(explanation.color)
    imgui.same_line(0, em())
    notes = [f"{step.surface.name}, {_WHERE[step.surface.sites[0].where]}" if step.surface else "the background"]
    if (remainder := explanation.remainder) and (most := max(map(abs, remainder[1]))) > 0.002:
        notes.append(f"{most:.3f} is from {remainder[0]}")
    imgui.text_disabled(printable("; ".join(notes)))
    if len(explanation.rays) > 1:
        names = [
            f"{'    ' * ray.depth}{ray.kind}: {ray.surface.name if ray.surface else 'background'}"
            for ray in explanation.rays
        ]
        number = min(session.tools.ray, len(names) - 1)
        imgui.set_next_item_width(em(12))
        picked = widgets.choose("ray", f"ray {number + 1} of {len(names)}, {names[number].strip()}", names, number)
        session.tools.ray = number if picked is None else picked
        imgui.same_line()
        imgui.align_text_to_frame_padding()
        opaque = f" × (1 − r) {1 - step.surface.transparency:.2f}" if step.surface else ""
        imgui.text_disabled(f"× weight {step.weight:.3f}{opaque} adds")
        imgui.same_line()
        imgui.text_unformatted(" ".join(f"{channel:.3f}" for channel in step.adds))


def _draw_vertices(session: Session, surface: Surface, chosen: Site) -> None:
    for number, site in enumerate(surface.sites if len(surface.sites) > 1 else ()):
        if number:
            imgui.same_line(0, em(0.4))
        text = f"{'+ ' * bool(number)}{site.weight:.2f} ×"
        if imgui.selectable(f"{text}##vertex {number}", site is chosen, 0, (imgui.calc_text_size(text).x, 0))[0]:
            session.tools.site = number
        imgui.same_line()
        _color(site.intensity, theme.TEXT if site is chosen else theme.QUIET)


def _draw_terms(session: Session, focus: Focus, site: Site) -> None:
    lobe, inks = LOBES[focus.explanation.specular_term], theme.TERMS
    heads = {"light": theme.QUIET, "I_l": theme.QUIET, "f_att": inks["attenuation"], "f_spot": inks["spot"]}
    heads |= {"vis": inks["shadows"], "N·L": inks["diffuse"], lobe: inks["specular"]}
    heads |= {"× k_d (N·L)": inks["diffuse"], f"× W {lobe}": inks["specular"]}
    if imgui.begin_table("terms", len(heads), _TABLE):
        for head, ink in heads.items():
            imgui.table_next_column()
            _formula(head, ink)
        for light in site.lights:
            _draw_light(session, site, light, light is focus.light)
        imgui.end_table()
    sums = [("+ k_a I_a", site.ambient, inks["ambient"]), ("+ k_e", site.emission, inks["emission"])]
    sums += [("+ other", site.other, theme.QUIET)] * (max(map(abs, site.other)) >= 0.0005)
    imgui.spacing()
    for formula, value, ink in [*sums, ("=", site.intensity, theme.TEXT)]:
        if imgui.get_content_region_avail().x < em(9) + typeset.width(formula, em()):
            imgui.new_line()
        _formula(formula, ink)
        imgui.same_line()
        _color(value, ink)
        imgui.same_line(0, em(0.8))
    imgui.new_line()


def _draw_light(session: Session, site: Site, light: LightPart, chosen: bool) -> None:
    imgui.table_next_column()
    if imgui.selectable(
        f"{light.number} {light.kind}##row {light.number}", chosen, imgui.SelectableFlags_.span_all_columns
    )[0]:
        session.tools.light = session.light = light.number
    factors = max(light.intensity), light.attenuation, light.spot, light.visibility, np.dot(site.N, light.L), light.lobe
    for value in factors:
        imgui.table_next_column()
        imgui.text_unformatted(
            f"{value:z.2f}" if value == 0 or 0.005 < abs(value) < 100 or value is light.lobe else f"{value:.1g}"
        )
    for term in (light.diffuse, light.specular):
        imgui.table_next_column()
        _color(term)


def _draw_side_view(site: Site, light: LightPart | None, rect: Rect) -> None:
    lines = diagram.angles(site, light)
    above = Rect(rect.x, rect.y, rect.width, rect.height - em(1.1) * len(lines))
    draw_marks(diagram.side_view(site, light, above, round(em())), above, round(em()))
    for number, (text, color) in enumerate(lines):
        place = rect.centre[0] - imgui.calc_text_size(text).x / 2, above.high[1] + em(1.1) * number
        imgui.get_window_draw_list().add_text(place, theme.ink((*color, 1)), text)
