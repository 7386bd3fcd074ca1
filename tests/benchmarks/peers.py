"""The same picture from shadeview and from its peers. Each imports only what it needs, when it is made.

Run as a program, one of them draws one picture and saves it: python peers.py NAME MESH COPIES OUT
"""

import math
import os
import sys

SIZE = 1280, 720
FOV = 40
BACKGROUND = 0.1, 0.1, 0.1
PAINT, AMBIENT, SPECULAR, SHININESS = (0.8, 0.4, 0.2), 0.2, 0.4, 40


def eye_at(frame):
    return 2.1 * math.sin(frame / 20), 1.9, 2.1 * math.cos(frame / 20)


def light_places(count):
    return [(4 * math.sin(n * 2.4 + 0.6), 4, 4 * math.cos(n * 2.4 + 0.6)) for n in range(count)]


def grid_places(copies):
    """Each copy's position, and the scale of them all. Together they cover what one alone does."""
    side = math.isqrt(copies)
    steps = [(2 * k + 1 - side) * 1.4 / side for k in range(side)]
    return [(x, 0, z) for x in steps for z in steps], 1 / side


def save_array(pixels, path):
    from PIL import Image

    Image.fromarray(pixels).save(path, compress_level=3)


def scene_tables(mesh, lights=1, samples=1, copies=1):
    places, scale = grid_places(copies)
    material = {"diffuse": list(PAINT), "specular": SPECULAR, "shininess": SHININESS}
    return {
        "camera": {"position": list(eye_at(0)), "target": [0, 0, 0], "fov": FOV},
        "world": {"ambient": AMBIENT, "background": list(BACKGROUND)},
        "output": {"size": list(SIZE), "samples": samples},
        "lights": [{"position": list(place), "intensity": 1 / lights} for place in light_places(lights)],
        "objects": [{"mesh": str(mesh), "position": list(at), "scale": scale, "material": material} for at in places],
    }


class Shadeview:
    save = staticmethod(save_array)

    def __init__(self, mesh, lights, samples=1, copies=1):
        import viewer

        self.scene = viewer.load("cube").replace(scene_tables(mesh, lights, samples, copies))
        self.renderer = viewer.Renderer()

    def draw(self, frame):
        return self.renderer.render(self.scene.replace({"camera.position": eye_at(frame)}))


class Vtk:
    """Copies are actors that share one mapper."""

    def __init__(self, mesh, lights, samples=1, copies=1):
        os.environ["VTK_DEFAULT_OPENGL_WINDOW"] = "vtkEGLRenderWindow"
        import vtkmodules.vtkRenderingOpenGL2  # noqa: F401 (registers the OpenGL classes)
        from vtkmodules import vtkRenderingCore as core
        from vtkmodules.vtkIOGeometry import vtkOBJReader

        reader, mapper, surface = vtkOBJReader(), core.vtkPolyDataMapper(), core.vtkProperty()
        reader.SetFileName(mesh)
        mapper.SetInputConnection(reader.GetOutputPort())
        surface.SetColor(PAINT)
        surface.SetSpecularColor(1, 1, 1)
        surface.SetAmbient(AMBIENT)
        surface.SetSpecular(SPECULAR)
        surface.SetSpecularPower(SHININESS)
        surface.SetInterpolationToPhong()
        self.renderer, self.window = core.vtkRenderer(), core.vtkRenderWindow()
        places, scale = grid_places(copies)
        for place in places:
            self.renderer.AddActor(core.vtkActor(mapper=mapper, property=surface, position=place, scale=(scale,) * 3))
        self.renderer.SetBackground(BACKGROUND)
        self.renderer.GetActiveCamera().SetViewAngle(FOV)
        for place in light_places(lights):
            self.renderer.AddLight(core.vtkLight(position=place, positional=True, cone_angle=90, intensity=1 / lights))
        self.window.SetOffScreenRendering(True)
        self.window.SetMultiSamples(samples if samples > 1 else 0)
        self.window.SetSize(*SIZE)
        self.window.AddRenderer(self.renderer)
        self.reader = core.vtkWindowToImageFilter(input=self.window, should_rerender=False, read_front_buffer=False)

    def draw(self, frame):
        self.renderer.GetActiveCamera().SetPosition(eye_at(frame))
        self.renderer.ResetCameraClippingRange()
        self.window.Render()
        self.reader.Modified()
        self.reader.Update()
        return self.reader.GetOutput()

    def save(self, image, path):
        from vtkmodules.vtkIOImage import vtkPNGWriter

        writer = vtkPNGWriter(file_name=path)
        writer.SetInputData(image)
        writer.Write()


