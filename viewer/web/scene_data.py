"""One picture's scene as the script takes it, in four groups that different controls change.

Numbers stand as the scene has them, in the world's units, so that a slider can simply overwrite one.
"""

import dataclasses
from collections.abc import Mapping
from typing import Any

import numpy as np
from msgspec.structs import replace

from viewer.geometry.vertices import flat_vertices, smooth_vertices
from viewer.render import resolve_pass
from viewer.render.frame.batches import Batch
from viewer.render.frame.instances import Instance
from viewer.render.frame.map_uniforms import maps_of
from viewer.render.frame.mistake_uniforms import switches
from viewer.render.frame.render_scene import RenderScene
from viewer.render.frame.sample_patterns import sample_offsets
from viewer.render.gl.includes import ShaderLibrary
from viewer.render.gl.programs import Variant
from viewer.render.raster.depth_pass import depth_variant
from viewer.render.raster.overlay_pass import LINES, line_sets
from viewer.render.raster.shading_pass import variant_for
from viewer.render.raytrace.packing import material_fields, material_texels, vertex_texels
from viewer.render.raytrace.tracer import trace_variant
from viewer.scene.lights.area import cell_places
from viewer.scene.materials.material import Material
from viewer.scene.mistakes.catalogue import IN_SHADING
from viewer.scene.placement import linear_map, translation
from viewer.scene.scene import Scene
from viewer.scene.settings.keys import as_data
from viewer.scene.settings.light_kinds import LIGHT_KINDS
from viewer.scene.settings.schema import Object, Terms, method_of
from viewer.scene.shader_overrides import shader_overrides
from viewer.scene.shown import as_shown
from viewer.web.pack import Json
from viewer.web.page_resources import PageHierarchy, PageMap, PageProgram, PageVertices

GROUPS = ("bodies", "lighting", "programs", "display")
_THIN_LINES = Variant(tuple(name for name in LINES.files if not name.endswith(".geom")))  # WebGL has no such stage


