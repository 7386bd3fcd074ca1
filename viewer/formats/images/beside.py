"""The image that was probably meant for a model that names none."""

import re
from pathlib import Path

from viewer.formats.disk import reading
from viewer.formats.disk.references import USUAL_FOLDERS
from viewer.formats.images.decoding import IMAGE_SUFFIXES
from viewer.formats.scenes.embedded import carries_scene

_OF_COLORS = re.compile(r"(?i)diff|albedo|colou?r|tex")
_OF_OTHER_THINGS = re.compile(
    r"(?i)norm|bump|height|disp|rough|metal|spec|gloss|occl|emiss|opacity|preview|screenshot|render|thumb|[_-](ao|nm|n)$"
)
_MOST_ASKED = 8


def image_beside(model: Path) -> Path | None:
    """One that is named after the model, or else the only likely one, where there is no other such model."""
    here, stem = reading.listing(model.parent), model.stem.lower()
    folders = [
        model.parent,
        *(model.parent / name for name, is_dir in here if is_dir and name.lower() in USUAL_FOLDERS),
    ]
    files = sorted(folder / name for folder in folders for name, is_dir in reading.listing(folder) if not is_dir)
    images = [
        file
        for file in files
        if file.suffix.lower() in IMAGE_SUFFIXES and not _OF_OTHER_THINGS.search(file.stem.lower().removeprefix(stem))
    ]
    named = [file for file in images if file.stem.lower().startswith(stem)]
    if not named and sum(name.lower().endswith(model.suffix.lower()) for name, _ in here) > 1:
        return None
    of_colors = [file for file in named or images if _OF_COLORS.search(file.stem)]
    if len(likeliest := of_colors or named or images) > _MOST_ASKED:
        return None
    likeliest = [file for file in likeliest if not carries_scene(file)]
    return likeliest[0] if len(likeliest) == 1 or (named and likeliest) else None
