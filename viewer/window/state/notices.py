"""Messages for the user, and how long each stays."""

import math
import time
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from viewer.support.text import printable

Level = Literal["info", "warning", "error"]

_SECONDS = {"info": 5, "warning": 15, "error": math.inf}
_MOST_SHOWN = 4


@dataclass(frozen=True)
class Notice:
    level: Level
    text: str
    until: float


class Notices:
    def __init__(self) -> None:
        self.shown: list[Notice] = []

    def add(self, level: Level, text: str) -> None:
        """Only warnings pile up; other news replaces the last of its level."""
        text = printable(text)
        kept = [old for old in self.shown if old.text != text and (level == "warning" or old.level != level)]
        self.shown = [*kept, Notice(level, text, time.monotonic() + _SECONDS[level])][-_MOST_SHOWN:]

    def warn(self, warnings: Iterable[str]) -> None:
        for warning in warnings:
            self.add("warning", warning)

    def expire(self) -> bool:
        """Drops those whose time is up, and says whether there were any."""
        before, now = len(self.shown), time.monotonic()
        self.shown = [notice for notice in self.shown if notice.until > now]
        return len(self.shown) < before
