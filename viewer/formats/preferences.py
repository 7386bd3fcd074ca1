"""How the window was left, for the next one."""

from contextlib import suppress
from typing import Annotated, Literal

import msgspec

from viewer.formats.disk import reading, writing
from viewer.formats.user_folder import user_folder
from viewer.support import limits
from viewer.support.errors import InputError

ThemeName = Literal["dark", "light"]
TEXT_SCALES = 0.75, 3
_Pixels = Annotated[int, msgspec.Meta(ge=-(2**15), le=2**15)]
_NAME = "window.json"


class Preferences(msgspec.Struct, frozen=True):
    theme: ThemeName = "dark"
    text_scale: Annotated[float, msgspec.Meta(ge=TEXT_SCALES[0], le=TEXT_SCALES[1])] = 1
    place: tuple[_Pixels, _Pixels, _Pixels, _Pixels] | None = None  # left, top, width and height


def read_preferences() -> Preferences:
    """They are too small a matter to stop or warn for, so a file that is missing or damaged gives the defaults."""
    try:
        return msgspec.json.decode(reading.read_bytes(user_folder() / _NAME, limits.SCENE_BYTES), type=Preferences)
    except (ValueError, msgspec.DecodeError):
        return Preferences()


def write_preferences(preferences: Preferences) -> None:
    with suppress(InputError):
        writing.make_folder(user_folder())
        writing.write_whole(user_folder() / _NAME, msgspec.json.encode(preferences))
