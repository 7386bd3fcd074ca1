"""Which matrix is which, and which space each vector is in, from the way that the inputs flow."""

import itertools
from collections.abc import Hashable, Mapping
from dataclasses import dataclass

from viewer.glsl.inputs.flow import Flow
from viewer.glsl.inputs.roles import SPACES, SPANS

_NAMED = {span: role for role, span in SPANS.items()}
_KNOWN = (*SPACES, "tangent")


@dataclass(frozen=True)
class Chain:
    """The matrices that take a vertex to the screen."""

    roles: dict[str, str]
    is_transposed: bool  # the shader multiplies row vectors
    is_plain: bool  # it is sure to put each vertex where we would


def chain_of(flow: Flow, named: Mapping[str, str | None], fixed: set[str], has_eye: bool) -> Chain:
    """A matrix whose name says nothing, or too little, takes up what the others leave. One that is `fixed` does not."""
    moves = flow.position.moves
    is_transposed = bool(moves) and all(move.is_transposed for move in moves)
    spans = [_span(named.get(move.name), move.is_inverse) for move in moves]
    open_ones = [
        k for k, move in enumerate(moves) if named.get(move.name) in (None, "shadow-matrix") and move.name not in fixed
    ]
    if len(open_ones) == len(moves) <= 3:
        spans = [[], [(0, 3)], [(0, 2), (2, 3)], [(0, 1), (1, 2), (2, 3)]][len(moves)]  # type: ignore[assignment]
    for k in (k for k in open_ones if spans[k] is None):
        start = next((span[1] for span in reversed(spans[:k]) if span), 0)
        end = next((span[0] for span in spans[k:] if span), 3)
        spans[k] = (start, end) if start < end else None
    used = [k for k, span in enumerate(spans) if span]
    is_in_order = used == sorted(used, key=lambda k: spans[k] or (0, 0))  # if not, that is a fault, and must show
    for k, following in itertools.zip_longest(used, used[1:]) if is_in_order else ():
        (start, end), (wanted, last) = spans[k] or (0, 0), (3, 3) if following is None else spans[following] or (3, 3)
        # With an eye's position it lights in the world, so the view belongs with the projection.
        widened = following if has_eye and following is not None else k
        if end < wanted and moves[widened].name not in fixed and not moves[widened].is_inverse:
            spans[widened] = (start, wanted) if widened == k else (end, last)
    roles = {move.name: _NAMED.get(span or (0, 0), "identity") for move, span in zip(moves, spans, strict=True)}
    changed = (move for k, move in enumerate(moves) if (spans[k] or k in open_ones) and not move.is_inverse)
    ends = [end for span in spans for end in span or (-1, -1)]
    is_whole = ends[-1:] == [3] and ends[0] in (0, 1) and ends[1:-1:2] == ends[2::2] and -1 not in ends
    is_plain = flow.position.is_exact and is_whole and flow.position.cut_after < len(moves)
    is_plain &= all(move.is_transposed == is_transposed for move in moves)
    return Chain({move.name: roles[move.name] for move in changed}, is_transposed, is_plain)


def _span(role: str | None, is_inverse: bool) -> tuple[int, int] | None:
    if role and role.startswith("inverse-") == is_inverse:
        return SPANS.get(role.removeprefix("inverse-"))
    return None


class Spaces:
    """Vectors that meet are in one space, unless that contradicts something surer: the shader may be wrong."""

    def __init__(self, flow: Flow, known: Mapping[Hashable, str]) -> None:
        self._parents: dict[Hashable, Hashable] = dict(known)
        for _, a, b in sorted(flow.meetings, key=lambda meeting: meeting[0]):
            a, b = sorted((self._root(a), self._root(b)), key=lambda root: root in _KNOWN)
            if a != b and a not in _KNOWN:
                self._parents[a] = b

    def _root(self, space: Hashable) -> Hashable:
        while space in self._parents:
            space = self._parents[space]
        return space

    def of(self, space: Hashable) -> str | None:
        return str(root) if (root := self._root(space)) in _KNOWN else None
