"""What the passes share: the context, and all that is kept in it from one picture to the next."""

from collections.abc import Sequence
from functools import cached_property
from typing import TYPE_CHECKING

import moderngl

from viewer.render.frame.batches import Batch
from viewer.render.frame.instances import Instance, vertex_builder
from viewer.render.frame.light_block import BLOCK, light_block, more_colors_block
from viewer.render.frame.render_scene import RenderScene
from viewer.render.frame.subframe import Subframe
from viewer.render.gl import driver
from viewer.render.gl.buffers import Drawable, MeshBuffers
from viewer.render.gl.canvas import CanvasPool, RenderTarget
from viewer.render.gl.includes import ShaderLibrary
from viewer.render.gl.programs import BLOCK_BINDINGS, Programs, Variant
from viewer.render.gl.textures import Textures
from viewer.scene.settings.schema import Light, Shading, Terms, shows_sky
from viewer.scene.shader_overrides import has_more_colors
from viewer.support import limits

if TYPE_CHECKING:
    from viewer.render.raytrace.scene_tables import SceneTables
    from viewer.render.sky.sky_textures import SkyTextures

COPY = Variant.on_screen("post/copy.frag")
WEIGHTED = Variant.on_screen("post/weighted.frag")
ADD = moderngl.ONE, moderngl.ONE
OVER = moderngl.ONE, moderngl.ONE_MINUS_SRC_ALPHA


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
        self._tables: SceneTables | None = None

    @property
    def tables(self) -> "SceneTables":
        """For whatever follows rays. They are imported when first used, which shortens the start of other runs."""
        if self._tables is None:
            from viewer.render.raytrace.scene_tables import SceneTables

            self._tables = SceneTables(self.context, self.info, self.programs, self.textures)
        return self._tables

    @cached_property
    def skies(self) -> "SkyTextures":
        from viewer.render.sky.sky_textures import SkyTextures

        return SkyTextures(self.context, self.programs)

    def reload_shaders(self, shaders: ShaderLibrary) -> None:
        self.meshes.forget_programs()
        self.programs.reload(shaders)
        self.textures.forget_patterns()
        if self._tables:
            self._tables.forget_maps()

    def let_go(self) -> None:
        """Before a framebuffer is released. moderngl would go on binding it again after its own work."""
        self._spare.use()

    def drawable(self, instance: Instance, shading: Shading) -> Drawable:
        return self.meshes.get(instance.mesh, vertex_builder(shading), instance.textured, instance.bumped)

    def prepare_meshes(self, render_scene: RenderScene, shading: Shading) -> None:
        """The slow part of `drawable`. It makes no OpenGL call."""
        for instance in render_scene.instances:
            self.meshes.prepare(instance.mesh, vertex_builder(shading), instance.textured, instance.bumped)
            _ = instance.mesh.is_solid

    def batches(self, render_scene: RenderScene) -> list[Batch]:
        """An edited shader may read the uniform `material` anywhere, so then copies must share their colours."""
        return render_scene.batches(colors_may_differ=self.programs.library.edited is None)

    def use_lights(self, lights: Sequence[Light], terms: Terms, render_scene: RenderScene) -> None:
        held = tuple(lights), terms, render_scene.centre.tobytes(), render_scene.scale, render_scene.is_mistaken
        if held != self._lights_held:
            self._lights.write(light_block(lights, terms, render_scene))
            if has_more_colors(lights):
                self._more_colors.write(more_colors_block(lights, terms, render_scene))
            self._lights_held = held
        self._more_colors.bind_to_uniform_block(BLOCK_BINDINGS["MoreColors"])
        self._lights.bind_to_uniform_block(BLOCK_BINDINGS["Lights"])

    def use_lighting(self, subframe: Subframe, lights: Sequence[Light] | None = None) -> None:
        """Its sky, and its sample's lights or these."""
        self.use_lights(
            subframe.sample.lights if lights is None else lights, subframe.settings.terms, subframe.render_scene
        )
        if subframe.environment:
            self.skies.use(subframe.environment, subframe.settings.shading)

    def clear(self, target: RenderTarget, subframe: Subframe) -> None:
        """To the subframe's background. The target is left in use."""
        target.framebuffer.use()
        target.framebuffer.clear(color=subframe.background)
        if subframe.environment and shows_sky(subframe.settings.world):
            self.skies.draw_backdrop(subframe.environment, subframe)

    def blend(
        self, texture: moderngl.Texture, into: moderngl.Framebuffer, factors: tuple[int, int], weight: int = 1
    ) -> None:
        into.use()
        self.context.enable_only(moderngl.BLEND)
        self.context.blend_func = factors
        texture.use(0)
        self.programs.cover_screen(COPY if weight == 1 else WEIGHTED, {"weight": weight})

    def release_unused(self) -> None:
        self.meshes.release_unused()
        self.textures.release_unused()

    def release(self) -> None:
        if self._tables:
            self._tables.release()
        if "skies" in vars(self):
            self.skies.release()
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
