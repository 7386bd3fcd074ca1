"""Every factor of every light at one point, as a table."""

from dataclasses import replace

import numpy as np
from imgui_bundle import imgui

from viewer.render.explain.breakdown import LightTerms, ShadingPoint
from viewer.scene.camera.framing import as_vector
from viewer.scene.settings.declare import Color
from viewer.support.rect import Rect
from viewer.teach.explain.equation import coefficient_of
from viewer.teach.explain.focus import Focus
from viewer.window.state.session import Session
from viewer.window.widgets import theme, typeset
from viewer.window.widgets.theme import em

_TABLE = imgui.TableFlags_.sizing_stretch_prop | imgui.TableFlags_.borders_inner_h
_FULL_WIDTH = 50  # in lines of text; the type is scaled until the table is this wide


def draw_full_table(session: Session, focus: Focus, point: ShadingPoint, rect: Rect) -> None:
    """With many lights it scrolls."""
    imgui.set_cursor_screen_pos(rect.low)
    lines = 1.45 * (3 + min(len(point.lights), 4))
    with theme.type_size(min(rect.width / _FULL_WIDTH, rect.height / lines, em(1.4))):
        imgui.begin_child("table", rect.size)
        if surface := focus.ray.surface:
            coefficient = focus.light.coefficient if focus.light else (0, 0, 0)
            _draw_line(
                [
                    ("k_a", surface.k_a, "ambient"),
                    ("k_d", surface.k_d, "diffuse"),
                    (coefficient_of(focus.settings), coefficient, "specular"),
                ]
            )
            _formula(f"n = {surface.shininess:.4g}", theme.TERMS["specular"])
        _draw_terms(session, focus, point)
        imgui.end_child()


def _draw_line(colors: list[tuple[str, Color, str]]) -> None:
    for formula, value, ink in colors:
        _formula(formula, theme.TERMS[ink])
        imgui.same_line()
        _color(value, theme.TERMS[ink])
        imgui.same_line(0, em(0.8))


def _color(value: Color, ink: theme.Rgba) -> None:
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


def _formula(formula: str, ink: theme.Rgba) -> None:
    x, y = imgui.get_cursor_screen_pos()
    typeset.draw(formula, x, y, em(), theme.ink(ink))
    imgui.dummy((typeset.width(formula, em()), em()))


def _draw_terms(session: Session, focus: Focus, point: ShadingPoint) -> None:
    lobe, inks = focus.explanation.specular_model.lobe, theme.TERMS
    heads = {"light": theme.QUIET, "I_l": theme.QUIET, "f_att": inks["attenuation"], "f_spot": inks["spot"]}
    heads |= {"visibility": inks["shadows"], "N·L": inks["diffuse"], lobe: inks["specular"]}
    heads |= {"diffuse": inks["diffuse"], "specular": inks["specular"]}
    if imgui.begin_table("terms", len(heads), _TABLE):
        for head, ink in heads.items():
            imgui.table_next_column()
            _formula(head, ink)
        for light in point.lights:
            _draw_light(session, point, light, light is focus.light)
        imgui.end_table()
    ambient = as_vector(np.sum([point.ambient, *(light.ambient for light in point.lights)], axis=0))
    name = "+ integral" if point.integral else "+ k_a I_a" if ambient == point.ambient else "+ ambient"
    sums = [(name, ambient, "ambient"), ("+ k_e", point.emission, "emission")]
    if any(point.sky_highlight):
        sums.append(("+ sky", point.sky_highlight, "specular"))
    if max(map(abs, point.other)) >= 0.0005:
        sums.append(("+ other", point.other, "quiet"))
    _draw_line([*sums, ("=", point.intensity, "text")])
    imgui.new_line()


def _draw_light(session: Session, point: ShadingPoint, light: LightTerms, chosen: bool) -> None:
    imgui.table_next_column()
    if imgui.selectable(
        f"{light.number} {light.kind}##row {light.number}", chosen, imgui.SelectableFlags_.span_all_columns
    )[0]:
        session.light, session.tools.choosing = light.number, replace(session.tools.choosing, light=light.number)
    factors = (
        max(light.intensity),
        light.attenuation,
        light.spot,
        light.visibility,
        np.dot(point.N, light.L),
        light.lobe,
    )
    for value in factors:
        imgui.table_next_column()
        imgui.text_unformatted(
            f"{value:z.2f}" if value == 0 or 0.005 < abs(value) < 100 or value is light.lobe else f"{value:.1g}"
        )
    for term in (light.diffuse, light.specular):
        imgui.table_next_column()
        _color(term, theme.TEXT)
