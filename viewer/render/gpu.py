"""What the passes share: the context, and all that is kept in it from one picture to the next."""

from collections.abc import Callable, Sequence

import moderngl

from viewer.geometry.vertices import Vertices, flat_vertices, smooth_vertices
from viewer.render.frame.batches import Batch, batches_of
from viewer.render.frame.instances import Instance, RenderScene
from viewer.render.frame.light_block import BLOCK, light_block, more_colors_block
from viewer.render.gl import driver
from viewer.render.gl.buffers import Drawable, MeshBuffers
from viewer.render.gl.canvas import CanvasPool
from viewer.render.gl.glsl import ShaderLibrary
from viewer.render.gl.programs import BLOCK_BINDINGS, Programs, Variant
from viewer.render.gl.textures import Textures
from viewer.scene.settings.schema import Light, Shading, Terms
from viewer.scene.variations import has_more_colors
from viewer.support import limits

COPY = Variant.on_screen("post/copy.frag")
ADD = moderngl.ONE, moderngl.ONE
OVER = moderngl.ONE, moderngl.ONE_MINUS_SRC_ALPHA


def vertex_builder(shading: Shading) -> Callable[..., Vertices]:
    return flat_vertices if shading.interpolation == "flat" else smooth_vertices


class Gpu:
    def __init__(self, context: moderngl.Context, shaders: ShaderLibrary) -> None:
        self.context = context
        self.info = driver.set_up(context)
        self._spare = context.simple_framebuffer((1, 1))
        self.let_go()
        self.programs = Programs(context, shaders)
        self.canvases = CanvasPool(context, self.let_go)
        self.meshes = MeshBuffers(context)
        self.textures = Textures(context, self.programs, self.info["GL_MAX_TEXTURE_SIZE"])
        self.query = context.query(samples=True)  # moderngl cannot free a query, so there is only ever this one
        self._lights = context.buffer(reserve=BLOCK.itemsize, dynamic=True)
        self._more_colors = context.buffer(reserve=32 * limits.LIGHTS, dynamic=True)
        self._lights_held: object = None

    def let_go(self) -> None:
        """Before a framebuffer is released. moderngl would go on binding it again after its own work."""
        self._spare.use()

    def drawable(self, instance: Instance, shading: Shading) -> Drawable:
        return self.meshes.get(instance.mesh, vertex_builder(shading), instance.textured, instance.bumped)

    def batches(self, render_scene: RenderScene, singly: bool = False) -> list[Batch]:
        """An edited shader may read the uniform `material` anywhere, so then copies must share their colours."""
        if (key := ("batches", singly)) not in render_scene.kept:
            instances, is_plain = render_scene.instances, self.programs.library.edited is None
            render_scene.kept[key] = (
                [Batch([each]) for each in instances] if singly else batches_of(instances, is_plain)
            )
        return render_scene.kept[key]

    def use_lights(self, lights: Sequence[Light], terms: Terms, render_scene: RenderScene) -> None:
        held = tuple(lights), terms, render_scene.centre.tobytes(), render_scene.scale, render_scene.is_mistaken
        if held != self._lights_held:
            self._lights.write(light_block(lights, terms, render_scene))
            if has_more_colors(lights):
                self._more_colors.write(more_colors_block(lights, terms, render_scene))
            self._lights_held = held
        self._more_colors.bind_to_uniform_block(BLOCK_BINDINGS["MoreColors"])
        self._lights.bind_to_uniform_block(BLOCK_BINDINGS["Lights"])

    def blend(self, texture: moderngl.Texture, into: moderngl.Framebuffer, factors: tuple[int, int]) -> None:
        into.use()
        self.context.enable_only(moderngl.BLEND)
        self.context.blend_func = factors
        texture.use(0)
        self.programs.cover_screen(COPY, {})

    def release_unused(self) -> None:
        self.meshes.release_unused()
        self.textures.release_unused()

    def release(self) -> None:
        for resource in (
            self.canvases,
            self.meshes,
            self.textures,
            self.programs,
            self._lights,
            self._more_colors,
            self._spare,
        ):
            resource.release()
