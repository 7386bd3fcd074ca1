"""Messages for the user, and how long each stays."""

import math
import os
import time
import traceback
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass
from textwrap import shorten
from typing import Literal

import moderngl

from viewer.render.gl.driver import STRICT
from viewer.support.errors import InputError, OpenGLError
from viewer.support.text import printable

Level = Literal["info", "hint", "warning", "error"]

_SECONDS = {"info": 5, "hint": 10, "warning": 15, "error": math.inf}
_MOST_SHOWN = 4


@dataclass(frozen=True)
class Remedy:
    """One click that would put right what a notice tells of."""

    label: str
    run: Callable[[], object]


@dataclass(frozen=True)
class Notice:
    level: Level
    text: str
    until: float
    remedy: Remedy | None = None


class Notices:
    def __init__(self) -> None:
        self.shown: list[Notice] = []

    def add(self, level: Level, text: str, remedy: Remedy | None = None) -> None:
        """Only hints and warnings pile up; other news replaces the last of its level."""
        text = printable(text)
        kept = [old for old in self.shown if old.text != text and (level in ("hint", "warning") or old.level != level)]
        until = time.monotonic() + _SECONDS[level] * (3 if remedy else 1)
        self.shown = [*kept, Notice(level, text, until, remedy)][-_MOST_SHOWN:]

    def drop_news(self) -> None:
        self.shown = [notice for notice in self.shown if notice.level != "info"]

    def take_remedy(self, notice: Notice) -> None:
        self.drop_news()
        self.shown = [other for other in self.shown if other is not notice]
        if notice.remedy:
            notice.remedy.run()

    def warn(self, warnings: Iterable[str]) -> None:
        for warning in warnings:
            self.add("warning", warning)

    def expire(self) -> bool:
        """Drops those whose time is up, and says whether there were any."""
        before, now = len(self.shown), time.monotonic()
        self.shown = [notice for notice in self.shown if notice.until > now]
        return len(self.shown) < before


def cause_of(error: Exception) -> str:
    """For the user. What is not one of our own errors is a bug, or a driver's refusal."""
    if isinstance(error, MemoryError):
        return "there is not enough memory for that"
    if isinstance(error, InputError):
        return str(error)
    if os.environ.get(STRICT):
        traceback.print_exception(error)
    if isinstance(error, OpenGLError | moderngl.Error):
        return f"{shorten(str(error), 300)}. 'shadeview doctor' tests the driver"
    return f"shadeview has a fault here, please report it: {type(error).__name__}: {shorten(str(error), 300)}"


def announce(text: str) -> None:
    """On the terminal, which may be gone or full without that mattering to the window."""
    with suppress(OSError):
        print(printable(text), flush=True)
