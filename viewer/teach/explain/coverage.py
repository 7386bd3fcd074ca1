"""Whether the shader that explains a pixel is the one that draws it."""

from pathlib import Path

from viewer.render.explain.probe import probe_variant
from viewer.render.frame.render_scene import RenderScene
from viewer.render.gl.includes import ShaderLibrary
from viewer.render.gl.programs import Variant
from viewer.render.raster.shading_pass import variant_for
from viewer.scene.scene import Scene
from viewer.scene.settings.schema import method_of
from viewer.scene.shown import as_shown
from viewer.support.errors import InputError

OWN_PROGRAM = "Your own shaders are drawing, and this is about the built-in ones."


class NotExplainedError(InputError):
    """What would be described is not what draws."""


def _edited_in(variant: Variant, library: ShaderLibrary) -> set[str]:
    files = {Path(file) for source in variant.sources(library).values() for file, _ in source.origins}
    return {
        file.relative_to(library.edited).as_posix()
        for file in files
        if library.edited and library.edited in file.parents
    }


def why_not_explained(library: ShaderLibrary, scene: Scene) -> str:
    """An explanation runs lighting.glsl and what that includes, but has a main() of its own."""
    if scene.settings.program.draws:
        return OWN_PROGRAM
    if not library.edits:
        return ""
    settings, render_scene = (shown := as_shown(scene)).settings, RenderScene(shown)
    if method_of(settings.shading).follows_paths:
        return ""  # it is explained by its own loop
    if method_of(settings.shading).follows_rays:
        from viewer.render.raytrace.tracer import trace_variant

        drawing = {trace_variant(settings, render_scene)}
    else:
        drawing = {variant_for(settings, batch.first, False, {}) for batch in render_scene.batches(True)}
    edited = set().union(*(_edited_in(variant, library) for variant in drawing))
    if not (missed := sorted(edited - _edited_in(probe_variant(settings, render_scene), library))):
        return ""
    return (
        f"This is drawn by your edited {' and '.join(missed)}, and shadeview can only work out what "
        "lighting.glsl does. To step through a whole shader of your own, open it with --program."
    )


def check_explained(library: ShaderLibrary, scene: Scene) -> None:
    if why := why_not_explained(library, scene):
        raise NotExplainedError(why)
