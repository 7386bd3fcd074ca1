"""A diagnosis over the whole window: a wipe between their picture and ours, and the words."""

from pathlib import Path

import moderngl
import numpy as np
from imgui_bundle import imgui

from viewer.diagnosis.findings import Diagnosis
from viewer.diagnosis.reports import save_report
from viewer.formats.disk import writing
from viewer.support.rect import Rect
from viewer.teach.drawing.marks import CIRCLE, Label, Stroke
from viewer.teach.drawing.prose import Paragraph, fit_prose
from viewer.window import widgets
from viewer.window.state.diagnosis_view import DiagnosisView
from viewer.window.state.notices import announce
from viewer.window.state.session import Session
from viewer.window.widgets import theme, typeset
from viewer.window.widgets.theme import em

_WORDS_SHARE = 0.38


class DiagnosisPage:
    def __init__(self, session: Session) -> None:
        self._session = session
        self._shown: Diagnosis | None = None
        self._textures: list[moderngl.Texture] = []

    def draw(self, diagnosis_view: DiagnosisView, window: Rect) -> None:
        self._upload(diagnosis_view.diagnosis)
        is_wide = window.width > window.height
        view, side = window.split_x(-_WORDS_SHARE * window.width) if is_wide else window.split_y(-0.5 * window.height)
        with widgets.region("diagnosis pictures", view, theme.STRIP, widgets.BACKDROP | widgets.STILL):
            self._draw_wipe(diagnosis_view, view)
        with widgets.region("diagnosis words", side, theme.PANEL, widgets.BACKDROP | widgets.STILL):
            self._draw_words(diagnosis_view.diagnosis, side)

    def _upload(self, diagnosis: Diagnosis) -> None:
        if diagnosis is not self._shown:
            for texture in self._textures:
                texture.release()
            context, self._shown, self._textures = self._session.pipeline.context, diagnosis, []
            for pixels in (diagnosis.theirs, diagnosis.ours):
                every = -(-max(pixels.shape) // context.info["GL_MAX_TEXTURE_SIZE"])
                texture = context.texture(pixels[::every, ::every].shape[1::-1], 4, pixels[::every, ::every].tobytes())
                texture.repeat_x = texture.repeat_y = False
                self._textures.append(texture)

    def _draw_wipe(self, diagnosis_view: DiagnosisView, view: Rect) -> None:
        size = np.array(self._textures[0].size)
        width, height = size * (np.array(view.size) / size).min()
        rect, draw_list = (
            Rect(view.centre[0] - width / 2, view.centre[1] - height / 2, width, height),
            imgui.get_window_draw_list(),
        )
        imgui.set_cursor_screen_pos(view.low)
        imgui.invisible_button("##diagnosis wipe", view.size)
        if imgui.is_item_active():
            diagnosis_view.wipe = float(np.clip((imgui.get_mouse_pos().x - rect.x) / rect.width, 0, 1))
        if imgui.is_item_hovered():
            imgui.set_mouse_cursor(imgui.MouseCursor_.resize_ew)
        x = rect.x + diagnosis_view.wipe * rect.width
        for texture, left in zip(self._textures, (rect.x, x), strict=True):
            draw_list.push_clip_rect((left, rect.y), rect.high, True)
            draw_list.add_image(imgui.ImTextureRef(texture.glo), rect.low, rect.high)
            draw_list.pop_clip_rect()
        line = Stroke(np.array([[x, rect.y], [x, rect.high[1]]]), "text", em(0.12))
        handle = Stroke((x, rect.centre[1]) + em(0.45) * CIRCLE[:-1], "text")
        names = [
            Label(rect.x + em(0.6), rect.y + em(1.1), "Yours", "text", em(1.3), "bold", anchor=0),
            Label(rect.high[0] - em(0.6), rect.y + em(1.1), "shadeview's", "text", em(1.3), "bold", anchor=1),
        ]
        widgets.draw_marks([line, handle, *names], view)

    def _draw_words(self, diagnosis: Diagnosis, rect: Rect) -> None:
        margin, button = em(0.9), imgui.get_frame_height()
        paragraphs = Paragraph(diagnosis.subject, "quiet"), *diagnosis.paragraphs()
        room = rect.width - 2 * margin, rect.height - 3 * margin - button
        widgets.draw_marks(fit_prose(paragraphs, room, em(1.25), typeset.width).at(rect.x + margin, rect.y + margin))
        imgui.set_cursor_screen_pos((rect.x + margin, rect.high[1] - margin - button))
        if imgui.button("Close (Esc)##close diagnosis"):
            self._session.diagnosis_view = None
        imgui.same_line()
        if imgui.button("Save report##save report"):
            with self._session.reporting(), writing.claiming(Path(), "shadeview-diagnosis", ".html") as path:
                save_report(diagnosis, path)
                self._session.notices.add("info", f"Saved {path.absolute()}")
                announce(f"Saved {path.absolute()}")
