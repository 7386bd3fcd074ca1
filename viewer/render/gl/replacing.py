"""Putting one GLSL function in the place of another, so that the plain shaders need no branch for every override.

    #replace specular_term          in every stage that has the function; or "#replace main in vert"
    vec3 specular_term(...) { ... usual_specular_term(...) ... }

What follows the directive goes right after the function, which is renamed. So it sees all that the function saw, works
on a user's edited copy too, and may itself be replaced. What stands before a file's first directive goes at the top.
"""

import re
from collections.abc import Iterator
from itertools import pairwise, takewhile
from pathlib import Path

Line = tuple[str, Path, int]  # with the file and the line that it came from

_DIRECTIVE = re.compile(r"#replace\s+(\w+)(?:\s+in\s+(\w+))?")
_COMMENT = re.compile(r"//[^\n]*|/\*.*?\*/", re.DOTALL)


def preamble(replacements: list[Line]) -> list[Line]:
    return list(takewhile(lambda line: not _DIRECTIVE.match(line[0]), replacements))


def replacing(lines: list[Line], replacements: list[Line], stage: str) -> list[Line]:
    starts = [k for k, (text, _, _) in enumerate(replacements) if _DIRECTIVE.match(text)]
    for start, end in pairwise([*starts, len(replacements)]):
        directive = _DIRECTIVE.match(replacements[start][0])
        if directive and directive[2] in (None, stage):
            lines = _replace(lines, directive[1], replacements[start + 1 : end])
    return lines


def _replace(lines: list[Line], name: str, new: list[Line]) -> list[Line]:
    usual, lines = f"{name}_{len(lines)}", list(lines)
    new = [(re.sub(rf"\busual_{name}\b", usual, text), path, number) for text, path, number in new]
    for first, last in reversed(list(_definitions(lines, name))):  # an #if may give it more than one
        text, path, number = lines[first]
        lines[first] = re.sub(rf"\b{name}\b", usual, text, count=1), path, number
        lines[last + 1 : last + 1] = new
    return lines


def _definitions(lines: list[Line], name: str) -> Iterator[tuple[int, int]]:
    """The line of each one's name, and that of its last brace."""
    code = _COMMENT.sub(lambda found: "\n" * found[0].count("\n"), "\n".join(text for text, _, _ in lines))
    for header in re.finditer(rf"\w\s+({name})\s*\([^(){{}};]*\)\s*\{{", code):
        depth = 0
        for brace in re.finditer("[{}]", code[header.end() - 1 :]):
            if not (depth := depth + (1 if brace[0] == "{" else -1)):
                yield code.count("\n", 0, header.start(1)), code.count("\n", 0, header.end() - 1 + brace.start())
                break
