"""Binding a material's maps for a draw."""

from viewer.render.frame.instances import Instance
from viewer.render.frame.map_uniforms import alpha_values, map_layout, maps_of, slope_to_uv
from viewer.render.frame.render_scene import RenderScene
from viewer.render.gl.programs import Program
from viewer.render.gpu import Gpu
from viewer.scene.materials.material import Material

# Clear of the atlas, the peeled depths and the tracer's tables, which have units 4 to 12.
_UNITS = {"color": 1, "gloss": 2, "slope": 3, "glow": 14, "alpha": 15}


def load_maps(gpu: Gpu, render_scene: RenderScene) -> None:
    for material in render_scene.materials:
        for name, texture_map in maps_of(material).items():
            gpu.textures.get(texture_map, slopes=name == "slope")


def bind_maps(gpu: Gpu, program: Program, instance: Instance, material: Material) -> None:
    """Only those that the program reads."""
    for name, texture_map in maps_of(material).items():
        if program.has(f"{name}_map"):
            gpu.textures.get(texture_map, slopes=name == "slope").use(_UNITS[name])
            layout = map_layout(instance, material, texture_map)
            program.set({f"{name}_map": _UNITS[name], **{f"{name}_layout.{key}": layout[key] for key in layout}})
    program.set({"slope_to_uv": slope_to_uv(material), **alpha_values(material)})
