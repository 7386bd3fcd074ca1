"""No key without an answer: where the picture does not change, a line says why, with the click that would change it."""

import numpy as np

from viewer.render.frame.samples import sample_count
from viewer.render.tiling import render_pixels
from viewer.scene.advice.no_effect import Reason, why_no_effect
from viewer.scene.camera.framing import axes, eye_and_target
from viewer.scene.choices import COARSE, with_detail
from viewer.scene.scene import Scene
from viewer.scene.settings.keys import setting_at
from viewer.scene.settings.schema import method_of
from viewer.teach.view import wants_coarse_meshes
from viewer.window.state.notices import Remedy
from viewer.window.state.session import QUICK_TRIANGLES, Session

_THUMBNAIL = {"output": {"size": (160, 90), "samples": 1}}
_LEVELS, _SHARE = 8, 0.001  # a change of this much, in this many of the pixels, is one that people notice
_FINE_MESH = 5000  # polygons


def answer(session: Session, setting: str, before: Scene) -> None:
    """Just after the key for a setting. What the scene itself cannot tell is left for `look_again`."""
    compared = {key for choice in session.tools.choices if choice for key in choice.changes}
    if (
        setting.startswith("shading.")
        and session.scene.settings.program.draws
        and (reason := why_no_effect(setting, session.scene))
    ):
        _say(session, reason)
    elif session.loading:  # a large scene changes only once it is ready
        session.unanswered = setting, before, before
    elif setting in compared and None not in session.tools.choices:
        remedy = Remedy("Show one picture", lambda: setattr(session.tools, "layout", "single"))
        session.notices.add("info", "Each of these pictures has its own value of that.", remedy)
    elif session.scene is before:
        session.notices.add("info", "That is on already.")
    elif reason := why_no_effect(setting, session.scene, session.object):
        _say(session, reason)
    else:
        session.unanswered = setting, before, session.scene


def look_again(session: Session) -> None:
    """Once the picture is finished, so that the key is not held up. It compares thumbnails, where those are cheap."""
    if session.unanswered is None:
        return
    (setting, before, after), session.unanswered = session.unanswered, None
    if after is before and session.scene is not before:
        return answer(session, setting, before)
    small = [scene.replace(_THUMBNAIL) for scene in (before, after)]
    is_cheap = all(method_of(s.settings.shading).is_quick and sample_count(s) == 1 for s in small)
    if after is not session.scene or after is before or not is_cheap or after.triangle_count > QUICK_TRIANGLES:
        return
    first, second = (render_pixels(session.pipeline, scene).astype(int) for scene in small)
    if (np.abs(first - second).max(axis=-1) > _LEVELS).mean() < _SHARE:
        _say(session, _faintness(setting, after))


def _faintness(setting: str, scene: Scene) -> Reason:
    if setting == "terms.shadows" and not scene.settings.world.ground:
        return Reason("Nothing in view catches a shadow.", "Add a floor", {"world.ground": True, setting: True})
    if setting == "overlays.clipping" and scene.lights:
        brighter = {f"lights.{n}.intensity": 2 * light.intensity for n, light in enumerate(scene.lights)}
        return Reason("No pixel in view is above 1.", "Turn the lights up", brighter | {setting: True})
    if setting == "shading.interpolation":
        coarser = with_detail(scene, COARSE)
        return Reason(
            "Here the modes look alike. They differ where polygons are large, and lit unevenly.", "Use fewer", coarser
        )
    if setting == "terms.fresnel":
        eye, target = eye_and_target(scene.camera)
        from_behind = np.array([0.75, -0.5, 1.4]) @ axes(eye - target, scene.camera.up)
        rim = {"lights.0": {"kind": "directional", "direction": from_behind, "intensity": 1.6}, setting: True}
        return Reason("W rises only where the light grazes a highlight.", "Put a light behind", rim)
    return Reason(f"{setting_at(setting).label} changes next to nothing that is in view. Try orbiting.", "", {})


def answer_comparison(session: Session) -> None:
    """Built-in meshes are drawn coarsely for it, but a file's cannot be."""
    meshes = session.scene.meshes
    if session.tools.layout == "single" or session.compares_coarsely:
        return
    compares_modes = wants_coarse_meshes(session.tools.choices, in_lesson=False)
    if compares_modes and meshes and max(len(mesh.model.sizes) for mesh in meshes) > _FINE_MESH:
        remedy = Remedy("See them on a coarse one", lambda: session.open("shading-modes", 3))
        session.notices.add("info", "This mesh is so fine that the modes look alike.", remedy)


def _say(session: Session, reason: Reason) -> None:
    def apply() -> None:
        session.in_action = True  # it is part of trying the key, and no work to keep
        session.edit(reason.changes)
        session.in_action = False

    session.notices.add("info", reason.text, Remedy(reason.remedy, apply) if reason.changes else None)
