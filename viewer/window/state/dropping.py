"""Files dropped on the window: something to open, or someone's own work to diagnose."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from viewer.diagnosis.findings import Diagnosis
from viewer.diagnosis.pairs.pair_search import diagnose_pair, offer_mapping
from viewer.diagnosis.picture_search import diagnose_picture
from viewer.formats.images.decoding import IMAGE_SUFFIXES
from viewer.formats.images.submissions import read_submission
from viewer.formats.programs.program_files import is_shader, partner_of
from viewer.formats.programs.shader_pair import read_pair
from viewer.formats.scenes.scene_png import carries_scene
from viewer.formats.sources import SUFFIXES
from viewer.render.pipeline import Pipeline
from viewer.support.errors import InputError
from viewer.window.state.diagnosis_view import DiagnosisView
from viewer.window.state.own_context import in_own_context
from viewer.window.state.session import Session


def drop(session: Session, names: list[str]) -> None:
    paths = [Path(name) for name in names]
    sources = [path for path in paths if path.suffix.lower() in SUFFIXES and path.suffix.lower() != ".png"]
    pictures = [path for path in paths if path.suffix.lower() in IMAGE_SUFFIXES]
    if shaders := [path for path in paths if path not in (*sources, *pictures) and is_shader(path)]:
        _diagnose_shaders(session, shaders)
    elif sources or not pictures:  # a model is often dropped together with its materials and images
        session.open(str((sources or paths)[0]))
    elif carries_scene(pictures[0]):
        session.open(str(pictures[0]))
    else:
        theirs, scene = pictures[0], session.scene
        _start(session, theirs.name, lambda pipeline: diagnose_picture(pipeline, read_submission(theirs), scene))


def _diagnose_shaders(session: Session, shaders: list[Path]) -> None:
    if len(shaders) == 1 and (partner := partner_of(shaders[0])):
        shaders = [*shaders, partner]
    if len(shaders) != 2:
        raise InputError("drop one vertex shader and one fragment shader together")
    pair, scene = read_pair(shaders[0], shaders[1]), session.scene
    _start(session, pair.name, lambda pipeline: offer_mapping(pair, diagnose_pair(pipeline, pair, scene)))


def _start(session: Session, subject: str, diagnose: Callable[[Pipeline], Diagnosis]) -> None:
    def show(diagnosis: Diagnosis) -> None:
        session.notices.shown.clear()
        session.circling.clear()
        session.show_help = session.show_lessons = False
        session.diagnosis_view = DiagnosisView(diagnosis, session.scene)

    session.start(f"Diagnosing {subject}", partial(in_own_context, diagnose), show)
