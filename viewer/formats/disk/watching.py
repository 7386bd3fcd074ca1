"""Noticing when files are saved. A look at a few dozen files while the window naps costs next to nothing."""

from collections.abc import Iterable
from pathlib import Path

Stamp = tuple[int, int] | None


def _stamp(path: Path) -> Stamp:
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size


class Watcher:
    def __init__(self, paths: Iterable[Path] = ()) -> None:
        self._known = {path: _stamp(path) for path in paths}
        self._last_seen = dict(self._known)

    def accept(self, path: Path) -> None:
        """A change that we made ourselves is no news."""
        self._known[path] = self._last_seen[path] = _stamp(path)

    def changed(self, paths: Iterable[Path]) -> set[Path]:
        """A change counts once it has lasted from one look to the next, since editors save in several steps."""
        seen = {path: _stamp(path) for path in paths}
        known = {path: self._known.get(path, stamp) for path, stamp in seen.items()}
        changed = {path for path, stamp in seen.items() if stamp and known[path] != stamp == self._last_seen.get(path)}
        self._known, self._last_seen = known | {path: seen[path] for path in changed}, seen
        return changed
