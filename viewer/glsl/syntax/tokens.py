"""GLSL cut into words, numbers and signs."""

import re
import unicodedata
from collections.abc import Iterator
from typing import NamedTuple

from viewer.glsl.source import Place, ShaderError, ShaderText

_TOKEN = re.compile(
    r"(?P<newline>\n)|(?P<space>[ \t\r\f\v]+|\\[ \t]*\n)|(?P<comment>//[^\n]*|/\*.*?\*/)|(?P<open>/\*)"
    r"|(?P<word>[A-Za-z_]\w*)|(?P<number>(?:\d|\.\d)(?:[eE][-+]\d|[\w.])*)|(?P<quoted>\"[^\"\n]*\")"
    r"|(?P<sign>\+\+|--|&&|\|\||\^\^|##|<<=?|>>=?|[-+*/%<>=!&|^]=?|[~?:;,.(){}\[\]#])|(?P<stray>.)",
    re.DOTALL | re.ASCII,
)
_MEANT = {
    **dict.fromkeys("‐‑‒–—−", "a plain -"),
    **dict.fromkeys("×·∗⋅", "*"),
    **{"÷": "/", "≤": "<=", "≥": ">=", "≠": "!=", "\u037e": ";", "π": "3.14159"},
}


class Token(NamedTuple):
    kind: str  # a group of _TOKEN, or "end"
    text: str
    place: Place
    follows_space: bool = False

    @property
    def shown(self) -> str:
        return "the end of the shader" if self.kind == "end" else f"'{self.text}'"


def lines_of(shader: ShaderText, comments: dict[Place, str] | None = None) -> Iterator[list[Token]]:
    """Each line's tokens. A backslash or a long comment joins lines. `comments` is filled with those that it meets."""
    line: list[Token] = []
    number, place, follows_space = 1, shader.place(1), False
    for found in _TOKEN.finditer(shader.text):
        kind, text = found.lastgroup or "", found[0]
        if kind == "open":
            raise ShaderError.on(place, "this comment is never closed with */")
        if kind == "comment" and comments is not None:
            comments[place] = text
        if kind == "newline" and line:
            yield line
            line = []
        elif kind not in ("newline", "space", "comment"):
            line.append(Token(kind, text, place, follows_space))
        follows_space = kind in ("space", "comment")
        if "\n" in text:
            place = shader.place(number := number + text.count("\n"))
    if line:
        yield line


def words_in(text: str) -> set[str]:
    """Outside comments. It takes any text at all."""
    return {found[0] for found in _TOKEN.finditer(text) if found.lastgroup == "word"}


def stray_error(token: Token) -> ShaderError:
    character = token.text[0]
    if character.isascii() and character.isprintable():
        return ShaderError.on(token.place, f"GLSL has no use for {character}")
    name = unicodedata.name(character, "control character").lower()
    what = f"{'an' if name[0] in 'aeiou' else 'a'} {name} (U+{ord(character):04X})"
    plain = unicodedata.normalize("NFKC", character)
    meant = "a plain space" if character.isspace() else _MEANT.get(character, plain if plain.isascii() else "")
    cure = f"Type {meant} in its place" if meant and character.isascii() is False else "Take it out"
    return ShaderError.on(token.place, f"there is {what} here, perhaps pasted from a slide or a web page. {cure}")
