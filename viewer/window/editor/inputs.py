"""What each input of the user's shaders is fed, and a control for each that is their own to set."""

from typing import Any

from imgui_bundle import imgui

from viewer.glsl.inputs.feeds import IN_A_SPACE, Feed
from viewer.glsl.inputs.roles import SPACES
from viewer.glsl.inputs.scene_roles import OF_LIGHTS
from viewer.glsl.inputs.wishes import MANNERS, fitting_roles
from viewer.scene.program.user_program import UserProgram, lights_for, listed_feeds, own_feeds, plain_value
from viewer.scene.settings.program_schema import INPUTS
from viewer.support.text import printable
from viewer.window import widgets
from viewer.window.state.session import Session
from viewer.window.widgets import theme
from viewer.window.widgets.color_editor import swatch
from viewer.window.widgets.controls import control
from viewer.window.widgets.theme import em

_OWN = "a value of my own"


def draw_own(session: Session, program: UserProgram, most: int = 100) -> None:
    for feed in own_feeds(program)[:most]:
        with widgets.explained(f"{feed.type} {feed.name}. A right click puts it back."):
            widgets.label(f"`{feed.name}`")
            _draw_value(session, feed)
    if "time" in program.feeds.roles:
        bench = session.workbench
        bench.plays ^= widgets.toggle("play", "Play", bench.plays, em(3.5))
        imgui.same_line()
        control(session, "program.time", slider=(0, max(10, 10 * -(-session.value("program.time") // 10))))


def _draw_value(session: Session, feed: Feed) -> None:
    key, identity, values = INPUTS + feed.name, f"##input {feed.name}", list(feed.value)
    imgui.begin_group()
    if feed.is_color:
        values[:3] = swatch(session, identity, (values[0], values[1], values[2]))[1]
        imgui.same_line()
    rows, gap = feed.type.rows if feed.type.base else len(values), imgui.get_style().item_inner_spacing.x / 2
    width = (imgui.get_content_region_avail().x + gap) / rows - gap
    for k in range(len(values)):
        if k % rows:
            imgui.same_line(0, gap)
        imgui.set_next_item_width(width)
        values[k] = _number(f"{identity}.{k}" if len(values) > 1 else identity, feed, values[k])
    imgui.end_group()
    if imgui.is_item_clicked(imgui.MouseButton_.right):
        session.edit({key: None})
    elif values != list(feed.value):
        numbers: list[Any] = [
            {"bool": bool, "int": int, "uint": int}.get(feed.type.base, float)(each) for each in values
        ]
        session.edit({key: numbers if len(numbers) > 1 else numbers[0]}, gesture=key)


def _number(identity: str, feed: Feed, value: float) -> float:
    """With no range in its comment, it can be dragged as far as is wanted."""
    span, flags = feed.span or ((0, 1) if feed.is_color else None), imgui.SliderFlags_.no_round_to_format
    if feed.type.base == "bool":
        return float(imgui.checkbox(identity, bool(value))[1])
    if feed.type.base in ("int", "uint"):
        whole = (
            widgets.slider(identity, value, span, "%d")
            if span and max(map(abs, span)) < 1e9
            else imgui.drag_int(identity, int(value), 0.1)
        )
        return float(max(whole[1], 0) if feed.type.base == "uint" else whole[1]) if whole[0] else value
    speed = max(*map(abs, feed.start), 0.5) / 100
    edited, new = (
        widgets.slider(identity, value, span, "%.3g", flags)
        if span
        else imgui.drag_float(identity, value, speed, 0, 0, "%.3g", flags)
    )
    return float(f"{new:.6g}") if edited else value


def draw_all(session: Session, program: UserProgram) -> None:
    for warning in program.warnings(session.scene.settings, session.scene.lights):
        widgets.paragraph(f"{warning[0].upper()}{warning[1:]}.", theme.LEVELS["warning"])
    if len(program.text.pairs) > 1:
        widgets.label("Pair")
        number = (session.value("program.pair") or 1) - 1
        if (picked := widgets.choose("pair", program.text.pairs[number], program.text.pairs, number)) is not None:
            session.workbench.choose_pair(picked + 1)
    for feed in listed_feeds(program):
        imgui.push_id(feed.written)
        imgui.align_text_to_frame_padding()
        widgets.paragraph(f"{feed.name}", theme.TEXT)
        if imgui.get_content_region_avail().x > em(26):
            imgui.same_line(max(em(10), imgui.calc_text_size(printable(feed.name)).x + em()))
        imgui.begin_group()
        _draw_role(session, program, feed)
        if feed.role is None:
            _draw_value(session, feed)
        imgui.end_group()
        imgui.pop_id()


def _draw_role(session: Session, program: UserProgram, feed: Feed) -> None:
    """Its role, and whichever of a space, a manner and a light that has."""
    role, shining = feed.role or _OWN, [light for light in session.scene.lights if light.enabled]
    lists = {"role": (role, [_OWN, *fitting_roles(feed.type, feed.is_attribute)])}
    if role in IN_A_SPACE:
        lists["space"] = feed.space, list(SPACES[role == "normal-matrix" : 3])
    if role in MANNERS:
        lists["manner"] = feed.manner, list(MANNERS[role])
    if role in OF_LIGHTS:
        own = lights_for(feed, program.feeds, shining)[feed.light :][:1]
        names = [f"light {number}" for number, light in enumerate(session.scene.lights) if light.enabled]
        lists["light"] = (
            next((name for name, light in zip(names, shining, strict=True) if own and light is own[0]), "no light"),
            names,
        )
    share = (imgui.get_content_region_avail().x - imgui.get_style().item_spacing.x * (len(lists) - 1)) / (
        len(lists) + 0.7
    )
    for part, (shown, options) in lists.items():
        imgui.set_next_item_width(share * (1.7 if part == "role" else 1))
        if (picked := widgets.choose(f"{part} of {feed.name}", shown, options)) is not None:
            words = {name: value for name, (value, _) in lists.items()} | {part: options[picked]}
            if (light := words.pop("light", "")) in lists.get("light", ("", []))[1]:
                words["light"] = str(lists["light"][1].index(light))
            wish = (
                plain_value(feed)
                if options[picked] == _OWN
                else options[picked]
                if part == "role"
                else " ".join(words.values())
            )
            session.edit({INPUTS + feed.name: wish})
        imgui.same_line()
    imgui.new_line()
