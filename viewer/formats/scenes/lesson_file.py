"""A scene file's [lesson] table, and the lessons that are built in."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Annotated, Any

import msgspec
import tomli
from msgspec import Meta

from viewer.scene.choices import MODE_KEY, Choice, choices
from viewer.scene.lessons import MOST_PANES, Lesson, Step, Words
from viewer.scene.scene import Scene
from viewer.scene.settings import keys
from viewer.scene.settings.declare import SettingError, Table
from viewer.support.errors import InputError, blaming, suggestion
from viewer.support.resources import ASSETS


class _Written(Table, frozen=True):
    title: str
    steps: Annotated[tuple[Words, ...], Meta(min_length=1, max_length=100)]
    summary: str = ""
    chapter: str = ""
    equation: str = ""
    controls: tuple[str, ...] = ()


@cache
def built_in() -> dict[str, Path]:
    """In teaching order, which the numbers before the files' names give."""
    return {path.stem.partition("-")[2]: path for path in sorted((ASSETS / "lessons").glob("*.toml"))}


@cache
def chapters() -> dict[str, dict[str, str]]:
    """Each chapter's lessons, by name, with their titles."""
    found: dict[str, dict[str, str]] = {}
    for name, path in built_in().items():
        # The steps are most of a file, and reading them all would hold up the window.
        lesson = tomli.loads(path.read_text("utf-8").partition("[[")[0])["lesson"]
        found.setdefault(lesson["chapter"], {})[name] = lesson["title"]
    return found


def parse_lesson(table: Any, scene: Scene, path: Path) -> Lesson:
    """Every step starts from `scene`, so the steps can be taken in any order."""
    try:
        written = msgspec.convert(table, _Written)
    except msgspec.ValidationError as error:
        raise _explained(error) from None
    steps = []
    for number, words in enumerate(written.steps):
        with blaming(f"lesson.steps.{number}.set"):
            shown = scene.changed(dict(dotted(words.set)), path)
        shown = _annotated(shown, words.annotations, f"lesson.steps.{number}")
        with blaming(f"lesson.steps.{number}.compare"):
            compared = _compared(words.compare, words.labels, shown) if words.compare else ()
        if words.solution:
            with blaming(f"lesson.steps.{number}.solution"):
                compared = _beside_target(words, shown)
        for picture in (part for part in words.hide if isinstance(part, int) and not 0 < part <= (len(compared) or 1)):
            raise SettingError(
                f"lesson.steps.{number}.hide", f"has {picture}, but its pictures are 1 to {len(compared) or 1}"
            )
        controls = written.controls if words.controls is None else words.controls
        with blaming("lesson.controls" if words.controls is None else f"lesson.steps.{number}.controls"):
            _check_controls(controls, shown)
        steps.append(
            Step(words, shown, written.equation if words.equation is None else words.equation, controls, compared)
        )
    return Lesson(written.title, tuple(steps), written.chapter, written.summary)


def dotted(table: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    """TOML reads a.b = 1 as a table within a table."""
    for name, value in table.items():
        yield from dotted(value, f"{prefix}{name}.") if isinstance(value, Mapping) else [(prefix + name, value)]


def _annotated(scene: Scene, added: tuple[dict[str, Any], ...], step_key: str) -> Scene:
    """A step's annotations come after the scene's own, but a message counts them as they are written."""
    own = scene.settings.annotations
    try:
        return scene.replace({"annotations": [*own, *added]}) if added else scene
    except InputError as error:
        found = re.match(r"annotations\.(\d+)(\S*) (.*)", str(error), re.DOTALL)
        if not found or int(found[1]) < len(own):
            raise
        raise SettingError(f"{step_key}.annotations.{int(found[1]) - len(own)}{found[2]}", found[3]) from None


def _compared(written: str | tuple[dict[str, Any], ...], labels: tuple[str, ...], scene: Scene) -> tuple[Choice, ...]:
    if isinstance(written, str):
        found = choices(written)
    elif labels:
        found = [Choice.of_several(dict(dotted(changes))) for changes in written]
    else:
        raise InputError("a comparison of tables needs labels")
    if len(found) > MOST_PANES:
        raise InputError(f"compare has {len(found)} values, and the window has room for {MOST_PANES}")
    for choice in found:
        scene.replace(choice.changes)
    if len(labels) not in (0, len(found)):
        raise InputError(f"there are {len(labels)} labels for {len(found)} values to compare")
    return tuple(replace(choice, name=name) for choice, name in zip(found, labels, strict=False)) or tuple(found)


def _beside_target(words: Words, scene: Scene) -> tuple[Choice, ...]:
    if not scene.program or words.compare or "\n" not in words.solution:
        raise InputError("a solution is the text of a fragment shader. Its step needs a program, and cannot compare")
    target = {"program.fragment": words.solution, "program.show": None, "program.mark_undefined": False}
    scene.replace(target)
    return Choice("program.enabled", "true", "Yours"), replace(Choice.of_several(target), name="The target")


def _check_controls(controls: tuple[str, ...], scene: Scene) -> None:
    for key in (key for key in controls if key != MODE_KEY):
        if (
            keys.setting_at(key).kind in ("table", "list", "text", "shader", "inputs", "texts")
            or key.rpartition(".")[2].isdigit()
            or ".parts." in key
        ):
            raise InputError(f"there is no control for {key}")
        try:
            keys.value_at(scene.settled().settings, key)
        except (IndexError, AttributeError):
            raise InputError(f"there can be no control for {key}, which is not in the scene") from None


def _explained(error: msgspec.ValidationError) -> SettingError:
    cause, _, place = str(error).partition(" - at `$")
    key = ".".join(["lesson", *re.findall(r"\w+", place)])
    if unknown := re.search("unknown field `(.*)`", cause):
        known = (Words if place else _Written).__struct_encode_fields__
        return SettingError(f"{key}.{unknown[1]}", f"is not part of a lesson; {suggestion(unknown[1], known)}")
    return SettingError(key, f"is not right: {cause}")
