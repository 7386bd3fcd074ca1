"""The values that a line gave, drawn under it. Each can be shown as the picture, and a vector as an arrow."""

from collections.abc import Callable, Sequence

from imgui_bundle import imgui

from viewer.glsl.source import Place
from viewer.render.program.steps import Step
from viewer.teach.stepping.marks import in_world
from viewer.teach.stepping.wording import said
from viewer.window import widgets
from viewer.window.editor.stepper import Stepper
from viewer.window.state.session import Session
from viewer.window.widgets import theme, typeset
from viewer.window.widgets.theme import em

_SMALLEST = 0.72  # of the usual size. What needs less is cut short, and is whole in its tooltip


class ValueRow:
    def __init__(
        self,
        session: Session,
        stepper: Stepper,
        corner: tuple[float, float],
        right: float,
        size: float,
        is_hovered: bool,
    ) -> None:
        self._session, self._stepper, (self._x, self._y), self._right = session, stepper, corner, right
        self._size, self._is_hovered = size, is_hovered

    def draw(self, place: Place, steps: Sequence[Step], turn: int) -> None:
        stepper, turns = self._stepper, self._stepper.turns[place]
        count = f"{turn} of {turns}" * (turns > 1)
        needed = typeset.width(f"{'     '.join(map(said, steps))}  {count and '       '}{count}", self._size, "plain")
        needed += 1.6 * self._size * sum(map(self._has_arrow, steps))
        self._size = int(self._size * min(max((self._right - self._x) / needed, _SMALLEST), 1))
        if count:
            self._chip("‹", f"earlier:{place.line}", theme.QUIET, "The turn before", lambda: stepper.turn(place, -1))
            self._chip(count, "", theme.QUIET, f"This line ran {turns} times at this pixel.", None, plain=True)
            self._chip("›", f"later:{place.line}", theme.QUIET, "The next turn", lambda: stepper.turn(place, 1))
        for number, step in enumerate(steps):
            is_last = number + 1 == len(steps)
            if (
                self._x + typeset.width(said(step), self._size, "plain") + (0 if is_last else 2 * self._size)
                > self._right
            ):
                self._chip("…", "", theme.QUIET, "\n".join(map(said, steps[number:][:24])), None)
                return
            self._draw_step(step)

    def _has_arrow(self, step: Step) -> bool:
        return (
            bool(self._stepper.pixel)
            and in_world(step, self._stepper.pixel.to_world if self._stepper.pixel else {}) is not None
        )

    def _draw_step(self, step: Step) -> None:
        session, stepper, identity = self._session, self._stepper, f"{step.name}:{step.place.line}"
        is_matrix = isinstance(step.value, list) and isinstance(step.value[0], list)
        if step.kind not in ("value", "input", "argument") or is_matrix:
            self._chip(said(step), "", theme.LEVELS["error"] if step.kind == "undefined" else theme.QUIET, "", None)
            return
        show = self._show_for(step)
        is_shown = session.value("program.show") == show
        tip = "Click to see the colour again." if is_shown else f"Click to see {step.name} at every pixel."
        change = {"program.show": None if is_shown else show}
        self._chip(
            said(step), f"value:{identity}", theme.TERMS["attenuation"], tip, lambda: session.edit(change), is_shown
        )
        if self._has_arrow(step):
            is_on = step.name in stepper.arrows
            tip = f"Draw it on the surface. It is in {step.space} space."
            self._x -= 0.2 * self._size
            self._chip(
                "↗",
                f"arrow:{identity}",
                theme.ACCENT,
                tip,
                lambda: (stepper.arrows.remove if is_on else stepper.arrows.append)(step.name),
                is_on,
            )

    def _show_for(self, step: Step) -> str:
        """With its stage and line, if other lines give a value to that name too."""
        others = {
            (each.stage, each.place) for visit in self._stepper.visits for each in visit.steps if each.name == step.name
        }
        is_in_both = len({stage for stage, _ in others}) > 1
        lines = [place for stage, place in others if stage == step.stage]
        return (
            step.name + ":vertex" * (is_in_both and step.stage == "vertex") + f":{step.place.line}" * (len(lines) > 1)
        )

    def _chip(
        self,
        text: str,
        identity: str,
        color: theme.Rgba,
        tip: str,
        act: Callable[[], object] | None,
        is_on: bool = False,
        plain: bool = False,
    ) -> None:
        size = self._size
        width = max(typeset.width(text, size, "plain") + 0.6 * size, 1.2 * size)
        low, high = (self._x, self._y), (self._x + width, self._y + 1.12 * size)
        is_hovered = self._is_hovered and imgui.is_mouse_hovering_rect(low, high)
        if not plain:
            fill = theme.ink(color, 0.5 if is_on else 0.28 if is_hovered and act else 0.14)
            imgui.get_window_draw_list().add_rect_filled(low, high, fill, 0.25 * size)
        left = self._x + (width - typeset.width(text, size, "plain")) / 2
        typeset.draw(text, left, self._y + 0.05 * size, size, theme.ink(theme.TEXT if is_on else color), "plain")
        self._x += width + 0.35 * size
        if act:
            imgui.set_cursor_screen_pos(low)
            imgui.invisible_button(f"##{identity}", (width, high[1] - low[1]))
            if is_hovered and imgui.is_mouse_clicked(
                imgui.MouseButton_.left
            ):  # which the editor would keep from a button
                act()
                imgui.set_window_focus("view")  # or the next key would be typed into the shader
        if is_hovered and tip and imgui.begin_tooltip():
            widgets.paragraph(tip, theme.TEXT, em(24))
            imgui.end_tooltip()
