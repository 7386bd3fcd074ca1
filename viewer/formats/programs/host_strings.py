"""The strings in a file of HTML, JavaScript, Python, C or their kin. The file is only read, never run."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

_QUOTED = r"""(?P<quoted>"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*')"""
_REST = r"|(?P<name>[A-Za-z_$][\w$]*)|(?P<number>\d[\w.]*)|(?P<sign>\+=|==|\S)"
_OF_PYTHON = re.compile(
    r"(?P<comment>#[^\n]*|\\\n)|(?P<prefix>\b[rRbBuUfF]{1,2})?"
    rf"""(?:(?P<triple>\"\"\"(?:[^\\]|\\.)*?\"\"\"|'''(?:[^\\]|\\.)*?''')|{_QUOTED}){_REST}""",
    re.DOTALL,
)
_OF_THE_OTHERS = re.compile(
    r"(?P<comment>//[^\n]*|/\*.*?(?:\*/|\Z)|\\\n)"
    r'|\b(?:u8|[uUL])?R"(?P<fence>[^\s()\\]{0,16})\((?P<raw>.*?)\)(?P=fence)"|@"(?P<verbatim>[^"]*)"'
    rf'|(?P<triple>""".*?""")|(?P<template>`(?:[^`\\]|\\.)*`)|{_QUOTED}{_REST}',
    re.DOTALL,
)
_SCRIPT = re.compile(r"(?is)<!--.*?-->|<script\b([^>]*)>(.*?)</script\s*>")
_ESCAPES = {"n": "\n", "t": "\t", "r": "", "0": "", "\n": ""}
_MOST_SPLICED = 2**20  # letters of one string, with the strings that it names put in


@dataclass
class HostString:
    name: str = ""
    pieces: list[tuple[str, int]] = field(default_factory=list)  # each is within one line of the file, or ends it

    @property
    def text(self) -> str:
        return "".join(text for text, _ in self.pieces)

    @property
    def lines(self) -> tuple[int, ...]:
        """The file's line for each of its own: that on which its first word stands."""
        lines, is_blank = [self.pieces[0][1]], True
        for text, line in self.pieces:
            if is_blank:
                lines[-1], is_blank = line, not text.strip()
            if text.endswith("\n"):
                lines.append(line)
                is_blank = True
        return tuple(lines)


def strings_in(text: str, suffix: str) -> list[HostString]:
    if suffix not in (".html", ".htm", ".xhtml", ".vue", ".svelte"):
        return list(_Scanner(text, 1, suffix == ".py").strings())
    found = []
    for script in (each for each in _SCRIPT.finditer(text) if each[2]):
        line, name = text.count("\n", 0, script.start(2)) + 1, re.search(r"""\bid\s*=\s*["']?([\w-]+)""", script[1])
        kind = re.search(r"""\btype\s*=\s*["']?([\w/-]+)""", script[1])
        if (kind and not re.search("script|module|babel", kind[1])) or re.search(
            r"(?m)\A[^`\"']*^\s*void\s+main", script[2]
        ):
            found.append(HostString(name[1] if name else "", list(_as_written(script[2], line))))
        else:
            found += _Scanner(script[2], line, is_python=False).strings()
    return found


def _as_written(text: str, line: int) -> Iterator[tuple[str, int]]:
    return ((part, line + k) for k, part in enumerate(re.split(r"(?<=\n)", text)))


class _Scanner:
    def __init__(self, text: str, line: int, is_python: bool) -> None:
        self._text, self._is_python, self._known = text, is_python, dict[str, HostString]()
        self._tokens: list[tuple[re.Match[str], int]] = []
        at = 0
        for token in (_OF_PYTHON if is_python else _OF_THE_OTHERS).finditer(text):
            line, at = line + text.count("\n", at, token.start()), token.start()
            self._tokens += [] if token["comment"] else [(token, line)]
        self._next = 0

    def _word(self, at: int) -> str:
        return self._tokens[at][0][0] if 0 <= at < len(self._tokens) else ""

    def strings(self) -> Iterator[HostString]:
        """Literals that stand side by side, or are joined by + or join(), are one string."""
        found: list[HostString] = []
        while (start := self._next) < len(self._tokens):
            if (string := self._joined()) is None:
                if self._tokens[start][0]["number"] and (name := self._name_before(start)):
                    self._known[name] = HostString(name, [(self._word(start), self._tokens[start][1])])
                self._next = start + 1
                continue
            string.name = self._name_before(start)
            if self._word(start - 1) == "+=" and string.name in self._known:
                self._known[string.name].pieces += string.pieces
            else:
                found.append(string)
                self._known[string.name] = string
        return (each for each in found if each.pieces)

    def _name_before(self, at: int) -> str:
        while self._word(at - 1) in ("(", "[", "glsl", "dedent", "textwrap", "."):
            at -= 1
        if self._word(at - 2) == "define":
            return self._word(at - 1)
        if self._word(at - 1) not in ("=", ":", "+="):
            return ""
        return self._word(at - 4 if self._word(at - 2) == "]" else at - 2)

    def _joined(self) -> HostString | None:
        start, whole = self._next, HostString()
        while (part := self._operand(is_first=self._next == start)) is not None:
            whole.pieces += part if sum(len(text) for text, _ in part) < _MOST_SPLICED else []
            ends_on = self._tokens[self._next - 1][1] + self._word(self._next - 1).count("\n")
            if self._word(self._next) == "+":
                self._next += 1
            elif not self._is_string(self._next) and not self._is_named_string(self._next, ends_on):
                break
        return whole if whole.pieces else None

    def _is_string(self, at: int) -> bool:
        return at < len(self._tokens) and self._tokens[at][0].lastgroup in (
            "quoted",
            "triple",
            "template",
            "raw",
            "verbatim",
        )

    def _is_named_string(self, at: int, line: int) -> bool:
        """As a macro of C's stands among literals."""
        return (
            not self._is_python
            and self._word(at) in self._known
            and self._word(at).isupper()
            and self._tokens[at][1] <= line + 1
        )

    def _operand(self, is_first: bool) -> list[tuple[str, int]] | None:
        at, word, following = self._next, self._word(self._next), self._word(self._next + 1)
        if word == "[" and (listed := self._listed(at)) is not None:
            return listed
        if self._is_string(at):
            if self._is_python and following == "." and self._word(at + 2) == "join":
                self._next += 4
                return self._listed(at + 4, self._pieces(at)) or []
            self._next += 1
            return self._pieces(at)
        if (
            word
            and word in self._known
            and (not is_first or following == "+" or (word.isupper() and self._is_string(at + 1)))
        ):
            self._next += 1
            return list(self._known[word].pieces)
        return self._macro(at) if following == "(" and re.fullmatch(r"[A-Z][A-Z\d_]+", word) else None

    def _listed(self, at: int, between: list[tuple[str, int]] | None = None) -> list[tuple[str, int]] | None:
        """["a", "b"].join("\\n"), or Python's way round."""
        end, items = at + 1, []
        while self._is_string(end):
            items.append(end)
            end += 1 + (self._word(end + 1) == ",")
        if between is None and (self._word(end + 2) != "join" or not self._is_string(end + 4)):
            return None
        glue = "".join(text for text, _ in (self._pieces(end + 4) if between is None else between))
        self._next = end + (6 if between is None else 1)
        return [piece for item in items for piece in (*self._pieces(item), (glue, self._tokens[item][1]))]

    def _macro(self, at: int) -> list[tuple[str, int]] | None:
        """GLSL(330 core, void main() { ... }), whose last argument C turns into a string."""
        end, depth = at + 2, 1
        while depth and end < len(self._tokens) and not self._is_string(end):
            depth += {"(": 1, ")": -1}.get(self._word(end), 0)
            end += 1
        opening, line = self._tokens[at + 1]
        text = self._text[opening.end() : self._tokens[end - 1][0].start()]
        if depth or not re.search(r"\bvoid\s+main\b", text):
            return None
        self._next = end
        version = re.match(r"\s*(\d{3}(?: +\w+)?) *,", text)
        rest = text[version.end() :] if version else text
        heading = [(f"#version {version[1]}\n", line)] if version else []
        return [*heading, *_as_written(rest, line + text.count("\n") - rest.count("\n"))]

    def _pieces(self, at: int) -> list[tuple[str, int]]:
        token, line = self._tokens[at]
        kind, prefix = token.lastgroup or "", (token.groupdict().get("prefix") or "").lower()
        if kind in ("raw", "verbatim"):
            return list(_as_written(token[kind], line))
        inner, pieces = token[kind][3:-3] if kind == "triple" else token[kind][1:-1], []
        named = r"\$\{[^{}]*\}" if kind == "template" else r"\{\{|\}\}|\{[^{}]*\}" if "f" in prefix else "(?!)"
        for part in re.split(rf"({'(?!)' if 'r' in prefix else chr(92) * 2 + '.'}|{named}|\n)", inner, flags=re.DOTALL):
            if "r" not in prefix and part.startswith("\\"):
                pieces.append((_ESCAPES.get(part[1:], part[1:]), line))
            elif re.fullmatch(named, part):
                known = self._known.get(part.strip("${} ") or "?")
                is_kept = known and sum(len(text) for text, _ in known.pieces) < _MOST_SPLICED // 16
                pieces += (
                    known.pieces
                    if known and is_kept
                    else [(part[0] if part in ("{{", "}}") else f"${part.lstrip('$')}", line)]
                )
            else:
                pieces.append((part, line))
            line += part.count("\n")
        return [piece for piece in pieces if piece[0]]
