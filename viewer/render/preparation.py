"""The slow work that comes before a large scene's first picture, so that the window can do it on another thread."""

from viewer.render.frame.instances import RenderScene
from viewer.render.gpu import vertex_builder
from viewer.render.pipeline import Pipeline
from viewer.scene.scene import Scene
from viewer.scene.shown import as_shown


def prepare(pipeline: Pipeline, scene: Scene) -> None:
    """Works out the vertex arrays and the bounding volume hierarchy. It makes no OpenGL call."""
    render_scene, shading = RenderScene(as_shown(scene)), scene.settings.shading
    if shading.method == "raytrace":
        pipeline.tracer.tables.prepare(render_scene, scene.settings)
    for instance in render_scene.instances:
        pipeline.gpu.meshes.prepare(instance.mesh, vertex_builder(shading), instance.textured, instance.bumped)
        _ = instance.mesh.is_solid


def is_prepared(pipeline: Pipeline, scene: Scene) -> bool:
    scene, shading = as_shown(scene), scene.settings.shading
    render_scene = (
        pipeline.last_drawn if pipeline.last_drawn and pipeline.last_drawn.holds(scene) else RenderScene(scene)
    )
    if shading.method == "raytrace":
        return pipeline.tracer.tables.is_ready(render_scene)
    meshes, build = pipeline.gpu.meshes, vertex_builder(shading)
    return all(meshes.is_ready(each.mesh, build, each.textured, each.bumped) for each in render_scene.instances)
