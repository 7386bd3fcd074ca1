"""Binding a material's maps for a draw."""

from viewer.render.frame.instances import Instance
from viewer.render.frame.map_uniforms import alpha_values, has_cover, map_layout, maps_of, slope_to_uv
from viewer.render.frame.render_scene import RenderScene
from viewer.render.gl.programs import Program
from viewer.render.gpu import Gpu
from viewer.scene.materials.material import Material

# Clear of the atlas, the peeled depths and the sky, which have 4, 5, 13 and 14. Shadow maps, which read the alpha, may
# be drawn once the tracer's tables have taken 6 to 12.
_UNITS = {"color": 1, "gloss": 2, "slope": 3, "glow": 6, "metal": 7, "occlusion": 8, "cover": 9, "alpha": 15}


def load_maps(gpu: Gpu, render_scene: RenderScene) -> None:
    for material in render_scene.materials:
        for name, texture_map in maps_of(material).items():
            gpu.textures.get(texture_map, slopes=name == "slope")
        if material.alpha_texture:
            gpu.textures.cover(material.alpha_texture, **alpha_values(material))


def bind_maps(gpu: Gpu, program: Program, instance: Instance, material: Material) -> None:
    """Only those that the program reads."""
    for name, texture_map in maps_of(material).items():
        if program.has(f"{name}_map"):
            gpu.textures.get(texture_map, slopes=name == "slope").use(_UNITS[name])
            layout = map_layout(instance, material, texture_map)
            program.set({f"{name}_map": _UNITS[name], **{f"{name}_layout.{key}": layout[key] for key in layout}})
    if program.has("cover_map"):
        gpu.textures.cover(material.alpha_texture, **alpha_values(material)).use(_UNITS["cover"])
        program.set({"cover_map": _UNITS["cover"], "has_cover": has_cover(material)})
    program.set({"slope_to_uv": slope_to_uv(material), **alpha_values(material)})
