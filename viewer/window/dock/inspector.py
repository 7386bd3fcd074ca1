"""The pinned pixel's explanation, kept up to date, and the part of it that is being looked at."""

from dataclasses import replace

import numpy as np
from imgui_bundle import imgui

from viewer.render.explain.breakdown import Explanation
from viewer.teach.drawing.marks import Mark
from viewer.teach.explain import diagram
from viewer.teach.explain.coverage import why_not_explained
from viewer.teach.explain.focus import Focus
from viewer.teach.explain.pixel import OUT_OF_SIGHT
from viewer.window.input.pointer import pin_at
from viewer.window.state.session import Session
from viewer.window.viewport.panes import Pane, Panes
from viewer.window.widgets import typeset
from viewer.window.widgets.theme import em

_MOST_RAYS = 40  # more would slow every frame of a drag


class Inspector:
    def __init__(self, session: Session, panes: Panes) -> None:
        self._session, self._panes = session, panes
        self._asked: object = None
        self._explanation: Explanation | None = None
        self._obstacle = ""

    def start_afresh(self) -> None:
        self._asked = None

    def pin_wanted_point(self) -> None:
        tools, view = self._session.tools, self._panes.view
        if tools.wanted_point == "pointer":
            x, y = imgui.get_io().mouse_pos
            tools.explain(pin_at(self._panes, *((x, y) if view.contains(x, y) else view.centre)))
        elif tools.wanted_point is not None:
            tools.explain(pin_at(self._panes, *self._panes.all[0].viewport.to_screen(np.array(tools.wanted_point))))
        tools.wanted_point = None

    @property
    def pane(self) -> Pane:
        pin = self._session.tools.pin
        return self._panes.all[min(pin.pane if pin else 0, len(self._panes.all) - 1)]

    @property
    def why_no_focus(self) -> str:
        if self._session.tools.pin and self._obstacle:
            return self._obstacle
        return "Click a point of the picture to see how it gets its colour."

    def hold_eye(self, is_held: bool) -> None:
        if pin := self._session.tools.pin:
            self._session.tools.pin = replace(pin, held=self.pane.widened.camera if is_held else None)

    def focus(self) -> Focus | None:
        session, tools = self._session, self._session.tools
        if tools.dock != "explain" or (pin := tools.pin) is None:
            return None
        if (scene := self.pane.widened).settings.program.draws:
            return None
        seen = scene.with_tables(camera=pin.held) if pin.held else scene
        if (asked := (seen, seen.loaded, pin)) != self._asked:
            if not session.can_trace(self.pane.scene):
                return None
            self._asked, self._explanation, self._obstacle = asked, None, ""
            with session.reporting():
                if not (obstacle := why_not_explained(session.pipeline.gpu.programs.library, seen)):
                    self._explanation = pin.explained(session.pipeline, seen, _MOST_RAYS)
                self._obstacle = obstacle or ("" if self._explanation else OUT_OF_SIGHT)
        if self._explanation is None:
            return None
        is_new, tools.is_new_pin = tools.is_new_pin, False
        if is_new and self._explanation.rays[0].surface is None:
            tools.unpin()
            session.notices.add("info", "That is the background. Click an object to see how it gets its colour.")
            return self.focus()
        focus = Focus.of(scene, self._explanation, tools.choosing)
        # The arrows stay with this light as it dims.
        tools.choosing = replace(tools.choosing, light=focus.light.number if focus.light else None)
        return focus

    def arrows(self, focus: Focus) -> list[Mark]:
        viewport = self.pane.viewport
        size = round(min(em(1.25), min(viewport.rect.size) / 12))
        pin = self._session.tools.pin
        return list(diagram.in_picture(focus, viewport, size, typeset.width, pin.held if pin else None))