class SceneData:
    def __init__(self, library: ShaderLibrary, may_trace: bool, widest: Mapping[str, Any]) -> None:
        """`widest` has the changes that make the most demands on the shaders, of those that the controls allow."""
        self._library, self._may_trace, self._widest = library, may_trace, widest

    def of(self, group: str, scene: Scene) -> Json:
        return getattr(self, f"_{group}")(scene)

    def _widened(self, scene: Scene) -> RenderScene:
        return RenderScene(as_shown(scene.replace(self._widest) if self._widest else scene))

    def _bodies(self, scene: Scene) -> Json:
        pairs = zip(RenderScene(as_shown(scene)).instances, self._widened(scene).instances, strict=True)
        bodies = [self._body(instance, widened) for instance, widened in pairs]
        return {"objects": bodies[: len(scene.meshes)], "ground": bodies[len(scene.meshes) :]}

    def _body(self, instance: Instance, widened: Instance) -> Json:
        placed, mesh, name = instance.placed, instance.mesh, _mesh_name(instance.placed)
        arguments = widened.textured, widened.bumped
        return {
            "smooth": PageVertices(name, mesh, smooth_vertices, arguments),
            "flat": PageVertices(name, mesh, flat_vertices, arguments),
            "hierarchy": PageHierarchy(name, mesh) if self._may_trace else None,
            **{"origin": mesh.origin.tolist(), "extent": mesh.extent, "bounds": mesh.model.bounds.tolist()},
            # A matrix takes the place of scale and rotation.
            "first": linear_map(replace(placed, scale=(1, 1, 1), rotation=(0, 0, 0))).tolist(),
            **({} if placed.matrix else {"scale": placed.scale, "rotation": placed.rotation}),
            **{"position": translation(placed), "casts_shadow": placed.casts_shadow},
            "exact": placed.exact and placed.mesh == "sphere",
            "materials": [self._material(instance, material) for material in instance.materials],
        }

    def _material(self, instance: Instance, material: Material) -> Json:
        fields = material_fields(instance, dataclasses.replace(material, texture_scale=1, bump_strength=1), Terms())
        del fields["light_passed"]
        maps = {
            name: PageMap(found, name == "slope", self._library) for name, found in maps_of(material).items() if found
        }
        return {
            **fields,
            **{"material.grain": material.grain, "maps": maps},
            **{"texture_scale": material.texture_scale, "bump_strength": material.bump_strength},
            "has_soft_alpha": material.has_alpha and material.alpha_cutoff is None,
        }

    def _lighting(self, scene: Scene) -> Json:
        shown = as_shown(scene)
        settings = shown.settings
        cells = [cell_places(light.samples).tolist() for light in shown.lights]
        return {
            "lights": [
                as_data(light) | {"cells": places, "samples": None}
                for light, places in zip(shown.lights, cells, strict=True)
            ],
            **{"terms": as_data(settings.terms), "world": as_data(settings.world), "camera": as_data(shown.camera)},
            **{"offsets": sample_offsets(settings.output.samples).tolist(), "size": settings.output.size},
            "kinds": {name: dataclasses.asdict(kind) for name, kind in LIGHT_KINDS.items()},
            "bounces": settings.shading.bounces,
        }

    def _programs(self, scene: Scene) -> Json:
        settings, widened = as_shown(scene).settings, self._widened(scene)
        is_traced, conventions = method_of(settings.shading).follows_rays, settings.conventions
        own = RenderScene(scene).instances
        return {
            "bodies": [self._programs_of(scene, *pair) for pair in zip(own, widened.instances, strict=True)],
            "tracer": self._program(trace_variant(settings, widened)) if is_traced else None,
            "texels": {"vertex": vertex_texels(widened), "material": material_texels(widened)},
            "vertices": "flat" if settings.shading.interpolation == "flat" else "smooth",
            "uniforms": {
                **(switches(IN_SHADING, settings) if widened.is_mistaken else {}),
                "perspective_correct": settings.shading.perspective_correct,
                "unit_vertex_normals": conventions.unit_vertex_normals,
            },
            **{"is_mistaken": widened.is_mistaken, "long_normals": "long_normals" in shader_overrides(settings)},
            **{"pixel_offset": conventions.pixel_offset, "stops_all_light": conventions.glass_shadows == "full"},
            "flips": [-1 if name in settings.mistakes else 1 for name in ("mirrored", "upside-down")],
        }

    def _programs_of(self, scene: Scene, instance: Instance, widened: Instance) -> Json:
        settings, name = as_shown(scene).settings, _mesh_name(instance.placed)
        lines = [
            {"uniforms": uniforms, "vertices": PageVertices(name, instance.mesh, build, (argument,))}
            for uniforms, build, argument in line_sets(settings, instance)
        ]
        programs = {
            "depth": self._program(depth_variant(Batch([widened]))),
            "lines": self._program(_THIN_LINES),
            "overlays": lines,
        }
        if not method_of(settings.shading).follows_rays:
            programs["opaque"] = self._program(variant_for(settings, widened, False, {}))
            if any(material.is_blended for material in widened.materials):
                programs["blended"] = self._program(variant_for(settings, widened, True, {}))
        return programs

    def _display(self, scene: Scene) -> Json:
        variant, uniforms = resolve_pass.display_program(scene.settings)
        uniforms["ranks"] = np.ravel(uniforms["ranks"]).tolist()
        display = scene.settings.display
        cell = display.cell if display.dither in ("ordered", "halftone") else 1
        return {
            "program": self._program(variant),
            "uniforms": uniforms,
            "is_dithered": display.dither != "none",
            "cell": cell,
        }

    def _program(self, variant: Variant) -> PageProgram:
        return PageProgram(variant, self._library)


def _mesh_name(placed: Object) -> tuple[Any, ...]:
    return placed.mesh, placed.detail, placed.crease, placed.weighted_normals, placed.slice, placed.mark
