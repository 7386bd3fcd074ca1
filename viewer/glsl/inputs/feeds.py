"""What each input of a pair is fed: a role in the scene, or a value of its own."""

import re
from collections.abc import Hashable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property

from viewer.glsl.inputs.flow import Flow, flow_of
from viewer.glsl.inputs.light_slots import slots_of
from viewer.glsl.inputs.naming import general, light_structs, words_of
from viewer.glsl.inputs.roles import SPACES, SPANS, Input, LightKind
from viewer.glsl.inputs.scene_roles import OF_LIGHTS, scene_role
from viewer.glsl.inputs.spaces import Spaces, chain_of
from viewer.glsl.inputs.wishes import Wish, wish_for
from viewer.glsl.pair import Pair
from viewer.glsl.source import Place
from viewer.glsl.syntax import tree
from viewer.glsl.syntax.constants import value_of
from viewer.glsl.syntax.types import Type

OF_VERTICES = ("position", "normal", "tangent", "bitangent", "uv", "color")
IN_A_SPACE = ("light-position", "light-direction", "half-vector", "eye-position", "eye-direction", "normal-matrix")
_NUMBER = r"([-+]?(?:\d+\.(?!\.)\d*|\.\d+|\d+)(?:e[-+]?\d+)?)"
_RANGE = re.compile(
    rf"(?i)(?<![\w.]){_NUMBER}\s*(?:\.\.\.?|…|–|\bto\b)\s*{_NUMBER}|(?:\[|range\W*?)\s*{_NUMBER}\s*[, ]\s*{_NUMBER}"
)
_SAID = {
    "world": r"world|\bws\b",
    "view": r"(?<!^)\b(eye|view|cam\w*|vs|es|ec)\b|^(eye|view|cam\w*) (space |light)",
    "object": r"(object|model) ?space|\bos\b",
}


@dataclass(frozen=True)
class Feed:
    """One input that is neither a struct nor an array."""

    name: str
    written: str  # as the driver knows it
    type: Type
    place: Place
    is_attribute: bool
    role: str | None = None
    value: tuple[float, ...] = ()  # what it has if it has no role
    start: tuple[float, ...] = ()  # and had before it was given one
    has_initialiser: bool = False
    span: tuple[float, float] | None = None  # from its comment
    is_given: bool = False
    space: str = "world"
    manner: str = ""  # of a direction, "towards" or "away"; of a cutoff, its unit
    light: int = 0  # which of the lights that shine
    owner: LightKind | None = None  # counting only those of this kind

    @property
    def is_color(self) -> bool:
        return self.type.name in ("vec3", "vec4") and bool(re.search(r"col|tint|rgb|albedo|paint", words_of(self.name)))

    @property
    def is_from_mesh(self) -> bool:
        return self.is_attribute and self.role in OF_VERTICES


@dataclass(frozen=True, eq=False)
class Feeds:
    all: tuple[Feed, ...]
    is_transposed: bool
    is_baked: bool  # it has no matrix for the object, and takes its vertices in the world
    is_plain: bool  # it is sure to put each vertex where we would
    is_projected: bool  # some matrix of it has the camera's projection
    spaces: dict[tuple[tree.Variable, Place], str | None]  # of each value that a variable is given

    @cached_property
    def roles(self) -> set[str]:
        return {each.role for each in self.all if each.role}

    @cached_property
    def attributes(self) -> dict[str, str]:
        return {each.written: each.role or "" for each in self.all if each.is_from_mesh}


def declared_inputs(pair: Pair) -> list[Feed]:
    """Those that the shaders read, each once. One with a range gets its slider before any line reads it."""
    read = {
        (node.owner.type, node.name)
        for nodes in pair.reached.values()
        for node in nodes
        if isinstance(node, tree.Member)
    }
    found: dict[str, Feed] = {}
    for shader in pair.shaders:
        for variable in (*(shader.stored("in") if shader.stage == "vertex" else ()), *shader.stored("uniform")):
            first, span = (
                value_of(variable.value) if variable.value else None,
                _span_in(shader.comments.get(variable.place, "")),
            )
            is_wanted = variable in pair.used or (span and first is not None and variable.type.is_scalar)
            if not is_wanted or (variable.value and first is None):
                continue
            for way, kind, offset in _parts_read(variable.type, read):
                start = () if first is None else tuple(first[offset:][: kind.size].tolist())
                feed = Feed(variable.name + way, variable.written + way, kind, variable.place, variable.storage == "in")
                if feed.written not in found or start or span:
                    found[feed.written] = replace(feed, start=start, has_initialiser=bool(start), span=span)
    return list(found.values())


