"""The lights' markers, as things to take hold of."""

import math

from viewer.scene.camera.viewport import Viewport
from viewer.support.arrays import Floats
from viewer.teach.drawing.light_markers import RADIUS, is_at_eye, light_markers, marker_position
from viewer.teach.drawing.marks import Mark
from viewer.window.state.session import Session
from viewer.window.widgets.theme import em


def marker_under(session: Session, viewport: Viewport, pointer: Floats) -> int | None:
    scene = session.scene
    gaps = [
        math.inf
        if is_at_eye(scene, light, viewport)
        else math.dist(marker_position(scene, light, viewport, em()), pointer)
        for light in (scene.lights if session.show_markers else ())
    ]
    return gaps.index(min(gaps)) if gaps and min(gaps) < em(1.8 * RADIUS) else None


def markers_of(session: Session, viewport: Viewport, hovered: int | None) -> list[Mark]:
    return list(light_markers(session.scene, viewport, em(), session.light, hovered))
