"""The file beside a fragment shader that says what its inputs are."""

import json
import textwrap
from collections.abc import Collection, Mapping
from pathlib import Path

import tomli

from viewer.formats.disk import writing
from viewer.formats.disk.text_files import read_text
from viewer.support import limits
from viewer.support.errors import InputError
from viewer.support.text import decodings

UNKNOWN = "?"
Given = str | tuple[float, ...]  # a role's name, or the very numbers


def inputs_path(fragment: str) -> Path:
    return Path(fragment).with_suffix(".inputs.toml")


def read_inputs(path: Path) -> dict[str, Given]:
    try:
        table = tomli.loads(decodings(read_text(path, limits.SCENE_BYTES))[0])
    except tomli.TOMLDecodeError as error:
        raise InputError.at(path, None, error) from None
    given: dict[str, Given] = {}
    pending = list(table.items())
    for name, value in pending:
        numbers = value if isinstance(value, list) else [value]
        if isinstance(value, dict):  # light.position, without its quotes
            pending += [(f"{name}.{member}", inner) for member, inner in value.items()]
        elif isinstance(value, str):
            given |= {} if value.strip() in (UNKNOWN, "") else {name: value.strip().lower()}
        elif numbers and all(isinstance(number, int | float) and abs(number) < 1e9 for number in numbers):
            given[name] = tuple(map(float, numbers))
        else:
            raise InputError.at(path, None, f"{name} must be a role in quotes, a number, or a list of numbers")
    return given


def write_inputs(path: Path, inputs: Mapping[str, tuple[str, str]], roles: Collection[str]) -> None:
    """`inputs` has each one's type and role, by name."""
    preface = (
        f'What each input is fed. Put a role, a number or a list of numbers in place of each "{UNKNOWN}", '
        f"correct what was guessed wrong, and diagnose them again. The roles are: {', '.join(roles)}."
    )
    lines = [*textwrap.wrap(preface, 100, initial_indent="# ", subsequent_indent="# ", break_on_hyphens=False), ""]
    for name, (kind, role) in sorted(inputs.items(), key=lambda item: item[1][1] != UNKNOWN):
        lines.append(f'{json.dumps(name)} = "{role}"  # {kind}')
    writing.write_whole(path, "\n".join([*lines, ""]).encode())