def _parts_read(
    kind: Type, read: set[tuple[Type, str]], way: str = "", offset: int = 0
) -> Iterator[tuple[str, Type, int]]:
    if kind.element:
        for index in range(kind.length):
            yield from _parts_read(kind.element, read, f"{way}[{index}]", offset + index * kind.element.size)
    for name, member in kind.members:
        if (kind, name) in read:
            yield from _parts_read(member, read, f"{way}.{name}", offset + kind.offset_of(name))
    if not kind.element and not kind.members:
        yield way, kind, offset


def _span_in(comment: str) -> tuple[float, float] | None:
    low, high = [float(each) for each in found.groups() if each] if (found := _RANGE.search(comment)) else (0, 0)
    return (low, high) if -1e30 < low < high < 1e30 else None


def feeds_of(pair: Pair, given: Mapping[str, object]) -> Feeds:
    """`given` has roles and values by name. Raises WishError for one that does not fit."""
    flow, inputs = flow_of(pair), declared_inputs(pair)
    lights = light_structs(each.written for each in inputs)
    wishes = {each.written: wish_for(given, each.name, each.written, each.type, each.is_attribute) for each in inputs}
    feeds = [_by_name(each, each.written.rpartition(".")[0] in lights, wishes[each.written]) for each in inputs]
    named = {general(each.written): each.role for each in feeds}
    fixed = {general(each.written) for each in feeds if each.is_given}
    chain = chain_of(flow, named, fixed, "eye-position" in named.values())
    found = chain.roles | _unnamed_attributes(flow, feeds)
    feeds = [
        each if each.is_given else replace(each, role=found.get(general(each.written), each.role)) for each in feeds
    ]
    feeds = _without_strays(feeds)
    is_baked = not {"model", "model-view", "normal-matrix"} & {each.role for each in feeds}
    spaces = Spaces(flow, dict(_known_spaces(feeds, wishes, is_baked, chain.is_transposed)))
    slots = slots_of({each.written: each.role for each in feeds if each.role in (*OF_LIGHTS, "light-count")})
    feeds = [_completed(each, feeds, flow, spaces, chain.is_transposed) for each in feeds]
    feeds = [
        replace(each, light=slots[each.written][1], owner=slots[each.written][0]) if each.written in slots else each
        for each in feeds
    ]
    feeds = [_as_wished(each, wishes[each.written]) for each in feeds]
    is_placed = any(each.role == "position" and each.written == flow.position.origin for each in feeds)
    is_plain = chain.is_plain and is_placed and not fixed & {move.name for move in flow.position.moves}
    is_projected = any((each.role or "").endswith("projection") for each in feeds)
    of_values = {key: spaces.of(space) for key, space in flow.spaces.items()}
    return Feeds(tuple(feeds), chain.is_transposed, is_baked, is_plain, is_projected, of_values)


def fed_like(pair: Pair, own: Feeds, model: Feeds) -> Feeds:
    """An input that the two share gets what the model's does, so that no slip is made good by feeding it otherwise."""
    variables = [*pair.vertex.stored("in"), *(each for shader in pair.shaders for each in shader.stored("uniform"))]
    declared = {(each.written + way, kind) for each in variables for way, kind in each.type.leaves()}
    feeds = {each.written: each for each in (*own.all, *(x for x in model.all if (x.written, x.type) in declared))}
    if any((each.written, each.type) not in declared for each in model.all if each.type.is_matrix):
        return replace(own, all=tuple(feeds.values()), is_plain=False)
    return replace(model, all=tuple(feeds.values()), is_plain=False, spaces=own.spaces)


def _by_name(feed: Feed, is_of_a_light: bool, wish: Wish | None) -> Feed:
    """A range in its comment says that it is the user's to set, whatever it is called."""
    described = Input(feed.written, feed.type.name, 1, feed.is_attribute, feed.has_initialiser)
    role, harmless = scene_role(described, is_of_a_light)
    start = feed.start or _start_of(feed, harmless)
    feed = replace(feed, role=None if feed.span and feed.type.base else role, value=start, start=start)
    return replace(feed, role=wish.role, value=wish.value or start, is_given=True) if wish else feed


