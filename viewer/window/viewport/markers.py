"""The lights, drawn over the picture as things to take hold of."""

import math

import numpy as np
from imgui_bundle import imgui

from viewer.scene.camera.framing import axes
from viewer.scene.camera.viewport import Viewport
from viewer.scene.lights.area import sides
from viewer.scene.lights.light_moves import aim_of, place_of
from viewer.scene.scene import Scene
from viewer.scene.settings.schema import Light
from viewer.support.arrays import Floats, length, unit
from viewer.window.state.session import Session
from viewer.window.widgets import theme
from viewer.window.widgets.theme import em

_RADIUS = 0.62  # in lines of text
_CIRCLE = np.array([[np.cos(angle), np.sin(angle)] for angle in np.linspace(0, 2 * np.pi, 49)])
_OUTLINE = 0.03, 0.03, 0.05, 1


def marker_position(scene: Scene, light: Light, viewport: Viewport) -> Floats:
    """On the screen. A light that is out of view waits at the edge, on its side of the picture."""
    offset = viewport.to_screen(place_of(scene, light)) - viewport.rect.centre
    room = np.maximum(np.divide(viewport.rect.size, 2) - em(1.5), 1)
    return viewport.rect.centre + offset / max((np.abs(offset) / room).max(), 1)


def _is_at_eye(scene: Scene, light: Light, viewport: Viewport) -> bool:
    if light.kind == "directional":
        return scene.camera.projection == "orthographic" and bool(
            unit(np.array(light.direction)) @ viewport.frame[2] < -0.99999
        )
    return light.position == scene.camera.position


def marker_under(session: Session, viewport: Viewport, pointer: Floats) -> int | None:
    scene = session.scene
    lights = scene.lights if session.show_markers else ()
    gaps = [
        math.inf
        if _is_at_eye(scene, light, viewport)
        else float(length(marker_position(scene, light, viewport) - pointer))
        for light in lights
    ]
    return gaps.index(min(gaps)) if gaps and min(gaps) < em(1.8 * _RADIUS) else None


def draw_markers(session: Session, viewport: Viewport, hovered: int | None) -> None:
    scene, draw_list = session.scene, imgui.get_window_draw_list()
    draw_list.push_clip_rect(viewport.rect.low, viewport.rect.high, True)
    for number, light in enumerate(scene.lights):
        if _is_at_eye(scene, light, viewport):
            continue
        centre, radius = marker_position(scene, light, viewport), em(_RADIUS) * (1.15 if number == hovered else 1)
        red, green, blue = np.array(light.color) / (max(light.color) or 1)
        color = theme.mix((red, green, blue, 1), theme.TEXT, 0.15) if light.enabled else theme.OFF
        if light.kind == "directional":
            _draw_arrows(scene, light, viewport, centre, color)
        elif light.kind == "spot" and scene.settings.terms.spot:
            _draw_cone(scene, light, viewport, centre, color, whole=number == hovered)
        elif light.kind == "area":
            _draw_rectangle(light, viewport, color)
        else:
            for ray in _CIRCLE[:-1:6]:
                _line(centre + ray * radius * 1.4, centre + ray * radius * 1.85, color)
        at = centre.tolist()
        draw_list.add_circle_filled(at, radius + em(0.1), theme.ink(_OUTLINE, 0.7))
        draw_list.add_circle_filled(at, radius, theme.ink(color))
        if number == session.light:
            draw_list.add_circle(at, radius + em(0.2), theme.ink(theme.ACCENT), thickness=em(0.13))
        size = imgui.calc_text_size(str(number))
        draw_list.add_text((at[0] - size.x / 2, at[1] - size.y / 2), theme.ink(_OUTLINE), str(number))
    draw_list.pop_clip_rect()


def _line(start: Floats, end: Floats, color: theme.Rgba) -> None:
    imgui.get_window_draw_list().add_line(start.tolist(), end.tolist(), theme.ink(color, 0.9), em(0.09))


def _draw_rectangle(light: Light, viewport: Viewport, color: theme.Rgba) -> None:
    corners = light.position + np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]]) @ sides(light) / 2
    if (viewport.depth(corners) > 0.01 * viewport.distance).all():
        screen = viewport.to_screen(corners)
        imgui.get_window_draw_list().add_convex_poly_filled(screen.tolist(), theme.ink(color, 0.25))
        for start, end in zip(screen, np.roll(screen, 1, axis=0), strict=True):
            _line(start, end, color)


def _draw_arrows(scene: Scene, light: Light, viewport: Viewport, centre: Floats, color: theme.Rgba) -> None:
    """Three parallel rays."""
    along = unit(viewport.to_screen(scene.extent.centre) - viewport.to_screen(place_of(scene, light))) * em()
    across = along[::-1] * (1, -1)
    for side in (-0.55, 0, 0.55):
        tip = centre + across * side + along * 2.3
        _line(tip - along * 1.4, tip, color)
        for barb in (-0.2, 0.2):
            _line(tip, tip - along * 0.35 + across * barb, color)


def _draw_cone(scene: Scene, light: Light, viewport: Viewport, centre: Floats, color: theme.Rgba, whole: bool) -> None:
    """Usually a stub, which shows the cone's aim and width without veiling the model."""
    apex, aim, cutoff = place_of(scene, light), aim_of(scene, light), np.radians(light.cutoff)
    side = float(length(aim - apex))
    if not whole:
        depth = max(float(viewport.depth(apex)), 0.3 * viewport.distance)
        apex, side = viewport.to_world(centre, depth), em(5) * float(viewport.pixel_size(depth))
    frame = axes(aim - apex, (0, 1, 0))
    rim = apex + side * (np.cos(cutoff) * frame[2] + np.sin(cutoff) * _CIRCLE @ frame[:2])
    points = np.vstack([apex, rim])
    (tip, *screen), (tip_ahead, *ahead) = (
        viewport.to_screen(points).tolist(),
        (viewport.depth(points) > 0.01 * viewport.distance).tolist(),
    )
    draw_list, faint, fainter, thickness = (
        imgui.get_window_draw_list(),
        theme.ink(color, 0.6),
        theme.ink(color, 0.35),
        em(0.09),
    )
    for step in range(len(rim) - 1):
        if ahead[step] and ahead[step + 1]:
            draw_list.add_line(screen[step], screen[step + 1], faint, thickness)
        if ahead[step] and tip_ahead and step % 6 == 0:
            draw_list.add_line(tip, screen[step], fainter, thickness)
