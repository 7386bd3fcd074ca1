"""The pass that draws the objects with a user's program."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from typing import Any

import moderngl
import numpy as np

from viewer.geometry.vertices import smooth_vertices
from viewer.glsl.inputs.feeds import Feed
from viewer.glsl.loops import unsure_stages
from viewer.glsl.source import Stage
from viewer.glsl.syntax.types import INT
from viewer.glsl.variants.uses import Constants
from viewer.render.frame.instances import Instance
from viewer.render.frame.map_uniforms import map_layout
from viewer.render.frame.subframe import Subframe
from viewer.render.gl.buffers import Drawable
from viewer.render.gl.textures import Form
from viewer.render.gpu import Gpu
from viewer.render.program.compiling import Compiled, as_stored
from viewer.render.program.texels import Texels
from viewer.render.raster.sides import each_side, sides_of
from viewer.scene.materials.material import Material
from viewer.scene.program.feeding import Feeder, follows_camera, follows_material, follows_object, model_matrix
from viewer.scene.program.surfaces import leading_map, map_for, paints_vertices, texel_for, vertex_arrays
from viewer.scene.program.user_program import UserProgram
from viewer.support import limits
from viewer.support.arrays import Floats


class ProgramPass:
    """For one subframe."""

    def __init__(self, gpu: Gpu, texels: Texels, subframe: Subframe) -> None:
        assert subframe.program is not None
        self.gpu, self.subframe, self._texels = gpu, subframe, texels
        self.program: UserProgram = subframe.program
        self.instances, view = subframe.render_scene.instances, subframe.view
        self.feeder = Feeder(
            self.program.feeds, subframe.settings, subframe.sample.lights, subframe.render_scene.extent, view.camera,
            subframe.tile.picture,
        )  # fmt: skip
        for material in subframe.render_scene.materials if self._samplers else ():
            for feed in self._samplers:  # since making a map may draw
                self._map(feed, material)

    def with_program(self, program: UserProgram) -> "ProgramPass":
        return ProgramPass(self.gpu, self._texels, replace(self.subframe, program=program))

    @cached_property
    def _samplers(self) -> list[Feed]:
        return [each for each in self.program.feeds.all if each.type.is_sampler]

    @cached_property
    def guarded(self) -> frozenset[Stage]:
        """The stages whose loops are not sure to end, with the numbers that they are now fed."""
        pair = self.program.pair
        if not pair.has_loops:
            return frozenset()
        counts = [each for each in self.program.feeds.all if each.type.is_scalar and each.role in (None, "light-count")]
        return unsure_stages(pair, tuple((each.written, float(self.feeder.numbers(each)[0])) for each in counts))

    @cached_property
    def constants(self) -> Constants:
        """The counts of lights, which the built-in shaders are compiled with too."""
        counts = (each for each in self.program.feeds.all if each.role == "light-count" and each.type == INT)
        return tuple((each.written, int(self.feeder.numbers(each)[0])) for each in counts)

    def _map(self, feed: Feed, material: Material) -> moderngl.Texture | None:
        if (found := map_for(feed.role, material)) is None:
            return None
        is_decoded = found.sampling.srgb and self.subframe.settings.display.encoding != "linear"
        form: Form = "normals" if feed.role == "normal-map" else "decoded" if is_decoded else "colors"
        return self.gpu.textures.in_form(found, form)

    def _placings(self) -> tuple[Floats, Floats, Floats]:
        """Each object's matrix; that which makes its mesh's own positions of ours; and that for its normals."""
        render_scene = self.subframe.render_scene
        if render_scene.placings is None:
            models = np.array([model_matrix(each.placed) for each in self.instances]).reshape(-1, 4, 4)
            own = np.array([np.diag([each.mesh.extent] * 3 + [1.0]) for each in self.instances]).reshape(-1, 4, 4)
            own[:, :3, 3] = np.reshape([each.mesh.origin for each in self.instances], (-1, 3))
            render_scene.placings = models, own, np.array([each.for_normals for each in self.instances])
        return render_scene.placings

    def drawable(self, instance: Instance) -> Drawable:
        return self.gpu.meshes.get(instance.mesh, smooth_vertices, *vertex_arrays(self.program.feeds))

    def draw(self, compiled: Compiled, may_cull: bool = True) -> None:
        for number, material in self.parts(compiled):
            self.draw_part(compiled, number, material, may_cull)

    def draw_part(self, compiled: Compiled, number: int, material: int, may_cull: bool) -> None:
        """Once it has been fed. A one-sided material is always culled."""
        drawable = self.drawable(instance := self.instances[number])
        sides = sides_of(instance, instance.materials[material], may_cull and self._hides_its_rear(instance))
        for _ in each_side(self.gpu.context, sides):
            drawable.draw(compiled, moderngl.TRIANGLES, *drawable.runs[material])

    def _hides_its_rear(self, instance: Instance) -> bool:
        subframe, is_whole = self.subframe, self.program.feeds.is_plain and not self.program.pair.may_leave_holes
        return (
            is_whole
            and subframe.view.is_clear_of_all
            and instance.mesh not in subframe.new_meshes
            and instance.mesh.is_solid
        )

    def parts(self, compiled: Compiled, only: tuple[int, int] | None = None) -> Iterator[tuple[int, int]]:
        """Feeds the program for each material of each object in turn, and yields the numbers of the two."""
        feeds, subframe, (models, own, for_normals) = self.program.feeds, self.subframe, self._placings()
        tile, flips = subframe.tile, subframe.view.flips
        corner = tile.corner[0], tile.picture[1] - tile.corner[1] - tile.size[1]
        compiled.set({"sv_crop": subframe.crop, "sv_corner": corner, "sv_stripe": max(tile.picture[1] / 60, 6)})
        of_objects, of_materials = {}, {}
        is_fed, compiled.fed_for = compiled.fed_for == (steady := self.feeder.steady), None
        for uniform, group in compiled.groups(feeds.all).items():
            if group[0].type.is_sampler:
                uniform.write(np.array([1 + self._samplers.index(each) for each in group], "i4").tobytes())
            elif any(map(follows_material, group)):
                of_materials[uniform] = group
            elif any(follows_object(each, feeds) for each in group):
                rows = (
                    np.broadcast_to(self.feeder.numbers(each, models), (len(models), each.type.size)) for each in group
                )
                of_objects[uniform] = as_stored(group[0], np.hstack(list(rows)))
            elif not is_fed or any(map(follows_camera, group)):
                uniform.write(
                    as_stored(group[0], np.concatenate([self.feeder.numbers(each) for each in group])).tobytes()
                )
        compiled.fed_for = steady
        ours = {"sv_to_object": (models @ own if feeds.is_baked else own).swapaxes(1, 2), "sv_for_normals": for_normals}
        of_objects |= {
            compiled.uniforms[name]: rows.astype("f4") for name, rows in ours.items() if name in compiled.uniforms
        }
        painted: object = None
        for number in only[:1] if only else range(len(self.instances)):
            instance = self.instances[number]
            for uniform, table in of_objects.items():
                uniform.write(table[number].tobytes())
            self.gpu.context.front_face = "cw" if instance.mirrored != (flips[0] != flips[1]) else "ccw"
            for k in only[1:] if only else range(len(instance.materials)):
                if painted != (painted := (id(instance.materials[k]), instance.mesh)):
                    self._paint(compiled, of_materials, instance, instance.materials[k])
                yield number, k

    def _paint(self, compiled: Compiled, groups: dict[Any, list[Feed]], instance: Instance, material: Material) -> None:
        feeds = self.program.feeds
        for uniform, group in groups.items():
            numbers = np.concatenate([self.feeder.numbers(each, material=material) for each in group])
            uniform.write(as_stored(group[0], numbers).tobytes())
        for unit, feed in enumerate(self._samplers[: limits.SAMPLERS], 1):
            if texture := self._map(feed, material):
                texture.use(unit)
            else:
                self._texels.use(feed.type.name, texel_for(feed, feeds, material), unit)
        if "sv_uv_turn" in compiled.uniforms:
            layout = map_layout(instance, material, leading_map(feeds, material))
            compiled.set({"sv_uv_turn": layout["scale_and_turn"], "sv_uv_offset": layout["offset"]})
        compiled.set({"sv_paint": (*material.diffuse, 1) if paints_vertices(feeds, instance.mesh) else (1, 1, 1, 1)})
