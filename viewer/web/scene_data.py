"""One picture's scene as the script takes it.

The script changes `settings` itself. Meshes and shaders it only looks up, so each of those says which keys it follows.
"""

import dataclasses
from collections.abc import Collection, Iterator
from typing import Any, get_args

import numpy as np
from msgspec.structs import asdict, replace

from viewer.geometry.model import MAP_NAMES, FileMaterial
from viewer.geometry.shapes.color_solids import SOLIDS
from viewer.geometry.vertices import edge_lines, flat_vertices, normal_lines, smooth_vertices
from viewer.render import resolve_pass
from viewer.render.explain.probe import probe_variant
from viewer.render.explain.ray_tree import surface_name
from viewer.render.frame.batches import Batch
from viewer.render.frame.instances import Instance
from viewer.render.frame.map_uniforms import alpha_values, has_cover, maps_of
from viewer.render.frame.mistake_uniforms import switches
from viewer.render.frame.render_scene import RenderScene
from viewer.render.frame.sample_patterns import sample_offsets
from viewer.render.gl.includes import ShaderLibrary
from viewer.render.gl.programs import Variant
from viewer.render.pathtrace.path_pass import path_variant, record_variant
from viewer.render.raster.depth_pass import depth_variant
from viewer.render.raster.overlay_pass import normal_share
from viewer.render.raster.shading_pass import variant_for
from viewer.render.raytrace.packing import material_fields, material_texels, vertex_texels
from viewer.render.raytrace.tracer import trace_variant
from viewer.render.sky.sky_textures import BACKDROP, has_long_tails
from viewer.scene.annotations.script import script_of
from viewer.scene.in_effect import detail_of
from viewer.scene.materials.material import Material, layered_values
from viewer.scene.materials.metal import Reading, varying_coefficients
from viewer.scene.mistakes.catalogue import IN_SHADING
from viewer.scene.placement import linear_map, translation
from viewer.scene.program.surfaces import vertex_arrays
from viewer.scene.program.user_program import UserProgram
from viewer.scene.scene import Scene
from viewer.scene.settings.keys import as_data
from viewer.scene.settings.program_schema import Program
from viewer.scene.settings.schema import MaterialOverride, Object, Settings, Terms, method_of, shows_sky
from viewer.scene.shader_overrides import shader_overrides
from viewer.scene.shown import as_shown, without_paths
from viewer.scene.sky.environment import Environment
from viewer.teach.explain.coverage import why_not_explained
from viewer.teach.explain.equation import coefficient_of
from viewer.teach.plots.brdf_sampler import sampler_variant
from viewer.web.pack import Json, Pack
from viewer.web.page_resources import PageCorners, PageCover, PageHierarchy, PageMap, PageProgram, PageSky, PageVertices
from viewer.web.panel.variables import start_of
from viewer.web.shading.program_data import program_data, surface_data, with_inputs_of
from viewer.web.shading.widening import Widening

SETTINGS_KEYS = r"conventions\.preset"
BODY_KEYS = (
    r"shading\.show|objects\.\d+\.(detail|crease|weighted_normals|slice|mark|up|mend_materials|drop_specks"
    rf"|material\.({'|'.join(MAP_NAMES)}))"
)
PROGRAM_KEYS = (
    r"(shading|conventions)\.(?!bounces|show_light)\w+|terms\.(shadows|fresnel|specular)|objects\.\d+\.exact"
    r"|world\.environment"
)
DISPLAY_KEYS = r"display\.(encoding|channel|dither|cell|tone_map)|overlays\.clipping|output\.samples"


