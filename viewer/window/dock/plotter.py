"""The chosen plot, kept up to date and drawn with ImPlot."""

import numpy as np
from imgui_bundle import imgui, implot
from msgspec.structs import replace

from viewer.scene.settings.schema import Camera
from viewer.support.rect import Rect
from viewer.support.text import printable
from viewer.teach.drawing.marks import Stroke
from viewer.teach.drawing.palette import SERIES
from viewer.teach.drawing.prose import Paragraph, fit_prose
from viewer.teach.plots import curves
from viewer.window import widgets
from viewer.window.state.notices import cause_of
from viewer.window.state.session import Session
from viewer.window.viewport.panes import Panes
from viewer.window.widgets import theme, typeset
from viewer.window.widgets.theme import em

_STILL = implot.Flags_.no_title | implot.Flags_.no_menus | implot.Flags_.no_box_select | implot.Flags_.no_frame
_HINTS = {"line": "Drag across the picture to draw the line.", "brdf": "Drag in the plot to move the light."}


class Plotter:
    def __init__(self, session: Session, panes: Panes) -> None:
        self.plot: curves.Plot | None = None
        self._session, self._panes = session, panes
        self._asked: object = None
        self._obstacle = ""

    def start_afresh(self) -> None:
        self._asked = None

    def update(self) -> None:
        session, tools, panes = self._session, self._session.tools, self._panes.all
        subject = session.subject
        if tools.plot == "line":
            asked: object = tools.line, [(pane.label, pane.picture.version) for pane in panes]
        else:
            asked = tools.plot, subject, [(pane.label, replace(pane.scene.settings, camera=Camera())) for pane in panes]
        if asked != self._asked:
            self._asked = asked
            try:
                self.plot = self._along_line() if tools.plot == "line" else self._measured(subject)
            except Exception as error:
                self.plot, self._obstacle = None, cause_of(error)

    def _measured(self, subject: curves.Subject) -> curves.Plot:
        sides = [(pane.label, pane.scene) for pane in self._panes.all]
        return curves.compared(self._session.tools.plot, self._session.pipeline, sides, subject)

    def _along_line(self) -> curves.Plot | None:
        shown = [(pane, pane.picture.shown) for pane in self._panes.all]
        sharp = [
            (pane.label, canvas.read_intensities())
            for pane, canvas in shown
            if canvas and canvas.sample_count and canvas.size == pane.size
        ]
        if len(sharp) < len(shown):
            return self.plot
        ends = shown[0][0].line_in_pane(self._session.tools.line) * np.subtract(shown[0][0].size, 1)
        return curves.line_plot(sharp, *ends)

    def draw_line(self) -> None:
        for pane in self._panes.all:
            ends = pane.picture_rect.at(self._session.tools.line)
            start = ends[0] + em(0.2) * np.array([[1, 0], [0, 1], [-1, 0], [0, -1]])
            widgets.draw_marks([Stroke(ends, "L", em(0.08)), Stroke(start, "L")], pane.rect)

    def draw(self, rect: Rect) -> None:
        """In a tall place the list of plots goes over the chart, and otherwise beside it."""
        is_tall = rect.width < 2.2 * rect.height
        with theme.type_size(min(em(1.1), rect.height / (18 if is_tall else 14), rect.width / (30 if is_tall else 44))):
            lines = 8.2 if self.plot and self.plot.verdicts else 3.6
            beside = em(19 if self.plot and self.plot.verdicts else 14)
            imgui.begin_child("plot choices", (-em(2), em(lines + 1)) if is_tall else (beside, 0))
            self._draw_choices(is_tall)
            imgui.end_child()
            if not is_tall:
                imgui.same_line()
            if self.plot is None:
                widgets.paragraph(self._obstacle)
                return
            implot.style_colors_auto()
            implot.push_style_color(implot.Col_.plot_bg, theme.STRIP)
            if implot.begin_plot("##chart", (-em(1.8), -1), _STILL | implot.Flags_.no_mouse_text):
                self._draw_curves(self.plot)
                implot.end_plot()
            implot.pop_style_color()

    def _draw_choices(self, is_tall: bool) -> None:
        tools = self._session.tools
        imgui.set_next_item_width(-imgui.FLT_MIN)
        if (picked := widgets.choose("plot", curves.TITLES[tools.plot], list(curves.TITLES.values()))) is not None:
            tools.plot = list(curves.TITLES)[picked]
        if tools.plot == "brdf":
            imgui.set_next_item_width(-imgui.FLT_MIN)
            _, tools.incidence = widgets.slider(
                "##incidence", tools.incidence, (0, 89), "θ = %.0f°", imgui.SliderFlags_.always_clamp
            )
        subject = (
            f"light {self._session.light}" if tools.plot in curves.OF_A_LIGHT else f"object {self._session.object}"
        )
        if not (self.plot and self.plot.verdicts):
            usual = "" if self._session.document.lesson else f"For {subject}, the one chosen in the panel."
            widgets.paragraph(_HINTS.get(tools.plot, usual))
            return
        paragraphs = []
        for verdict in self.plot.verdicts:
            ink = "attenuation" if verdict.holds else "diffuse"
            lines = [f"{verdict.summary}. {verdict.evidence}"] if is_tall else [verdict.summary, verdict.evidence]
            paragraphs += [Paragraph(line, "quiet" if row else ink) for row, line in enumerate(lines)]
        room = imgui.get_content_region_avail()
        widgets.draw_marks(
            fit_prose(tuple(paragraphs), (room.x, room.y), em(), typeset.width).at(*imgui.get_cursor_screen_pos())
        )

    def _draw_curves(self, plot: curves.Plot) -> None:
        bare = implot.AxisFlags_.no_decorations if plot.polar else 0
        implot.setup_axes(plot.x_label, plot.y_label, bare, bare)
        low, high = min(curve.x.min() for curve in plot.curves), max(curve.x.max() for curve in plot.curves)
        top = plot.top
        if plot.polar:
            width, height = imgui.get_item_rect_size()
            aspect = max(width, 1) / max(height, 1)
            top = max(1.1 * top, 2.2 * top / aspect)
            low, high = -top * aspect / 2, top * aspect / 2
        implot.setup_axes_limits(low, max(high, low + 1e-30), -0.02 * top, top, implot.Cond_.always)
        # Outside, where it can cover no curve.
        room, flags = imgui.get_item_rect_size(), implot.LegendFlags_.no_buttons | implot.LegendFlags_.outside
        if room.x > 1.9 * room.y:
            implot.setup_legend(implot.Location_.east, flags)
        else:
            in_a_row = (
                implot.LegendFlags_.horizontal
                if sum(len(c.label) + 4 for c in plot.curves if not c.guide) * em(0.5) < room.x
                else 0
            )
            implot.setup_legend(implot.Location_.north, flags | in_a_row)
        for number, curve in enumerate(plot.curves):
            x, y = (np.ascontiguousarray(values, float) for values in (curve.x, curve.y))
            name = (
                "" if curve.guide or curve.label == plot.y_label else printable(curve.label).replace("##", "#\u200b#")
            )
            ink = theme.QUIET if curve.guide else theme.TERMS[SERIES[number % len(SERIES)]]
            style = implot.Spec(line_color=imgui.ImVec4(*ink), line_weight=em(0.07 if curve.guide else 0.16))
            implot.plot_line(f"{name}##{number}", x, y, style)
            if curve.guide:
                at = -1 if plot.polar else np.abs(x - (low + 0.62 * (high - low))).argmin()
                implot.plot_text(curve.label, x[at], y[at], (0, em(-0.6 if plot.polar else 0.6)))
        if plot.polar and implot.is_plot_hovered() and imgui.is_mouse_down(imgui.MouseButton_.left):
            point = implot.get_plot_mouse_pos()
            self._session.tools.incidence = float(np.clip(np.degrees(np.arctan2(-point.x, point.y)), 0, 89))
