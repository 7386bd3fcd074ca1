"""A lesson's words under the picture, for presenting with the panel hidden."""

from viewer.support.rect import Rect
from viewer.teach.drawing.prose import Paragraph, fit_prose
from viewer.teach.view import paragraphs_of
from viewer.window import widgets
from viewer.window.input.actions import ACTIONS
from viewer.window.state.session import Session
from viewer.window.widgets import theme, typeset
from viewer.window.widgets.theme import em


def draw_caption(session: Session, room: Rect, most_of_height: float = 0.26) -> float:
    """At the bottom of `room`. Gives the height that it took."""
    document, margin = session.document, em(0.9)
    if not document.lesson or not document.current_step:
        return 0
    heading = [document.lesson.title, f"{document.step} of {len(document.lesson.steps)}"]
    if session.before_lessons and not session.is_editing:
        heading.append(f"Home: {ACTIONS['leave lessons'].label_in(session)}")
    if session.tools.asking and not session.is_editing:
        heading.append("Space: the answer")
    words = paragraphs_of(document.current_step, not session.tools.asking)
    paragraphs = Paragraph("  ·  ".join(heading), "quiet", "bold", 0.75), *words
    prose = fit_prose(
        paragraphs, (room.width - 2 * margin, most_of_height * room.height - margin), em(1.45), typeset.width
    )
    rect = room.split_y(-(prose.height + margin))[1]
    with widgets.region("caption", rect, theme.PANEL, widgets.BACKDROP | widgets.STILL):
        widgets.draw_marks(prose.at(rect.x + margin, rect.y + margin / 2))
    return rect.height
