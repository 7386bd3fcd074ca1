"""Keeping unsaved changes on disk as they are made, so that quitting need not ask and a crash loses little."""

import time

from viewer.formats.disk import reading, writing
from viewer.formats.scenes.kept_scenes import KeptScene
from viewer.scene.scene import Scene
from viewer.support.errors import InputError
from viewer.window.state.document import Document
from viewer.window.state.history import History
from viewer.window.state.notices import Notices, announce

_INTERVAL = 2.0  # seconds


class Autosave:
    def __init__(self, history: History[Document], notices: Notices) -> None:
        self._history, self._notices = history, notices
        self._kept: dict[str | None, tuple[KeptScene, Scene]] = {}  # by source
        self._seen: Document | None = None
        self._due = 0.0

    def look(self) -> None:
        if self._history.present is not self._seen and time.monotonic() >= self._due:
            self._seen, self._due = self._history.present, time.monotonic() + _INTERVAL
            for failure in self._keep():
                self._notices.add("warning", failure)

    def close(self) -> None:
        for failure in self._keep():
            announce(failure)
        for kept, _ in self._kept.values():
            announce(f"Unsaved changes are kept in {kept.file}, and will be offered at the next start")

    def _keep(self) -> list[str]:
        """The last state of each thing that has been open, since opening another does not save it. Gives failures."""
        latest = {document.source: document for document in (*self._history.past, self._history.present)}
        wanted = {source: document for source, document in latest.items() if document.is_worth_keeping}
        for source in self._kept.keys() - wanted.keys():
            writing.remove(self._kept.pop(source)[0].file)
        failures = []
        for source, document in wanted.items():
            kept, scene = self._kept.get(source) or (KeptScene.new(str(document.file or "") or source), None)
            try:
                if scene is not document.scene or not reading.is_file(kept.file):
                    kept.write(document.scene)
                self._kept[source] = kept, document.scene
            except InputError as error:
                failures.append(f"Unsaved changes cannot be kept, so save them yourself: {error}")
        return failures
