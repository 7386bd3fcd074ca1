"""The folder in which shadeview keeps things from one run to the next."""

import os
from pathlib import Path


def user_folder() -> Path:
    from platformdirs import user_state_path

    return Path(os.environ.get("SHADEVIEW_STATE") or user_state_path("shadeview", appauthor=False))