class F3d:
    """It has only its own physically based shading."""

    def __init__(self, mesh, lights):
        import f3d

        f3d.Log.set_verbose_level(f3d.Log.VerboseLevel.ERROR)  # or its progress bar would land in the tables
        self.engine = f3d.Engine.create_egl()
        self.engine.options.update({"model.color.rgb": list(PAINT), "render.background.color": list(BACKGROUND)})
        self.engine.window.size = SIZE
        self.engine.scene.add(mesh)
        for place in light_places(lights):
            light = f3d.LightState()
            light.type, light.position, light.positional_light = f3d.LightType.SCENE_LIGHT, place, True
            light.direction, light.intensity = [-x for x in place], 3 / lights
            self.engine.scene.add_light(light)

    def draw(self, frame):
        camera = self.engine.window.camera
        camera.position, camera.focal_point, camera.view_up, camera.view_angle = (
            eye_at(frame),
            (0, 0, 0),
            (0, 1, 0),
            FOV,
        )
        return self.engine.window.render_to_image()

    def save(self, image, path):
        image.save(path)


class Pyrender:
    """It too has only physically based shading, and always takes four samples a pixel."""

    save = staticmethod(save_array)

    def __init__(self, mesh, lights):
        os.environ["PYOPENGL_PLATFORM"] = "egl"
        import numpy as np

        np.infty = np.inf
        import pyrender
        import trimesh

        self.scene = pyrender.Scene(bg_color=BACKGROUND, ambient_light=[AMBIENT] * 3)
        material = pyrender.MetallicRoughnessMaterial(
            baseColorFactor=[*PAINT, 1], metallicFactor=0, roughnessFactor=0.4
        )
        self.scene.add(pyrender.Mesh.from_trimesh(trimesh.load(mesh), material))
        for place in light_places(lights):
            self.scene.add(
                pyrender.PointLight(intensity=80 / lights), pose=trimesh.transformations.translation_matrix(place)
            )
        self.camera = self.scene.add(pyrender.PerspectiveCamera(math.radians(FOV)))
        self.renderer = pyrender.OffscreenRenderer(*SIZE)

    def draw(self, frame):
        import numpy as np
        from pyrr import matrix44

        self.scene.set_pose(
            self.camera, np.linalg.inv(matrix44.create_look_at(eye_at(frame), (0, 0, 0), (0, 1, 0), float)).T
        )
        return self.renderer.render(self.scene)[0]


class BareLoop:
    """The least that moderngl can do: one shader, no checks, and rear faces skipped on trust."""

    save = staticmethod(save_array)
    VERTEX = """#version 330 core
        uniform mat4 to_clip; in vec3 position; in vec3 normal; out vec3 P; out vec3 blend;
        void main() { P = position; blend = normal; gl_Position = to_clip * vec4(position, 1.0); }"""
    FRAGMENT = """#version 330 core
        uniform vec3 eye; uniform vec3 lights[COUNT]; in vec3 P; in vec3 blend; out vec4 color;
        void main() {
            vec3 N = normalize(blend), V = normalize(eye - P), I = AMBIENT * vec3PAINT;
            for (int i = 0; i < COUNT; i++) {
                vec3 L = normalize(lights[i] - P);
                float highlight = SPECULAR * pow(max(dot(V, reflect(-L, N)), 0.0), SHININESS);
                I += dot(N, L) > 0.0 ? (vec3PAINT * dot(N, L) + highlight) / COUNT : vec3(0.0);
            }
            color = vec4(I, 1.0);
        }"""

    def __init__(self, mesh, lights):
        from pathlib import Path

        import moderngl

        from viewer.formats.models.obj.obj_reader import read_obj
        from viewer.render.gl.context import headless_context

        model, context, fragment = read_obj(Path(mesh)), headless_context(), self.FRAGMENT
        for name, value in {
            "COUNT": lights,
            "AMBIENT": AMBIENT,
            "PAINT": PAINT,
            "SPECULAR": SPECULAR,
            "SHININESS": SHININESS,
        }.items():
            fragment = fragment.replace(name, str(value))
        self.program = context.program(vertex_shader=self.VERTEX, fragment_shader=fragment)
        self.program["lights"].value = light_places(lights) if lights > 1 else light_places(1)[0]
        tables = {"position": model.positions.astype("f4"), "normal": model.normals.values}
        content = [(context.buffer(values), "3f", name) for name, values in tables.items()]
        self.array = context.vertex_array(self.program, content, context.buffer(model.corners))
        self.target = context.simple_framebuffer(SIZE)
        self.target.use()
        context.enable(moderngl.DEPTH_TEST | moderngl.CULL_FACE)

    def draw(self, frame):
        import numpy as np
        from pyrr import matrix44

        look = matrix44.create_look_at(eye_at(frame), (0, 0, 0), (0, 1, 0), float)
        self.program["to_clip"].write(
            (look @ matrix44.create_perspective_projection(FOV, SIZE[0] / SIZE[1], 1, 5)).astype("f4").tobytes()
        )
        self.program["eye"].value = eye_at(frame)
        self.target.clear(*BACKGROUND, 1)
        self.array.render()
        return np.frombuffer(self.target.read(components=4), np.uint8).reshape(*SIZE[::-1], 4)[::-1]


PEERS = {"shadeview": Shadeview, "VTK": Vtk, "F3D": F3d, "pyrender": Pyrender, "bare loop": BareLoop}

if __name__ == "__main__":
    name, mesh, copies, out = sys.argv[1:]
    peer = PEERS[name](mesh, 1, **({"copies": int(copies)} if copies != "1" else {}))
    peer.save(peer.draw(0), out)
