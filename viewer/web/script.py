"""The files of client/, and its modules joined into one script."""

import json
import posixpath
import re
from functools import cache
from pathlib import Path

from viewer.formats.disk import reading
from viewer.support import limits
from viewer.web.constants import shared_constants

_CLIENT = Path(__file__).with_name("client")
_IMPORT = re.compile(r'(?m)^import (\{[^}]*\}) from "([^"]+)";$')
_EXPORT = re.compile(r"(?m)^export (?=(?:async )?(?:const|class|function\*?) (\w+))")


def asset(name: str) -> str:
    """With the line ends that a browser will see, whatever git has done to them."""
    return reading.read_bytes(_CLIENT / name, limits.SCENE_BYTES).decode().replace("\r\n", "\n")


@cache
def joined(*names: str) -> str:
    """These modules, after all that they import. Each has its own scope, and leaves what it exports in `modules`."""
    texts: dict[str, str] = {}

    def add(name: str) -> str:
        def imported(found: re.Match[str]) -> str:
            return f"const {found[1]} = {add(posixpath.normpath(posixpath.join(name, '..', found[2])))};"

        place = f'modules["{name}"]'
        if name not in texts:
            text = _IMPORT.sub(imported, _constants() if name == "constants.js" else asset(name))
            exported = ", ".join(_EXPORT.findall(text))
            texts[name] = f"{place} = (() => {{\n{_EXPORT.sub('', text)}return {{ {exported} }};\n}})();\n"
        return place

    for each in names:
        add(each)
    return "\n".join(["const modules = {};", *texts.values()])


def _constants() -> str:
    glsl = {name: asset(f"glsl/{name}") for name, _ in sorted(reading.listing(_CLIENT / "glsl"))}
    return f"export const SHARED = {json.dumps(shared_constants() | {'glsl': glsl}, separators=(',', ':'))};\n"
