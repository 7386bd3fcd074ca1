"""Runs the real program, and after each frame writes down its state and where its widgets are.

It only watches, unless it is asked to play a faulty driver. All input comes from the X server.
"""

import json
import os
from pathlib import Path

import msgspec
from imgui_bundle import imgui

from tests.helpers.faults import break_shader, stall_while
from viewer.cli import main
from viewer.scene.settings.keys import as_data
from viewer.teach.drawing.light_markers import marker_position
from viewer.window import app, screen
from viewer.window.viewport import markers

REPORT = Path(os.environ["PROBE_REPORT"])
WIDGETS = ["button", "invisible_button", "checkbox", "selectable", "collapsing_header"]
WIDGETS += [
    "slider_float",
    "slider_int",
    "drag_float",
    "drag_int2",
    "color_button",
    "radio_button",
    "input_text_with_hint",
]
seen = {"widgets": {}, "markers": [], "frames": 0}
reported = {}


def note(label, low, high):
    disabled = imgui.get_item_flags() & imgui.ItemFlags_.disabled
    seen["widgets"][label.rpartition("#")[2]] = {"box": [*low, *high], "disabled": bool(disabled)}


def watch_widget(name, original):
    def watched(label, *arguments, **options):
        result = original(label, *arguments, **options)
        note(label, imgui.get_item_rect_min(), imgui.get_item_rect_max())
        return result

    setattr(imgui, name, watched)


def watched_combo(label, *arguments, original=imgui.begin_combo):
    low = imgui.get_cursor_screen_pos()
    high = low + imgui.ImVec2(imgui.calc_item_width(), imgui.get_frame_height())
    opened = original(label, *arguments)
    note(label, low, high)
    return opened


def watched_markers(session, viewport, hovered):
    seen["markers"] = [
        marker_position(session.scene, light, viewport, imgui.get_font_size()).tolist()
        for light in session.scene.lights
    ]
    return markers.markers_of(session, viewport, hovered)


def watched_frame(self, original=app.App.frame):
    seen.update(widgets={}, markers=[], frames=seen["frames"] + 1)
    original(self)
    session = self.session
    annotated = [self.screen.annotator._kept.get(number) for number, _ in self.screen.annotator._shown()]
    annotated = list(filter(None, annotated))
    flags = {name: value for name, value in vars(session).items() if isinstance(value, bool | float | str | None)}
    state = {
        **seen,
        **flags,
        "scene": as_data(session.scene.settings),
        "tools": msgspec.to_builtins({name: value for name, value in vars(session.tools).items() if "pin" not in name}),
        "panes": [{"label": pane.label, "box": [*pane.rect.low, *pane.rect.high]} for pane in self.screen.panes.all],
        "explanation": msgspec.to_builtins(self.screen.inspector._explanation),
        "curves": {curve.label: curve.y.tolist() for curve in self.screen.plotter.plot.curves}
        if self.screen.plotter.plot
        else {},
        "notes": [note.text for kept in annotated[:1] for note in kept.diagram.notes],
        "labels": [mark.text for kept in annotated for mark in kept.marks if hasattr(mark, "text")],
        "handles": [
            self.screen.panes.all[0].viewport.to_screen(shape.point).tolist()
            for kept in annotated[:1]
            for shape in kept.diagram.shapes
            if getattr(shape, "handle", None)
        ],
        "editor": editor_of(self) if session.has_workbench else None,
        "source": session.document.source,
        "step": session.document.step,
        "notices": [[notice.level, notice.text] for notice in session.notices.shown],
        "size": [*imgui.get_io().display_size],
        "pointer": [*imgui.get_io().mouse_pos],
        "programs": programs_in(session.pipeline),
        "idle_rounds": 0,
        "typing": imgui.get_io().want_text_input,
        "resting": self.desktop._frames_owed <= 0,
    }
    report(state)


def editor_of(app):
    bench, editor = app.session.workbench, app.screen.editor
    return {
        **{"open": bench.is_open, "tab": bench.tab, "error": str(bench.error or ""), "waits": bench.is_typing},
        **{"conflict": bool(bench.conflict), "outcome": editor.outcome, "words": editor.stepper.words},
        "texts": {Path(name).name: draft.text for name, draft in bench.drafts.items()},
        "values": {each.name: each.value for visit in editor.stepper.latest().values() for each in visit.steps},
        "undefined": list(editor.stepper.undefined.values()),
    }


def watched_warm_up(pipeline, scene, original=app.warm_up):
    """Once it has run out, the loop asks it again each time that it wakes and finds nothing to draw."""
    yield from original(pipeline, scene)
    while True:
        report({"programs": programs_in(pipeline), "idle_rounds": reported["idle_rounds"] + 1})
        yield False


def programs_in(pipeline):
    return sorted({variant.files[-1] for variant in pipeline.gpu.programs._compiled})


def report(news):
    reported.update(news)
    REPORT.with_suffix(".new").write_text(json.dumps(reported))
    REPORT.with_suffix(".new").replace(REPORT)


for widget in WIDGETS:
    watch_widget(widget, getattr(imgui, widget))
if broken := os.environ.get("PROBE_BROKEN_SHADER"):
    break_shader(broken)
if flag := os.environ.get("PROBE_STALL"):
    stall_while(Path(flag))
app.warm_up = watched_warm_up
imgui.begin_combo, screen.markers_of, app.App.frame = watched_combo, watched_markers, watched_frame
main()
