"""A point that was clicked. It stays on the surface while the camera moves, and is explained as it is seen now."""

from dataclasses import dataclass

from msgspec.structs import replace

from viewer.render.explain.breakdown import Explanation
from viewer.render.pipeline import Pipeline
from viewer.scene.scene import Scene
from viewer.scene.settings.schema import Camera
from viewer.teach.explain.pixel import MOST_RAYS, explain, explain_point


@dataclass(frozen=True)
class Pin:
    """The pixel and the camera of the click. It is on whatever that pixel would show, if the objects change."""

    camera: Camera
    size: tuple[int, int]
    pixel: tuple[int, int]
    pane: int = 0
    held: Camera | None = None  # V points to this eye, while the camera looks at the vectors from elsewhere

    def explained(self, pipeline: Pipeline, scene: Scene, most_rays: int = MOST_RAYS) -> Explanation | None:
        """None if the eye cannot see the point."""
        clicked = scene.with_tables(camera=self.camera, output=replace(scene.settings.output, size=self.size))
        eye = self.held or scene.camera
        if (
            is_same_eye(eye, self.camera)
            or not (first := pipeline.explainer(clicked).from_pixel(*self.pixel, 1)[0]).surface
        ):
            return explain(pipeline, clicked, *self.pixel, most_rays)
        return explain_point(pipeline, scene.with_tables(camera=eye), first.end, most_rays)


def is_same_eye(a: Camera, b: Camera) -> bool:
    return (a.position, a.target, a.projection) == (b.position, b.target, b.projection)
