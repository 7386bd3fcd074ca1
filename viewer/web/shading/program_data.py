"""A user's own program as the script takes it: translated for a browser, with what each input is fed."""

from collections.abc import Iterator
from dataclasses import replace

from viewer.glsl.inputs.feeds import Feed
from viewer.glsl.inputs.scene_roles import MAPS, OF_LIGHTS
from viewer.glsl.loops import most_turns
from viewer.glsl.source import ShaderError, ShaderText
from viewer.glsl.syntax.types import Type
from viewer.glsl.variants.browser import check_for_browser
from viewer.glsl.variants.sites import Site
from viewer.glsl.variants.uses import Use, sources_for
from viewer.render.frame.instances import Instance
from viewer.render.frame.map_uniforms import map_layout
from viewer.render.gl.includes import ShaderLibrary
from viewer.scene.materials.material import Material
from viewer.scene.program.feeding import takes_world_ambient, term_of
from viewer.scene.program.surfaces import coefficient_held, leading_map, map_for, paints_vertices, plain_texel
from viewer.scene.program.user_program import UserProgram
from viewer.scene.settings.schema import Settings
from viewer.support import limits
from viewer.web.pack import Json, Pack
from viewer.web.page_resources import PageMap


def with_inputs_of(program: UserProgram, solution: UserProgram) -> UserProgram:
    """For an exercise, whose reader will come to use what the solution does."""
    own = (each for each in program.feeds.all if not solution.feed_named(each.name))
    return replace(solution, text=program.text, feeds=replace(solution.feeds, all=(*solution.feeds.all, *own)))


def program_data(pack: Pack, program: UserProgram, settings: Settings, is_typed: bool) -> Json:
    """If it `is_typed`, the page puts the reader's text in the place of its fragment shader. Raises ShaderError."""
    feeds = program.feeds
    for shader in program.pair.shaders:
        check_for_browser(shader)
    for feed in feeds.all:
        if feed.type.is_sampler and feed.type.name not in ("sampler2D", "samplerCube"):
            raise ShaderError.on(feed.place, f"a web page has nothing to feed a {feed.type}")
    is_marked = settings.program.mark_undefined and not is_typed
    uses: list[Use] = ["mark" if is_marked else "draw", "trace fragment", "trace vertex"]
    return {
        "uses": {use.replace("mark", "draw"): _variant(pack, program, use, is_typed) for use in uses},
        "feeds": [_feed(each, program) for each in feeds.all if not each.is_from_mesh],
        **{"is_baked": feeds.is_baked, "is_transposed": feeds.is_transposed, "is_typed": is_typed},
        "file": program.text.fragment.place(1).name,
        "lines": {} if is_typed else _lines_of(program),
    }


def _variant(pack: Pack, program: UserProgram, use: Use, is_typed: bool) -> Json:
    """A slider may change where a loop ends, so any that is not sure to is guarded."""
    pair, shown = program.pair, None if is_typed else program.shown
    guarded = frozenset(each.stage for each in pair.shaders if most_turns(each, {}) > limits.SHADER_TURNS)
    if is_typed:  # whose text may read any of the vertex shader's outputs
        pair = replace(pair, passed={each: each for each in pair.vertex.stored("out")} | pair.passed)
    vertex, fragment, sites = sources_for(pair, program.feeds, shown, use, guarded, None)
    pack.check(vertex, fragment)
    return {
        "vertex": pack.add_text(vertex.text),
        "fragment": pack.add_text(fragment.text),
        "sites": list(map(_site, sites)),
    }


def _type(kind: Type) -> Json:
    return {"name": kind.name, "base": kind.base, "rows": kind.rows, "columns": kind.columns}


def _site(site: Site) -> Json:
    parts = [(name, _type(kind)) for name, kind in site.parts]
    place = {"stage": site.stage, "line": site.place.line, "file": site.place.name}
    return {"kind": site.kind, **place, "text": site.text, "parts": parts}


def _feed(feed: Feed, program: UserProgram) -> Json:
    data = {
        name: getattr(feed, name) for name in ("name", "written", "role", "value", "space", "manner", "light", "owner")
    }
    if feed.type.is_sampler:
        data |= {"holds": coefficient_held(feed, program.feeds), "texel": plain_texel(feed)}
    if feed.role in OF_LIGHTS:
        data |= {"term": term_of(feed), "takes_world": takes_world_ambient(feed, program.feeds)}
    return data | {"type": _type(feed.type)}


def _lines_of(program: UserProgram) -> Json:
    """Of the shaders alone: the rest of a host file has no place on a page."""

    def with_includes(text: ShaderText) -> Iterator[ShaderText]:
        yield text
        for included in text.includes.values():
            yield from with_includes(included)

    lines: dict[str, dict[int, str]] = {}
    for text in (*with_includes(program.text.vertex), *with_includes(program.text.fragment)):
        for number, line in enumerate(text.text.split("\n"), 1):
            place = text.place(number)
            own = lines.setdefault(place.name, {})
            own[place.line] = f"{own.get(place.line, '')} {line.strip()}".strip()
    return lines


def surface_data(
    program: UserProgram, settings: Settings, instance: Instance, material: Material, library: ShaderLibrary
) -> Json:
    feeds, maps = program.feeds, {}
    for role in (role for role in MAPS if role in feeds.roles):
        if found := map_for(role, material):
            is_decoded = found.sampling.srgb and settings.display.encoding != "linear"
            maps[role] = PageMap(
                found, "normals" if role == "normal-map" else "decoded" if is_decoded else "colors", library
            )
    layout = map_layout(instance, replace(material, texture_scale=1), leading_map(feeds, material))
    paints = paints_vertices(feeds, instance.mesh)
    return {"maps": maps, "turn": layout["scale_and_turn"], "offset": layout["offset"], "paints": paints}
