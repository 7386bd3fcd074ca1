"""Names from files: what they may mean, and how to show them safely."""

import unicodedata
from contextlib import suppress

_CODE_PAGES = (
    *("cp1252", "cp1251", "cp1250", "cp932", "gbk", "cp949", "cp950", "cp1253", "cp1254", "cp1255"),
    *("cp1256", "cp1257", "cp874", "mac-roman", "cp850", "cp437", "cp866", "latin-1"),
)


def decodings(raw: bytes) -> list[str]:
    """What a name may mean, likeliest first.

    A few letters are too little to detect a code page from, so callers look for
    the decoding that matches a real file or material.
    """
    with suppress(UnicodeDecodeError):
        return [raw.decode()]
    found = []
    for code_page in _CODE_PAGES:
        with suppress(UnicodeDecodeError):
            found.append(raw.decode(code_page))
    return list(dict.fromkeys(found))


def folded(name: str) -> str:
    """A name without the differences that systems ignore: letter case, accents' encoding, kinds of space."""
    return " ".join(unicodedata.normalize("NFKC", name).casefold().split())


def quoted(raw: bytes) -> str:
    """A piece of a file, made short and harmless enough for a message."""
    shown = decodings(raw if len(raw) < 4096 else raw[:200])[0]
    return "'" + printable(shown if len(shown) <= 160 else f"{shown[:60]}…{shown[-60:]}") + "'"


def printable(text: str) -> str:
    """The text with control characters spelt out, so that a file cannot send commands to a terminal."""
    return "".join(c if c.isprintable() or c == "\n" else ascii(c)[1:-1] for c in text)


def counted(count: int, noun: str) -> str:
    """Such as "1 light" and "2,000 lines"."""
    return f"{count:,} {noun}" if count == 1 else f"{count:,} {noun}s"
