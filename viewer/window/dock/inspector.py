"""The pinned pixel's explanation, kept up to date, and the part of it that is being looked at."""

from dataclasses import dataclass

import numpy as np
from imgui_bundle import imgui
from msgspec.structs import replace

from viewer.teach.explain import diagram
from viewer.teach.explain.breakdown import Explanation, LightPart, RayPart, Site
from viewer.teach.explain.ray_tree import explain
from viewer.window.dock.marks import draw_marks
from viewer.window.input.pointer import pin_at
from viewer.window.state.session import Session
from viewer.window.viewport.panes import Pane, Panes
from viewer.window.widgets.theme import em

_MOST_RAYS = 40  # more would slow every frame of a drag


@dataclass(frozen=True)
class Focus:
    explanation: Explanation
    step: RayPart
    site: Site | None
    light: LightPart | None
    pane: Pane


class Inspector:
    def __init__(self, session: Session, panes: Panes) -> None:
        self._session, self._panes = session, panes
        self._asked: object = None
        self._explanation: Explanation | None = None

    def start_afresh(self) -> None:
        self._asked = None

    def pin_wanted_point(self) -> None:
        tools, view = self._session.tools, self._panes.view
        if tools.wanted_point == "pointer":
            x, y = imgui.get_io().mouse_pos
            tools.explain(
                pin_at(self._panes, *((x, y) if 0 <= x < view.width and 0 <= y < view.height else view.centre))
            )
        elif tools.wanted_point is not None:
            tools.explain(pin_at(self._panes, *self._panes.all[0].viewport.to_screen(np.array(tools.wanted_point))))
        tools.wanted_point = None

    def focus(self) -> Focus | None:
        session, tools = self._session, self._session.tools
        if tools.dock != "explain" or (pin := tools.pin) is None:
            return None
        pane = self._panes.all[min(pin.pane, len(self._panes.all) - 1)]
        pinned = pane.scene.with_tables(camera=pin.camera, output=replace(pane.scene.settings.output, size=pin.size))
        if (asked := (pinned, pinned.meshes, pinned.images, pin.pixel)) != self._asked:
            if not session.can_trace(pane.scene):
                return None
            self._asked, self._explanation = asked, None
            with session.reporting():
                self._explanation = explain(session.pipeline, pinned, *pin.pixel, _MOST_RAYS)
        if self._explanation is None:
            return None
        is_new, tools.is_new_pin = tools.is_new_pin, False
        if is_new and self._explanation.rays[0].surface is None:
            tools.dock = tools.dock_before
            session.notices.add("info", "That is the background. Click an object to see how it gets its colour.")
            return None
        step = self._explanation.rays[min(tools.ray, len(self._explanation.rays) - 1)]
        if step.surface is None:
            return Focus(self._explanation, step, None, None, pane)
        sites = step.surface.sites
        site = (
            max(sites, key=lambda site: site.weight) if tools.site is None else sites[min(tools.site, len(sites) - 1)]
        )
        light = next((light for light in site.lights if light.number == tools.light), None) or diagram.brightest(site)
        if light is not None:
            tools.light = light.number  # the arrows stay with this light as it dims
        return Focus(self._explanation, step, site, light, pane)


def draw_arrows(focus: Focus) -> None:
    size = round(em(1.25))
    marks = diagram.in_picture(
        focus.explanation, focus.step.surface, focus.site, focus.light, focus.pane.viewport, size
    )
    draw_marks(marks, focus.pane.rect, size)