def _start_of(feed: Feed, harmless: float | None) -> tuple[float, ...]:
    kind, (low, high) = feed.type, feed.span or (0, 1)
    if kind.is_matrix:
        return tuple(float(row == column) for column in range(kind.columns) for row in range(kind.rows))
    number = harmless if harmless is not None and (not feed.span or low <= harmless <= high) else (low + high) / 2
    numbers = [number if kind.base in ("float", "double") else float(int(number))] * kind.size
    return (*numbers[:3], 1.0) if feed.is_color and kind.size == 4 else tuple(numbers)


def _unnamed_attributes(flow: Flow, feeds: list[Feed]) -> dict[str, str]:
    """The one that reaches gl_Position is the position. Of the rest, the first vector is taken for the normal."""
    attributes = [each for each in feeds if each.is_attribute and each.type.name in ("vec2", "vec3", "vec4")]
    found = {each.written: "position" for each in attributes if each.written == flow.position.origin}
    for each in attributes:
        taken = {*found.values(), *(other.role for other in attributes if other.written not in found)}
        if each.role is None and each.written not in found:
            roles = ["uv"] if each.type.size == 2 else [role for role in ("position", "normal") if role not in taken]
            found[each.written] = [*roles, "color"][0]
    return found


def _without_strays(feeds: list[Feed]) -> list[Feed]:
    """A limit is no cutoff in a shader that has no direction for a cone."""
    if any(each.role == "light-direction" for each in feeds):
        return feeds
    return [replace(x, role=None) if x.role in ("cutoff", "inner-cutoff") and not x.is_given else x for x in feeds]


def _said_space(feed: Feed, wish: Wish | None) -> str | None:
    if wish and wish.space:
        return wish.space
    if feed.name.startswith("gl_"):
        return "view"
    words = words_of(feed.name)
    if feed.role in ("eye-position", "eye-direction"):  # lighting in view space needs no eye, so it is the world's
        return "object" if re.search(_SAID["object"], words) else "world" if feed.role == "eye-position" else None
    return None if feed.role == "normal-matrix" else next((x for x in _SAID if re.search(_SAID[x], words)), None)


def _known_spaces(
    feeds: list[Feed], wishes: Mapping[str, Wish | None], is_baked: bool, is_transposed: bool
) -> Iterator[tuple[Hashable, str]]:
    for each in feeds:
        name, role, said = general(each.written), each.role or "", _said_space(each, wishes[each.written])
        ends = [("from", name), ("to", name)][:: -1 if is_transposed != role.startswith("inverse-") else 1]
        if span := SPANS.get(role.removeprefix("inverse-")):
            yield from zip(ends, (SPACES[max(end, is_baked)] for end in span), strict=True)
        elif role == "normal-matrix":
            yield from zip(ends, filter(None, ("object", said)), strict=False)
        elif role in OF_VERTICES[:4]:
            yield ("input", name), SPACES[is_baked]
        elif role in IN_A_SPACE and said:
            yield ("input", name), said


def _completed(feed: Feed, feeds: list[Feed], flow: Flow, spaces: Spaces, is_transposed: bool) -> Feed:
    name, words = general(feed.written), words_of(feed.name)
    if feed.role == "normal-matrix":
        usual = "view" if any(each.role == "model-view" for each in feeds) and "world" not in words else "world"
        space = spaces.of(("from" if is_transposed else "to", name))
        return replace(feed, space=space if space in ("world", "view") else usual)
    if feed.role in IN_A_SPACE:
        feed = replace(feed, space=space if (space := spaces.of(("input", name))) in SPACES[:3] else "world")
    if feed.role == "light-direction":
        signs = (flow.signs.get((name, each.written)) for each in feeds if each.role == "normal")
        sign = next(filter(None, signs), 1 if re.search(r"\bto\b", words) else -1)
        return replace(feed, manner="towards" if sign > 0 else "away")
    if feed.role in ("cutoff", "inner-cutoff"):
        has_outer = any("outer" in words_of(each.name) for each in feeds)  # beside which a plain cutoff is the inner
        unit = flow.units.get(name) or ("degrees" if feed.name.endswith(".spotCutoff") else "cosine")
        role = "inner-cutoff" if has_outer and "outer" not in words and not feed.is_given else feed.role
        return replace(feed, role=role, manner="cosine" if "cos" in words else unit)
    return feed


def _as_wished(feed: Feed, wish: Wish | None) -> Feed:
    if wish is None:
        return feed
    feed = replace(feed, space=wish.space or feed.space, manner=wish.manner or feed.manner)
    return feed if wish.light is None else replace(feed, light=wish.light, owner=None)
