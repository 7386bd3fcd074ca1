"""Scenes that keep changing, and a count of what the driver holds."""

import ctypes

import viewer

PERIOD = 36


def changing_scenes(count):
    """No two are alike, but the features that they use come round again every PERIOD."""
    scene = viewer.load("torus")
    for number in range(count):
        turn = number % PERIOD
        yield scene.replace(
            {
                "objects.0": {"mesh": "torus", "detail": 4 + turn, "rotation": [number * 0.1, 0, 0]},
                "objects.0.material": {
                    "transparency": 0.4 * (turn % 4 == 1),
                    "texture": "checker" if turn % 9 == 2 else None,
                },
                "lights": [{"position": [2, 3 + number / 1000, 4]}],
                "shading.interpolation": ("flat", "gouraud", "phong")[turn % 3],
                "shading.method": "raytrace" if turn % 12 == 5 else "raster",
                "terms.shadows": turn % 18 == 7,
                "display.levels": 256 if turn % 6 else 4,
                "output": {"size": [20 + turn, 16], "samples": 1 + turn % 2},
            }
        )


def opengl_objects(renderer, names=2**17):
    """Asked of the driver, name by name, so that one that Python has lost track of still counts."""
    library = ctypes.CDLL("libEGL.so.1")
    library.eglGetProcAddress.restype = ctypes.c_void_p
    kinds = (b"Buffer", b"Texture", b"Framebuffer", b"Renderbuffer", b"VertexArray", b"Program", b"Query")
    tests = [
        ctypes.CFUNCTYPE(ctypes.c_bool, ctypes.c_uint)(library.eglGetProcAddress(b"glIs" + kind)) for kind in kinds
    ]
    return renderer._thread.run(lambda _: sum(exists(name) for exists in tests for name in range(1, names)))
