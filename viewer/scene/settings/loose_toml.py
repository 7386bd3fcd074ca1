"""TOML as people type and paste it."""

import re

# Comments and strings come first, so that nothing inside them is touched.
_KEPT = r"""#.*|"{3}(?s:\\.|[^\\])*?"{3,5}|'{3}(?s:.)*?'{3,5}|"(?:\\.|[^"\\\n])*"|'[^'\n]*'"""
_STRAY = re.compile(rf"({_KEPT})|[\v\f\xa0\u2000-\u200b\u202f\u3000−–]")
_LOOSE_NUMBER = re.compile(rf"({_KEPT})|(?<![\w.'\"])(\.\d+|\d+\.)(?=(?:[eE][-+]?\d+)?\s*(?:[,\]}}#\n]|\Z))")


def tightened(text: str) -> str:
    """With plain spaces and minus signs for those from a slide, and .5 and 5. as TOML wants them."""
    text = _STRAY.sub(lambda found: found[1] or ("-" if found[0] in "−–" else " "), text)
    return _LOOSE_NUMBER.sub(lambda found: found[1] or (f"0{found[2]}" if found[2][0] == "." else f"{found[2]}0"), text)
