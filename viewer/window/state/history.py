"""Undo and redo."""

from collections import deque
from collections.abc import Callable
from typing import Generic, TypeVar

State = TypeVar("State")

_MOST_STEPS = 500


class History(Generic[State]):
    def __init__(self, present: State) -> None:
        self.present = present
        self.past: deque[State] = deque(maxlen=_MOST_STEPS)
        self.future: list[State] = []
        self._gesture: str | None = None

    def record(self, state: State, gesture: str | None = None) -> None:
        """States that follow each other in one gesture, such as a drag, make a single step."""
        if gesture is None or gesture != self._gesture:
            self.past.append(self.present)
        self.present, self._gesture = state, gesture
        self.future.clear()

    def amend(self, change: Callable[[State], State]) -> None:
        """Every state, past and future too."""
        self.past = deque(map(change, self.past), _MOST_STEPS)
        self.present, self.future = change(self.present), list(map(change, self.future))

    def end_gesture(self) -> None:
        self._gesture = None

    def undo(self) -> None:
        if self.past:
            self.future.append(self.present)
            self.present, self._gesture = self.past.pop(), None

    def redo(self) -> None:
        if self.future:
            self.past.append(self.present)
            self.present, self._gesture = self.future.pop(), None
