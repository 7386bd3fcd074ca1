"""Opens every step of every lesson in the real window, and prints the text that is cut off, overlaps or is missing.

    python -m tests.helpers.text_audit WIDTH HEIGHT [LESSON...]

It notes where text is drawn, by us and by ImGui's widgets. Pictures are drawn only where a plot needs them.
"""

import itertools
import re
import sys
from dataclasses import dataclass

import numpy as np

from imgui_bundle import imgui, implot  # isort: skip
import glfw

from viewer.formats.scenes import lesson_file
from viewer.formats.shader_folder import ShaderFolder
from viewer.window.app import App
from viewer.window.input.actions import ACTIONS
from viewer.window.panel import lesson_section
from viewer.window.state.document import Document
from viewer.window.viewport.progressive import ProgressivePicture
from viewer.window.widgets import typeset

TEXT_SCALES = 1, 1.75
SLACK = 1.5  # pixels


@dataclass
class Text:
    words: str
    box: np.ndarray  # left, top, right, bottom
    room: np.ndarray  # what it is clipped to
    scrolls: bool
    is_lesson: bool = False  # the step's own words


drawn: list[Text] = []


def note(words, x, y, width, height, within=None):
    draw_list, window = imgui.get_window_draw_list(), imgui.internal.get_current_window()
    room = np.array([*draw_list.get_clip_rect_min(), *draw_list.get_clip_rect_max()])
    if within is not None:
        room = np.r_[np.maximum(room[:2], within[:2]), np.minimum(room[2:], within[2:])]
    box = np.array([x, y + 0.12 * height, x + width, y + 0.88 * height])  # a line is taller than its letters
    if words.strip():
        drawn.append(Text(words, box, room, imgui.get_scroll_max_y() > 0 and "sections" in window.name))


def note_in_item(words, inset=0.0, low=None, high=None):
    """ImGui's own text, which it cuts off at the widget's frame."""
    low, high, size = low or imgui.get_item_rect_min(), high or imgui.get_item_rect_max(), imgui.calc_text_size(words)
    x = low.x + inset if inset else (low.x + high.x - size.x) / 2
    note(words, x, (low.y + high.y - size.y) / 2, size.x, size.y, np.array([*low, *high]))


def after(owner, name, then):
    original = getattr(owner, name)

    def watched(*arguments, **options):
        result = original(*arguments, **options)
        then(*arguments)
        return result

    setattr(owner, name, watched)


def ours(text, x, y, size, ink, style="formula"):
    if ink >> 24 == 255 or ink & 0xFFFFFF != 0x0D0808:  # not the copies that make an outline
        note(text, x, y, typeset.width(text, size, style), size)


def wrapped(*arguments):
    (x, y), size = imgui.get_item_rect_min(), imgui.get_item_rect_size()
    note(arguments[-1], x, y, size.x, size.y)


def combo(label, shown, *rest, original=imgui.begin_combo):
    low, height = imgui.get_cursor_screen_pos(), imgui.get_frame_height()
    note_in_item(
        shown, imgui.get_style().frame_padding.x, low, low + imgui.ImVec2(imgui.calc_item_width() - height, height)
    )
    return original(label, shown, *rest)


def axis_names(across, up, *_):
    """ImPlot centres each on its axis."""
    room = imgui.get_item_rect_size()
    for words, most in ((across, room.x), (up, room.y)):
        if imgui.calc_text_size(words).x > most:
            drawn.append(Text(words, np.array([0, 0, 9, 9]), np.zeros(4), False))


def lesson_words(*arguments, original=lesson_section._draw_prose):
    """The panel's controls may be scrolled to, but these must not need it."""
    before = len(drawn)
    original(*arguments)
    for text in drawn[before:]:
        text.scrolls, text.is_lesson = False, True


