"""Which integrator each value of `shading.method` stands for."""

from viewer.render.integrators.integrator import Integrator
from viewer.render.integrators.rasteriser import Rasteriser
from viewer.scene.settings.methods import MethodName


def integrator_class(method: MethodName) -> type[Integrator]:
    """All but the default are imported when first used, so that none of them slows the start."""
    match method:
        case "raster":
            return Rasteriser
        case "raytrace":
            from viewer.render.integrators.ray_tracer import RayTracer

            return RayTracer
        case "pathtrace":
            from viewer.render.integrators.path_tracer import PathTracer

            return PathTracer