class SceneData:
    def __init__(self, pack: Pack, library: ShaderLibrary, keys: Collection[str], solution: UserProgram | None) -> None:
        """`keys` are those that the page can change. With a `solution`, the reader types the scene's own shader."""
        self._library, self._keys, self._widening = library, keys, Widening(keys)
        self._pack, self._solution = pack, solution

    def _own(self, scene: Scene) -> UserProgram | None:
        program = scene.program if scene.settings.program.draws else None
        return with_inputs_of(program, self._solution) if program and self._solution else program

    def settings(self, scene: Scene) -> Json:
        """With no file's name in them."""
        own = scene.settings.program
        shading = (as_shown(scene) if own.draws else scene).settings.shading
        data = as_data(replace(scene.settings, objects=(), annotations=(), program=Program(), shading=shading))
        text = scene.program.text.fragment.text if scene.program and self._solution else None
        objects = [_object(placed) for placed in scene.settings.objects]
        return data | {
            "world": data["world"] | {"environment": start_of(scene, "world.environment")},
            "objects": objects,
            "program": {"time": own.time, "show": own.show, "fragment": text},
            "annotations": [{"value": each.value} for each in scene.settings.annotations],
        }

    def bodies(self, scene: Scene) -> Json:
        """The objects' meshes and maps, and then the ground's if there can be one."""
        shown = as_shown(self._widening.with_ground(scene))
        own, widened = RenderScene(shown), self._widening.render_scene(scene)
        bodies = [self._body(scene, *pair) for pair in zip(own.instances, widened.instances, strict=True)]
        ground = [
            bodies.pop() | {"material": _numbers_in(each.placed.material)}
            for each in own.instances[len(scene.meshes) :]
        ]
        return {
            "objects": bodies,
            "ground": ground[0] if ground else None,
            "centre": own.centre if own.is_vast else None,
        }

    def _body(self, scene: Scene, instance: Instance, widened: Instance) -> Json:
        placed, mesh, settings, program = instance.placed, instance.mesh, scene.settings, self._own(scene)
        name = (
            placed.mesh,
            placed.detail,
            placed.crease,
            placed.weighted_normals,
            placed.slice,
            placed.mark,
            placed.drop_specks,
        )
        arguments = widened.textured, widened.bumped
        if program:
            arguments = tuple(map(max, arguments, vertex_arrays(program.feeds)))  # type: ignore[assignment]
        asks_for_corners = settings.annotations and script_of(settings.annotations).mentioned & {
            "corner",
            "corner_normal",
        }
        return {
            "smooth": PageVertices(name, mesh, smooth_vertices, arguments),
            "flat": PageVertices(name, mesh, flat_vertices, arguments),
            "hierarchy": PageHierarchy(name, mesh),
            "corners": PageCorners(name, mesh) if asks_for_corners else None,
            "lines": {use: PageVertices(name, mesh, build, (given,)) for use, build, given in self._lines(settings)},
            **{"origin": mesh.origin, "extent": mesh.extent, "bounds": mesh.model.bounds},
            # A matrix takes the place of scale, rotation and position.
            "first": linear_map(replace(placed, scale=(1, 1, 1), rotation=(0, 0, 0))),
            "translation": translation(placed) if placed.matrix else None,
            **{"is_sphere": placed.mesh == "sphere", "normal_share": normal_share(mesh)},
            "may_lie_back_to_back": mesh.may_lie_back_to_back,
            "color_model": SOLIDS[placed.mesh].model if placed.mesh in SOLIDS else None,
            "materials": [
                self._material(instance, own, material)
                | {
                    "name": surface_name(instance, k),
                    "own": program and surface_data(program, settings, instance, material, self._library),
                }
                for k, (own, material) in enumerate(zip(mesh.model.materials, instance.materials, strict=True))
            ],
        }

    def _lines(self, settings: Settings) -> Iterator[tuple[str, Any, bool]]:
        def may_be(value: bool, name: str) -> bool:
            return getattr(settings.overlays, name) == value or f"overlays.{name}" in self._keys

        for use, are_cut in (("edges", False), ("triangles", True)):
            if may_be(True, "wireframe") and may_be(are_cut, "triangles"):
                yield use, edge_lines, are_cut
        if may_be(True, "normals"):
            yield from (("smooth normals", normal_lines, False), ("flat normals", normal_lines, True))

    def _material(self, instance: Instance, own: FileMaterial, material: Material) -> Json:
        placed = instance.placed
        fields = material_fields(instance, dataclasses.replace(material, texture_scale=1, bump_strength=1), Terms())
        parts = tuple(replace(part, material=_maps_in(part.material)) for part in placed.parts)
        bare = replace(placed, material=_maps_in(placed.material), parts=parts)
        maps = {
            name: PageMap(found, "slopes" if name == "slope" else "colors", self._library)
            for name, found in maps_of(material).items()
            if found
        }
        return {
            "readings": {
                each: _reading(bare, own, each) for each in get_args(Reading) if own.metal or each == "classic"
            },
            "parts": [k for k, part in enumerate(placed.parts) if part.name == own.name][::-1],
            "uniforms": {name: value for name, value in fields.items() if not name.startswith("material.")}
            | (
                {
                    "metal.base": own.diffuse,
                    "metal.metallic": own.metal.metallic,
                    "metal.roughness": own.metal.roughness,
                }
                if own.metal
                else {}
            ),
            "maps": maps,
            "cover": PageCover(maps["alpha"], **alpha_values(material)) if has_cover(material) else None,
            "paint_glows": material.paint_glows,
            "has_soft_alpha": material.has_alpha and material.alpha_cutoff is None,
        }

    def programs(self, scene: Scene) -> Json:
        return self._programs(scene, self._widening.settings(scene))

    def _programs(self, scene: Scene, settings: Settings) -> Json:
        widened = self._widening.render_scene(scene)
        method, overrides = method_of(settings.shading), shader_overrides(settings)
        # A tree of rays among the annotations is traced, however the picture is drawn.
        has_tree = not method.follows_rays and any(each.rays for each in settings.annotations)
        program, unexplained = self._own(scene), why_not_explained(self._library, scene)
        is_typed = bool(scene.program and self._solution and scene.program.pair is not self._solution.pair)
        most_translucent = max(widened.materials, key=lambda material: material.translucency, default=None)
        return {
            "bodies": [self._programs_of(settings, instance) for instance in widened.instances],
            "tracer": self._tracer(settings, widened),
            "paths": self._paths(scene, settings, widened) if method.follows_paths else None,
            "sky": scene.environment and self._sky(scene.environment, settings),
            "own": program and program_data(self._pack, program, settings, is_typed),
            "unexplained": unexplained,
            "probe": None if method.follows_paths else self._program(probe_variant(settings, widened)),
            "sampler": most_translucent
            and self._program(sampler_variant(self._widening.given(scene), most_translucent)),
            "traced": self.programs(scene.replace({"shading.method": "raytrace"})) if has_tree else None,
            "texels": {"vertex": vertex_texels(widened), "material": material_texels(widened)},
            "uniforms": {
                **(switches(IN_SHADING, settings) if widened.is_mistaken else {}),
                "perspective_correct": settings.shading.perspective_correct or not method.heeds("perspective_correct"),
                "unit_vertex_normals": settings.conventions.unit_vertex_normals,
                "position_on_screen": "position_on_screen" in overrides,
            },
            **{"overrides": overrides, "is_mistaken": widened.is_mistaken, "coefficient": coefficient_of(settings)},
        }

    def _tracer(self, settings: Settings, widened: RenderScene) -> PageProgram | None:
        if (method := method_of(settings.shading)).follows_paths:
            return self._program(path_variant(settings, widened, self._library))
        return self._program(trace_variant(settings, widened)) if method.follows_rays else None

    def _paths(self, scene: Scene, settings: Settings, widened: RenderScene) -> Json:
        """What explains a pixel: its paths, and the ray tracer for the rest."""
        recorder = self._program(record_variant(settings, widened, self._library))
        return {"recorder": recorder, "without": self._programs(scene, without_paths(settings))}

    def _sky(self, sky: Environment, settings: Settings) -> Json:
        is_blurred = "sky" in shader_overrides(settings)
        return {
            "texels": PageSky(sky),
            "blurs": PageSky(sky, is_blurred, has_long_tails(settings.shading)) if is_blurred else None,
            "backdrop": self._program(BACKDROP) if shows_sky(settings.world) else None,
        }

    def _programs_of(self, settings: Settings, widened: Instance) -> Json:
        programs = {"depth": self._program(depth_variant(Batch([widened])))}
        if not method_of(settings.shading).follows_rays and not settings.program.draws:
            programs["opaque"] = self._program(variant_for(settings, widened, False, {}))
            if any(material.is_blended for material in widened.materials):
                programs["blended"] = self._program(variant_for(settings, widened, True, {}))
        return programs

    def display(self, scene: Scene) -> Json:
        display = replace(scene.settings.display, exposure=1) if "display.exposure" in self._keys else None
        variant, uniforms = resolve_pass.display_program(
            replace(scene.settings, display=display or scene.settings.display)
        )
        return {
            "program": self._program(variant),
            "uniforms": uniforms | {"ranks": np.asarray(uniforms["ranks"]).tolist()},
            "offsets": sample_offsets(scene.settings.output.samples),
        }

    def _program(self, variant: Variant) -> PageProgram:
        return PageProgram(variant, self._library)


def _reading(bare: Object, own: FileMaterial, reading: Reading) -> Json:
    """The numbers that a material has where the settings give none, and which of them its maps make vary."""
    values = layered_values(bare, own, reading, fill_ambient=False)
    numbers = {name: value for name, value in values.items() if name not in MAP_NAMES}
    return {"numbers": numbers, "varying": varying_coefficients(own, reading)}


def _object(placed: Object) -> Json:
    data = as_data(replace(placed, mesh="", material=MaterialOverride(), parts=()))
    parts = [{"material": _numbers_in(part.material)} for part in placed.parts]
    return data | {"detail": detail_of(placed), "material": _numbers_in(placed.material), "parts": parts}


def _numbers_in(material: MaterialOverride) -> Json:
    return {name: value for name, value in asdict(material).items() if value is not None and name not in MAP_NAMES}


def _maps_in(material: MaterialOverride) -> MaterialOverride:
    return MaterialOverride(**{name: getattr(material, name) for name in MAP_NAMES})
