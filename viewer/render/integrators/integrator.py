"""What the pipeline asks of a way of drawing."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, ClassVar, Protocol

from viewer.render.frame.render_scene import RenderScene
from viewer.render.frame.samples import Sample
from viewer.render.frame.subframe import Subframe
from viewer.render.gl.canvas import Canvas, RenderTarget
from viewer.render.gpu import Gpu
from viewer.scene.scene import Scene
from viewer.scene.settings.methods import Method
from viewer.scene.settings.schema import Settings
from viewer.support.arrays import Floats

if TYPE_CHECKING:  # most runs explain nothing
    from viewer.render.explain.breakdown import RaySegment
    from viewer.scene.annotations.queries import RayHit


class Explainer(Protocol):
    """What an integrator makes of single rays in one scene. Points and directions are in the world."""

    def from_pixel(self, x: int, y: int, most: int) -> "list[RaySegment]":
        """The ray through a pixel's centre and those that it leads to. If there are too many, the strongest."""

    def through(self, point: Floats, most: int) -> "list[RaySegment]":
        """The same for the eye's ray towards a point, which need not be at a pixel's centre."""

    def from_point(self, start: Floats, direction: Floats, most: int) -> "list[RaySegment]": ...

    def first_hit(self, start: Floats, direction: Floats) -> "RayHit | None": ...


class Integrator(ABC):
    method: ClassVar[Method]  # it says which settings matter to this one, and what a picture costs

    def __init__(self, gpu: Gpu) -> None:
        self._gpu = gpu

    @abstractmethod
    def draw(self, subframe: Subframe, plan: Sequence[Sample], canvas: Canvas, target: RenderTarget) -> Iterator[float]:
        """Draws a subframe into the target. `plan` has all of the picture's samples.

        One that is not quick yields the share done between its draws. Other pictures may be drawn meanwhile.
        """

    @abstractmethod
    def explainer(self, scene: Scene, subframes: Sequence[Subframe]) -> Explainer:
        """`subframes` are those of the scene's whole picture, sampled at the pixels' centres."""

    @abstractmethod
    def prepare(self, render_scene: RenderScene, settings: Settings) -> None:
        """Does the slow part of a first picture ahead of time. It makes no OpenGL call, so any thread may."""

    @abstractmethod
    def is_prepared(self, render_scene: RenderScene, settings: Settings) -> bool: ...

    def needs_floats(self, subframe: Subframe) -> bool:
        """Whether it cannot draw straight to eight-bit pixels."""
        return subframe.render_scene.is_blended

    def release(self) -> None:  # noqa: B027
        """Frees what it has on the GPU of its own."""