def watch():
    lesson_section._draw_prose = lesson_words
    after(typeset, "draw", ours)
    after(
        imgui.ImDrawList,
        "add_text",
        lambda _, at, *rest: note(rest[1], *at, *imgui.calc_text_size(rest[1])) if len(rest) == 2 else None,
    )
    for name in ("text_unformatted", "text_colored", "text_disabled"):
        after(imgui, name, wrapped)
    for name in ("button", "separator_text"):
        after(imgui, name, lambda label, *_: note_in_item(label.partition("##")[0]))
    after(
        imgui, "selectable", lambda label, *_: note_in_item(label.partition("##")[0], imgui.get_style().item_spacing.x)
    )
    for name in ("checkbox", "collapsing_header"):
        after(imgui, name, lambda label, *_: note_in_item(label.partition("##")[0], imgui.get_frame_height()))
    for name in ("slider_float", "slider_int"):
        after(imgui, name, lambda _, value, low, high, form, *rest: note_in_item(form % value))
    after(imgui, "drag_float", lambda _, value, speed, low, high, form, *rest: note_in_item(form % value))
    after(implot, "setup_axes", axis_names)
    imgui.begin_combo = combo


def faults():
    shown = []
    for text in drawn:
        beyond = np.r_[text.room[:2] - text.box[:2], text.box[2:] - text.room[2:]] > SLACK
        if beyond[::2].any() or (beyond.any() and not text.scrolls):
            yield f"cut off: {text.words!r}"
        if not beyond.any():
            shown.append(text)
    for a, b in itertools.combinations(shown, 2):
        if (np.minimum(a.box[2:], b.box[2:]) - np.maximum(a.box[:2], b.box[:2]) > SLACK).all():
            yield f"overlap: {a.words!r} and {b.words!r}"


def absent(words, session):
    """What the step says must be on the screen, and what it “quotes” must be the name of a control."""
    said = f"{words.text} Try: {words.task} {'' if session.tools.asking else words.answer}"
    for word in filter(str.isalpha, said.split()):
        if not any(word in text.words for text in drawn):
            yield f"missing: {word!r}"
    controls = {text.words.replace("`", "") for text in drawn if not text.is_lesson}
    for name in re.findall("“(.*?)”", " ".join(said.split())) if session.show_panel else ():
        if name not in controls:
            yield f"no control is called {name!r}"


def look_at(app, step):
    session = app.session
    for session.tools.full_table in [False, True][: 1 + bool(step.words.explain)]:
        quiet_frames = 0
        while quiet_frames < 3:  # a large scene's explanation comes only after a job, whose card covers the view
            drawn.clear()
            app.frame()
            quiet_frames = 0 if session.loading else quiet_frames + 1
        yield from (*faults(), *absent(step.words, session), *(notice.text for notice in session.notices.shown))


def main(width, height, *lessons):
    width, height = int(width), int(height)
    app = App(Document.read("cube", 1), ShaderFolder(), keeps_unsaved=False)
    session, refine = app.session, ProgressivePicture.refine
    glfw.set_window_size(app.desktop._handle, width, height)
    while [*imgui.get_io().display_size] != [width, height]:
        glfw.poll_events()
        app.frame()
    watch()
    app.desktop._imgui.render = lambda data: app.desktop._imgui._update_textures()
    app.desktop._window.swap_buffers = lambda: None
    ProgressivePicture.refine = lambda self, _: (
        refine(self, 60) if session.tools.draws_line else setattr(self, "done", 1)
    )
    seen = 0
    for name in lessons or lesson_file.built_in():
        document = Document.read(name, 1, {"output.samples": 1})
        for number, step in enumerate(document.lesson.steps, 1):
            for session.text_scale, session.show_panel in itertools.product(TEXT_SCALES, (True, False)):
                session.show(document.at_step(number))
                found = list(look_at(app, step))
                if step.asks:
                    ACTIONS["answer"].run(session)
                    found += look_at(app, step)
                where = f"{name} {number}, text × {session.text_scale}, {'panel' if session.show_panel else 'caption'}"
                for fault in found:
                    print(f"{where}: {fault}")
                seen += 1
    print(f"looked at {seen}")


if __name__ == "__main__":
    main(*sys.argv[1:])
