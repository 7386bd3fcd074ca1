"""Seeded random keys and clicks. MONKEY_EVENTS and MONKEY_SEED make a longer or another run."""

import os
import random

from tests.helpers.pace import slow
from viewer.window.input.actions import ACTIONS

_NAMES = {
    "Page Up": "Prior",
    "Page Down": "Next",
    "Esc": "Escape",
    "Backspace": "BackSpace",
    "=": "equal",
    "-": "minus",
}
# Dialogs would write outside the test's folder, and the others end the run or need a window manager.
_LEFT_OUT = ("quit", "full screen", "open", "save")


def _chord(keys):
    *held, key = keys.split("+")
    return "+".join([*map(str.lower, held), _NAMES.get(key, key.lower() if len(key) == 1 else key)])


@slow
def test_nothing_crashes(window):
    rng = random.Random(int(os.environ.get("MONKEY_SEED", "0")))
    keys = [_chord(action.keys[0]) for name, action in ACTIONS.items() if name not in _LEFT_OUT]

    def somewhere():
        boxes = [widget["box"] for name, widget in window.state["widgets"].items() if name not in _LEFT_OUT]
        left, top, right, bottom = rng.choice(
            [box for box in boxes if box[1] > 0 and box[3] < 720] + [[0, 0, 900, 600]] * 8
        )
        return "mousemove", round(rng.uniform(left, right)), round(rng.uniform(top, bottom))

    events = [
        lambda: ("key", rng.choice(keys)),
        lambda: (*somewhere(), "click", rng.choice([1, 1, 1, 1, 3, 4, 5, 5])),
        lambda: (*somewhere(), "mousedown", (button := rng.choice([1, 1, 2])), *somewhere(), "mouseup", button),
    ]
    for _ in range(int(os.environ.get("MONKEY_EVENTS", "150"))):
        frames = window.state["frames"]
        window.xdotool(*(("key", "Escape") if window.state["dialog"] else rng.choice(events)()))
        window.xdotool("key", "shift")
        window.until(lambda state, frames=frames: state["frames"] > frames + 1)
    assert window.process.poll() is None
