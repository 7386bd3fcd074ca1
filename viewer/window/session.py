"""The window's whole state, and the ways it changes. Nothing here draws."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Literal

from viewer import files
from viewer.errors import ShadeviewError
from viewer.render.pipeline import Pipeline
from viewer.scene import keys
from viewer.scene.pictures import save_pixels
from viewer.scene.scene import Scene
from viewer.scene.scene_file import write_scene
from viewer.scene.schema import Camera
from viewer.scene.sources import load
from viewer.window.globes import with_globes
from viewer.window.history import History
from viewer.window.loading import Loading
from viewer.window.notices import Notices


@dataclass(frozen=True)
class Document:
    """A scene, with where it came from and the view that it opened with."""

    scene: Scene
    source: str | None
    home: Camera


class Session:
    def __init__(self, scene: Scene, source: str | None, pipeline: Pipeline) -> None:
        self.history = History(Document(scene.settled(), source, scene.camera))
        self.pipeline = pipeline
        self.notices = Notices()
        self.loading: Loading | None = None
        self.circling: set[int] = set()
        self.dialog: Literal["open", "save", "image"] | None = None
        self.on_image: Callable[[str], None] = lambda _: None  # what the image dialog is choosing for
        self.light_view: tuple[Camera, Camera] | None = None  # the camera before, and the one at the light
        self.show_panel = self.show_strip = self.show_markers = True
        self.show_help = self.full_screen = self.quitting = False
        self.text_scale = 1.0
        self.part: str | None = None  # the mesh's material that the panel edits; None is all of them
        self._light = self._object = 0
        self.notices.warn(scene.warnings)

    @property
    def document(self) -> Document:
        return self.history.present

    @property
    def scene(self) -> Scene:
        return self.document.scene

    @property
    def light(self) -> int:
        """The selected light, or −1 if there are none."""
        return min(self._light, len(self.scene.lights) - 1)

    @light.setter
    def light(self, number: int) -> None:
        self._light = max(number, 0)

    @property
    def object(self) -> int:
        """The selected object, or −1 if there are none."""
        return min(self._object, len(self.scene.meshes) - 1)

    @object.setter
    def object(self, number: int) -> None:
        self._object, self.part = max(number, 0), None

    def value(self, key: str) -> Any:
        return keys.value_at(self.scene.settings, key)

    def edit(self, changes: Mapping[str, Any], gesture: str | None = None) -> None:
        """A change that is not valid is reported, and leaves the scene as it was."""
        try:
            self._record(self.scene.replace(with_globes(self.scene, changes)).settled(), gesture)
        except ShadeviewError as error:
            self.notices.add("error", str(error))

    def animate(self, changes: Mapping[str, Any]) -> None:
        """A change that is no step of its own to undo."""
        self.history.present = replace(self.document, scene=self.scene.replace(with_globes(self.scene, changes)))

    def edit_slowly(self, changes: Mapping[str, Any]) -> None:
        """For changes that read files or rebuild large meshes."""
        before = self.scene

        def finish(prepared: Scene) -> None:
            # The view or the lights may have moved meanwhile, so the changes go onto the newest settings.
            scene = Scene(keys.changed(self.scene.settings, changes), prepared).settled()
            self.notices.warn(warning for warning in scene.warnings if warning not in before.warnings)
            self._record(scene, None)

        self._start("Working", lambda: before.replace(changes), finish)

    def _record(self, scene: Scene, gesture: str | None) -> None:
        if scene != self.scene:
            self.history.record(replace(self.document, scene=scene), gesture)

    def step(self, through_history: Callable[[], None]) -> None:
        self.circling.clear()
        through_history()

    def open(self, source: str) -> None:
        def finish(scene: Scene) -> None:
            self.history.record(Document(scene, source, scene.camera))
            self.circling.clear()
            self.light = self.object = 0
            self.notices.shown.clear()
            self.notices.warn(scene.warnings)

        self._start(f"Opening {Path(source).name}", lambda: load(source).settled(), finish)

    def _start(self, title: str, make: Callable[[], Scene], then: Callable[[Scene], None]) -> None:
        def work() -> Scene:
            scene = make()
            self.pipeline.prepare(scene)
            return scene

        self.cancel_loading()
        self.loading = Loading(title, work, then)

    def cancel_loading(self) -> None:
        if self.loading:
            self.loading.cancel()
        self.loading = None

    def finish_loading(self) -> None:
        if (loading := self.loading) and loading.outcome.done():
            self.loading = None
            self._reporting(lambda: loading.then(loading.outcome.result()))

    def save(self, path: Path) -> None:
        def work() -> None:
            write_scene(self.scene, path)
            self.history.present = replace(self.document, source=str(path))
            self.notices.add("info", f"Saved {path}")

        self._reporting(work)

    def screenshot(self) -> None:
        def work() -> None:
            pixels = self.pipeline.pixels(self.scene)
            with files.claiming(Path(), "shadeview", ".png") as path:
                self.notices.warn(save_pixels(path, pixels, self.scene))
            message = f"Saved {path.absolute()}"
            self.notices.add("info", f"{message} ({pixels.shape[1]} × {pixels.shape[0]})")
            print(message, flush=True)

        self._reporting(work)

    def _reporting(self, work: Callable[[], None]) -> None:
        try:
            work()
        except ShadeviewError as error:
            self.notices.add("error", str(error))
        except MemoryError:
            self.notices.add("error", "there is not enough memory for that")
