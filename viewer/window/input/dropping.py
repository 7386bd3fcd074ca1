"""Files that are dropped on the window, or opened: a scene, its sky or shaders, or a picture to diagnose."""

from pathlib import Path

from viewer.formats.images.decoding import IMAGE_SUFFIXES
from viewer.formats.programs.program_files import is_shader
from viewer.formats.scenes.embedded import carries_scene
from viewer.formats.sources import LOOSE_SUFFIXES, SKY_SUFFIXES, SUFFIXES
from viewer.window.input import own_shaders
from viewer.window.state.session import Session


def drop(session: Session, names: list[str]) -> None:
    paths = [Path(name) for name in names]
    if all(path.suffix.lower() in SKY_SUFFIXES for path in paths):
        session.use_sky(str(paths[0]))
        return
    paths = [path for path in paths if path.suffix.lower() not in SKY_SUFFIXES]
    sources = [path for path in paths if path.suffix.lower() in SUFFIXES and path.suffix.lower() != ".png"]
    sources = [path for path in sources if not path.name.lower().endswith(".inputs.toml")]
    loose = [path for path in sources if path.suffix.lower() in LOOSE_SUFFIXES]
    sources = [path for path in sources if path not in loose] or [path for path in loose if not is_shader(path)]
    pictures = [path for path in paths if path.suffix.lower() in IMAGE_SUFFIXES]
    if shaders := [path for path in paths if path not in (*sources, *pictures) and is_shader(path)]:
        own_shaders.open_files(session, shaders)
        if sources:
            session.open(str(sources[0]))
    elif sources or not pictures:  # a model is often dropped together with its materials and images
        session.open(str((sources or paths)[0]))
    elif carries_scene(pictures[0]):
        session.open(str(pictures[0]))
    else:
        from viewer.window.state.diagnosing import diagnose_file

        diagnose_file(session, pictures[0])
