"""A scene's program: read, parsed, and with a feed for each input. It is imported only by scenes that have one."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from viewer.glsl.inputs.feeds import Feed, Feeds, fed_like, feeds_of
from viewer.glsl.inputs.scene_roles import OF_LIGHTS
from viewer.glsl.inputs.wishes import WishError, spellings
from viewer.glsl.pair import Pair, read_pair
from viewer.glsl.variants.showing import find_shown
from viewer.glsl.variants.sites import Shown
from viewer.scene.program.program_text import ProgramText
from viewer.scene.settings.declare import SettingError
from viewer.scene.settings.program_schema import INPUTS, Named, Program
from viewer.scene.settings.schema import NO_MAP, Light, Settings, Terms, kind_of, method_of
from viewer.support.errors import InputError, did_you_mean

_MOST_ELEMENTS = 16  # of one array, that get a control
_feeds_of, _find_shown = lru_cache(maxsize=64)(feeds_of), lru_cache(maxsize=64)(find_shown)


@dataclass(frozen=True)
class UserProgram:
    text: ProgramText
    pair: Pair
    feeds: Feeds
    shown: Shown | None

    @classmethod
    def of(cls, text: ProgramText, settings: Program) -> "UserProgram":
        pair = read_pair(text.vertex, text.fragment)
        try:
            feeds = _feeds_of(pair, Named({**text.given, **settings.inputs}))
        except WishError as error:
            if error.name not in settings.inputs and text.inputs_file:
                raise InputError.at(text.inputs_file, None, f"{error.name} {error}") from None
            raise SettingError(INPUTS + error.name, str(error)) from None
        feeds = fed_like(pair, feeds, text.interface) if text.interface else feeds
        try:
            return cls(text, pair, feeds, _find_shown(pair, settings.show) if settings.show else None)
        except InputError as error:
            raise SettingError("program.show", str(error)) from None

    def feed_named(self, name: str) -> Feed | None:
        return next((each for each in self.feeds.all if name in spellings(each.name, each.written)), None)

    def inputs_in_effect(self) -> dict[str, Any]:
        return {each.name: each.role or plain_value(each) for each in self.feeds.all}

    def warnings(self, settings: Settings, lights: Sequence[Light]) -> Iterator[str]:
        yield from self.text.warnings
        names = [each.name for each in self.feeds.all]
        for name in (name for name in settings.program.inputs if not self.feed_named(name)):
            hint = did_you_mean(name, names)
            yield f"{INPUTS}{name} has no effect: the shaders read no such input{hint and '; '}{hint}"
        if not settings.program.enabled:
            return
        unfed = [
            each for each in self.feeds.all if not (each.role or each.is_given or each.has_initialiser or each.span)
        ]
        for feed in {re.sub(r"\[\d+\]", "[]", each.name): each for each in reversed(unfed)}.values():
            value = str(plain_value(feed)).lower().replace(" ", "")
            yield f"nothing in the scene feeds {feed.name}, so it is {value} until {INPUTS}{feed.name} is set"
        if not self.feeds.is_projected:
            yield "the vertex shader has no projection matrix, so the camera does not change the picture"
        yield from _left_out(self.feeds, settings, lights)


def listed_feeds(program: UserProgram) -> Iterator[Feed]:
    return (
        each
        for each in program.feeds.all
        if all(int(k.split("]")[0]) < _MOST_ELEMENTS for k in each.name.split("[")[1:])
    )


def own_feeds(program: UserProgram) -> list[Feed]:
    return [each for each in listed_feeds(program) if each.role is None and each.type.base and not each.type.is_matrix]


def plain_value(feed: Feed) -> Any:
    numbers = [{"bool": bool, "int": int, "uint": int}.get(feed.type.base, float)(each) for each in feed.value]
    return numbers[0] if len(numbers) == 1 else numbers


def lights_for(feed: Feed, feeds: Feeds, lights: Sequence[Light]) -> list[Light]:
    """Those of which it takes one. A spotlight counts as a point light, in a shader that has no inputs for spots."""
    owners = {each.owner for each in feeds.all}

    def owner_of(light: Light) -> str:
        kind = kind_of(light)
        own = "spot" if kind.has_cone else "point" if kind.has_position else "directional"
        return own if own in owners else "point" if "point" in owners else "spot"

    return [light for light in lights if feed.owner in (None, owner_of(light))]


def _left_out(feeds: Feeds, settings: Settings, lights: Sequence[Light]) -> Iterator[str]:
    shining = [light for light in lights if light.enabled]
    own = ((lights_for(each, feeds, shining), each.light) for each in feeds.all if each.role in OF_LIGHTS[:2])
    if 0 < len(taken := {id(among[number]) for among, number in own if number < len(among)}) < len(shining):
        yield f"the scene has {len(shining)} lights, and your shaders have inputs for only {len(taken)}"
    asked: Mapping[str, object] = {
        "shadows": settings.terms.shadows,
        method_of(settings.shading).title: method_of(settings.shading).follows_rays,
        "the environment's light": settings.world.environment != NO_MAP,
        "mistakes in the lighting": settings.mistakes,
        f"shading.show = {settings.shading.show}": settings.shading.show
        not in ("everything", "direct", "bounced", *Terms.__struct_fields__[:4]),
        "transparency": any(placed.material.transparency for placed in settings.objects),
    }
    if left := [what for what, is_asked in asked.items() if is_asked]:
        yield f"your shaders draw in place of the built-in ones, and so without {' or '.join(left)}"
