"""The window's whole state, and the ways it changes. Nothing here draws."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from functools import cached_property, partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

import msgspec

from viewer.formats.disk.watching import Watcher
from viewer.formats.preferences import TEXT_SCALES, ThemeName
from viewer.formats.scenes.kept_scenes import KeptScene
from viewer.formats.scenes.scene_file import write_scene
from viewer.render.pipeline import Pipeline
from viewer.scene.camera import navigation
from viewer.scene.choices import coarsening
from viewer.scene.lights.lamps import with_lamps
from viewer.scene.scene import Scene
from viewer.scene.settings import keys
from viewer.scene.settings.methods import Method
from viewer.scene.settings.schema import NO_MAP, SKIES, Camera, method_of, specular_model_of
from viewer.scene.settings.specular_models import SpecularModel
from viewer.teach.plots.curves import Subject
from viewer.teach.view import View, wants_coarse_meshes
from viewer.window.state.document import Document
from viewer.window.state.history import History
from viewer.window.state.loading import Loading
from viewer.window.state.notices import Notices, Remedy, cause_of
from viewer.window.state.screenshots import Screenshots
from viewer.window.state.tools import Tools

if TYPE_CHECKING:
    from viewer.window.state.diagnosis_view import DiagnosisView
    from viewer.window.state.workbench import Workbench

QUICK_TRIANGLES = 50_000  # a scene this small can be made ready to draw within a frame
_SCREENSHOT_PATIENCE = 0.5  # seconds before a screenshot shows its progress


class Session:
    def __init__(self, document: Document, pipeline: Pipeline, watcher: Watcher | None = None) -> None:
        self.history = History(document)
        self.pipeline = pipeline
        self.notices = Notices()
        self.screenshots = Screenshots(pipeline, self.notices)
        self.watcher = watcher or Watcher()
        self.loading: Loading[Any] | None = None
        self.circling: set[int] = set()
        self.dialog: Literal["open", "save", "image", "shaders"] | None = None
        self.on_image: Callable[[str], None] = lambda _: None  # what the image dialog is choosing for
        self.light_view: tuple[Camera, Camera] | None = None  # the camera before, and the one at the light
        self.show_panel = self.show_strip = self.show_markers = True
        self.show_help = self.show_lessons = self.full_screen = self.quitting = False
        self.shows_camera = False  # the panel has its numbers in sight
        self.in_action = False  # a key or its button is being carried out
        self.diagnosis_view: DiagnosisView | None = None
        self.offer: KeptScene | None = None  # left unsaved by an earlier window
        self.text_scale, self.largest_text_scale = 1.0, float(TEXT_SCALES[1])  # the window has room for no more
        self.theme: ThemeName = "dark"
        self.before_lessons: Document | None = None
        self.unanswered: tuple[str, Scene, Scene] | None = None  # a setting, and the scenes before and after its key
        self.part: str | None = None  # the mesh's material that the panel edits; None is all of them
        self._light = self._object = 0
        self.tools = Tools()
        self._take_up(None)
        self._advise()

    @property
    def document(self) -> Document:
        return self.history.present

    @property
    def scene(self) -> Scene:
        return self.document.scene

    @cached_property
    def workbench(self) -> "Workbench":
        from viewer.window.state.workbench import Workbench  # only now, to keep the start short

        return Workbench(self.history, self.pipeline, lambda scene, gesture: self._record(scene, gesture, is_work=True))

    @property
    def has_workbench(self) -> bool:
        return self.scene.program is not None or "workbench" in vars(self)

    @property
    def is_editing(self) -> bool:
        return self.has_workbench and self.workbench.is_open

    @property
    def method(self) -> Method:
        return method_of(self.scene.settings.shading)

    @property
    def specular_model(self) -> SpecularModel:
        return specular_model_of(self.scene.settings.shading)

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

    @property
    def subject(self) -> Subject:
        """What a plot is about."""
        names = [own.name for own in self.scene.meshes[self.object].model.materials] if self.object >= 0 else []
        part = names.index(self.part) if self.part and self.part in names else 0
        return Subject(self.object, part, self.light, self.tools.incidence)

    @property
    def compares_coarsely(self) -> bool:
        return wants_coarse_meshes(self.tools.choices, bool(self.document.lesson)) and bool(coarsening(self.scene))

    @property
    def is_annotated(self) -> bool:
        return self.tools.annotations and bool(self.scene.settings.annotations)

    def value(self, key: str) -> Any:
        return keys.value_at(self.scene.settings, key)

    def edit(self, changes: Mapping[str, Any], gesture: str | None = None) -> None:
        """A change that is not valid is reported, and leaves the scene as it was."""
        with self.reporting():
            changes = with_lamps(self.scene, changes)
            scene = self.scene.replace(changes).settled()
            is_only_moved = all(key.startswith(("camera", "lights")) for key in changes)
            if is_only_moved or _triangles_to_prepare(scene) <= QUICK_TRIANGLES or self.pipeline.is_prepared(scene):
                self._record(scene, gesture, self._is_work(changes))
            else:
                self.edit_slowly(changes, scene)

    def orbit(self, around: float, over: float) -> None:
        """`edit` without the checks, which are a good part of a frame and which no orbit can fail."""
        position = tuple(navigation.orbit(self.scene.camera, around, over)["camera.position"])
        camera = msgspec.structs.replace(self.scene.camera, position=position)
        self._record(self.scene.with_tables(camera=camera).settled(), "drag", is_work=False)

    def animate(self, changes: Mapping[str, Any]) -> None:
        """A change that is no step of its own to undo."""
        self.history.present = replace(self.document, scene=self.scene.replace(with_lamps(self.scene, changes)))

    def edit_slowly(self, changes: Mapping[str, Any], outcome: Scene | None = None) -> None:
        """For changes that read files or rebuild large meshes."""
        before, is_work = self.scene, self._is_work(changes)

        def finish(prepared: Scene) -> None:
            # The view or the lights may have moved meanwhile, so the changes go onto the newest settings.
            scene = self.scene.changed(changes, reusing=prepared).settled()
            self.notices.warn(warning for warning in scene.warnings if warning not in before.warnings)
            self._record(scene, None, is_work)
            if changes.get("camera.position", ()) is None:  # it has framed the objects anew
                self.history.present = replace(self.document, home=scene.camera)

        self.start("Working", lambda: self._prepared(outcome or before.replace(changes)), finish)

    def use_sky(self, name: str) -> None:
        """The first sky is put in sight too."""
        changes: dict[str, Any] = {"world.environment": name}
        if name == NO_MAP and self.value("world.background") == "environment":
            changes["world.background"] = None
        elif name != NO_MAP and not self.scene.environment:
            changes["world.background"] = "environment"
        (self.edit if name in (NO_MAP, *SKIES) else self.edit_slowly)(changes)

    def _offer_sky_alone(self) -> None:
        alone = {"lights": [], "display.encoding": "srgb", "display.tone_map": "filmic"}
        remedy = Remedy("Use it alone, tone mapped", partial(self.edit, alone | {"shading.energy_conserving": True}))
        self.notices.add("info", "The sky adds its light to that of the lights.", remedy)

    def can_trace(self, scene: Scene) -> bool:
        """If not yet, it sets about getting ready."""
        if scene.triangle_count <= QUICK_TRIANGLES:
            return True
        traced = scene.replace({"shading.method": "raytrace"})
        if not (ready := self.pipeline.is_prepared(traced)) and not self.loading:
            self.start("Working", lambda: self._prepared(traced), lambda _: None)
        return ready

    def _prepared(self, scene: Scene) -> Scene:
        self.pipeline.prepare(scene)
        return scene

    def _is_work(self, changes: Mapping[str, Any]) -> bool:
        return not self.in_action and not all(key.startswith("camera") for key in changes)

    def _record(self, scene: Scene, gesture: str | None, is_work: bool) -> None:
        if scene.environment and not (self.scene.environment or self.document.lesson) and scene.lights:
            self._offer_sky_alone()
        if scene != self.scene or scene.program != self.scene.program:
            self.history.record(
                replace(self.document, scene=scene, has_work=self.document.has_work or is_work), gesture
            )

    def step(self, through_history: Callable[[], None]) -> None:
        before = self.document
        self.circling.clear()
        through_history()
        if (before.source, before.step) != (self.document.source, self.document.step):
            self._take_up(before)

    def open(self, source: str, step: int = 1) -> None:
        before = self.document
        self.load(f"Opening {Path(source).name}", lambda: Document.read(source, step).keeping_program_of(before))

    def load(self, title: str, make: Callable[[], Document], afresh: bool = True) -> None:
        def work() -> Document:
            self._prepared((document := make()).scene)
            _ = document.hints  # so that they are known by the time it is shown
            return document

        self.start(title, work, lambda document: self.show(document, afresh))

    def show(self, document: Document, afresh: bool = True) -> None:
        before = self.document
        self.history.record(document)
        self.circling.clear()
        self.notices.shown.clear()
        self._advise()
        if afresh or document.current_step:
            self._take_up(before)

    def _advise(self) -> None:
        self.notices.warn(() if self.document.lesson and self.scene.program else self.scene.warnings)
        for hint in self.document.hints:
            self.notices.add("hint", hint.text, Remedy(hint.remedy, partial(self.edit_slowly, hint.changes)))

    def _take_up(self, before: Document | None) -> None:
        """A step of a lesson brings out its own tools, and puts them away again."""
        self.light = self.object = 0
        if not self.document.lesson or (before and not before.lesson):
            self.before_lessons = before if self.document.lesson else None
        if (step := self.document.current_step) or (before and before.current_step):
            self.tools, self.show_markers = Tools.for_step(step), step is None or View.of(step).markers
        elif self.tools.dock == "explain":
            self.tools.dock = None
        if step and step.words.solution:
            self.workbench.is_open = True

    def start(self, title: str, work: Callable[[], Any], then: Callable[[Any], None]) -> None:
        self.cancel_loading()
        self.loading = Loading(title, work, then)

    def cancel_loading(self) -> None:
        if self.loading:
            self.loading.cancel()
        self.loading = None

    def finish_loading(self) -> None:
        if (loading := self.loading) and loading.outcome.done():
            self.loading = None
            with self.reporting():
                loading.then(loading.outcome.result())

    def save(self, path: Path) -> None:
        with self.reporting():
            write_scene(self.scene, path)
            self.watcher.accept(path)
            if not self.document.lesson:
                before, saved = self.document.source, self.scene.settings
                self.history.amend(
                    lambda state: replace(state, source=str(path), saved=saved) if state.source == before else state
                )
                self.history.present = replace(self.document, home=self.scene.camera, changes={})
            self.notices.add("info", f"Saved {path}")

    def restore(self) -> None:
        if offer := self.offer:
            self.offer = None
            self.load(
                "Restoring",
                lambda: replace(Document.read(str(offer.file), 1), source=offer.source, saved=None, has_work=True),
            )

    def screenshot(self) -> None:
        if self.tools.layout != "single" or self.is_annotated:  # one picture would be only a part of what is shown
            self.tools.exporting = True
            return
        self.screenshots.take(self.scene)
        self.work_on_screenshots(_SCREENSHOT_PATIENCE)

    def work_on_screenshots(self, seconds: float) -> None:
        with self.reporting():
            self.screenshots.work(seconds)

    @contextmanager
    def reporting(self) -> Iterator[None]:
        """Whatever goes wrong inside costs only that piece of work."""
        try:
            yield
        except Exception as error:
            self.notices.add("error", cause_of(error))


def _triangles_to_prepare(scene: Scene) -> int:
    """Copies share their vertex arrays, but each has its own place in the tracer's hierarchy."""
    is_traced = method_of(scene.settings.shading).follows_rays
    return scene.triangle_count if is_traced else sum(mesh.model.triangle_count for mesh in set(scene.meshes))
