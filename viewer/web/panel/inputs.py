"""The controls for the inputs of a user's own program that nothing in the scene feeds."""

from collections.abc import Iterator
from typing import Any

from viewer.scene.program.user_program import UserProgram, own_feeds, plain_value
from viewer.scene.settings.program_schema import INPUTS
from viewer.web.panel.controls import Control
from viewer.web.panel.variables import Variable

_LARGEST = 1e9


def input_variables(program: UserProgram) -> dict[str, tuple[Variable, Any]]:
    """Each with the value that it starts with."""
    found = {}
    for feed in own_feeds(program):
        kind, is_whole = feed.type, feed.type.base != "float"
        limits = 0 if kind.base in ("uint", "bool") else -_LARGEST, 1 if kind.base == "bool" else _LARGEST
        expects = f"{kind.rows} {'whole ' * is_whole}number{'s' * (kind.rows > 1)}"
        variable = (
            Variable(values=(False, True))
            if kind.name == "bool"
            else Variable(expects, limits, kind.rows, is_whole=is_whole)
        )
        found[INPUTS + feed.name] = variable, plain_value(feed)
    if "time" in program.feeds.roles:
        found["page.play"] = Variable(values=(False, True)), False
    return found


def input_controls(program: UserProgram) -> Iterator[Control]:
    for feed in own_feeds(program):
        key, label, kind = INPUTS + feed.name, f"`{feed.name}`", feed.type
        reach = max(2 * max(map(abs, feed.value)), 10 if kind.base in ("int", "uint") else 1)
        span = feed.span or (
            -reach if min(feed.value) < 0 or (kind.rows > 1 and not feed.is_color) else 0,
            1 if feed.is_color else reach,
        )
        if kind.name == "bool":
            yield Control(key, feed.name, "switch")
        elif feed.is_color and kind.rows == 3:
            yield Control(key, label, "color", span=span)
        else:
            parts = [(key, "")] if kind.is_scalar else [(f"{key}.{k}", "xyzw"[k]) for k in range(kind.rows)]
            yield from (Control(own, label, "slider", "", part, span, kind.base != "float") for own, part in parts)
    if "time" in program.feeds.roles:
        yield Control("page.play", "Play", "button", "Let the time run.", shortcuts=["C"])
        yield Control("program.time", "Time", "slider", "In seconds.", span=(0, 10))
