"""Draws a scene with the driver's own fixed-function lighting: `python -m tests.helpers.fixed_function SEED… FILE`.

It needs a compatibility context, and so a process of its own.
"""

import ctypes
import os
import sys

os.environ |= {"PYOPENGL_PLATFORM": "egl", "EGL_PLATFORM": "surfaceless"}

import numpy as np
from OpenGL import EGL
from OpenGL import GL as gl

from tests.helpers.reference import body_of, unit
from tests.helpers.strategies import for_fixed_function


def open_context(width, height):
    display, config, count = EGL.eglGetDisplay(EGL.EGL_DEFAULT_DISPLAY), EGL.EGLConfig(), EGL.EGLint()
    EGL.eglInitialize(display, None, None)
    EGL.eglBindAPI(EGL.EGL_OPENGL_API)
    wanted = [EGL.EGL_SURFACE_TYPE, EGL.EGL_PBUFFER_BIT, EGL.EGL_RENDERABLE_TYPE, EGL.EGL_OPENGL_BIT]
    wanted += [EGL.EGL_RED_SIZE, 8, EGL.EGL_ALPHA_SIZE, 8, EGL.EGL_DEPTH_SIZE, 24, EGL.EGL_NONE]
    EGL.eglChooseConfig(display, wanted, ctypes.pointer(config), 1, ctypes.pointer(count))
    surface = EGL.eglCreatePbufferSurface(display, config, [EGL.EGL_WIDTH, width, EGL.EGL_HEIGHT, height, EGL.EGL_NONE])
    EGL.eglMakeCurrent(display, surface, surface, EGL.eglCreateContext(display, config, EGL.EGL_NO_CONTEXT, None))


def look(camera, aspect):
    gl.glMatrixMode(gl.GL_PROJECTION)
    gl.glLoadIdentity()
    if camera.projection == "orthographic":
        top, project = camera.height / 2, gl.glOrtho
    else:
        top, project = 0.5 * np.tan(np.radians(camera.fov / 2)), gl.glFrustum
    project(-top * aspect, top * aspect, -top, top, 0.5, 20)
    back = unit(np.subtract(camera.position, camera.target))
    right, view = unit(np.cross(camera.up, back)), np.eye(4)
    view[:3, :3] = right, np.cross(back, right), back
    gl.glMatrixMode(gl.GL_MODELVIEW)
    gl.glLoadMatrixd(view.T.copy())
    gl.glTranslated(*np.negative(camera.position))


def switch_on(name, light):
    gl.glEnable(name)
    place = (*np.negative(light.direction), 0) if light.kind == "directional" else (*light.position, 1)
    gl.glLightfv(name, gl.GL_POSITION, place)
    for key, color in [(gl.GL_AMBIENT, light.ambient), (gl.GL_DIFFUSE, light.color), (gl.GL_SPECULAR, light.specular)]:
        gl.glLightfv(name, key, (*np.multiply(color, light.intensity), 1))
    for number, coefficient in enumerate(light.attenuation):
        gl.glLightf(name, gl.GL_CONSTANT_ATTENUATION + number, coefficient)
    gl.glLightfv(name, gl.GL_SPOT_DIRECTION, light.direction)
    gl.glLightf(name, gl.GL_SPOT_CUTOFF, light.cutoff if light.kind == "spot" else 180)
    gl.glLightf(name, gl.GL_SPOT_EXPONENT, light.exponent)


def draw(scene):
    settings, (width, height) = scene.settings, scene.settings.output.size
    gl.glClearColor(*settings.world.background, 1)
    gl.glClear(gl.GL_COLOR_BUFFER_BIT | gl.GL_DEPTH_BUFFER_BIT)
    gl.glEnable(gl.GL_DEPTH_TEST)
    gl.glEnable(gl.GL_LIGHTING)
    look(settings.camera, width / height)
    gl.glLightModelfv(gl.GL_LIGHT_MODEL_AMBIENT, (*settings.world.ambient, 1))
    for number, light in enumerate(settings.lights):
        switch_on(gl.GL_LIGHT0 + number, light)
    for placed, mesh in scene.placed_meshes():
        for name in ("emission", "ambient", "diffuse", "specular"):
            gl.glMaterialfv(gl.GL_FRONT, getattr(gl, f"GL_{name.upper()}"), (*getattr(placed.material, name), 1))
        gl.glMaterialf(gl.GL_FRONT, gl.GL_SHININESS, placed.material.shininess)
        body = body_of(placed, mesh.model)
        gl.glBegin(gl.GL_TRIANGLES)
        for point, normal in zip(body.points.reshape(-1, 3), body.normals.reshape(-1, 3), strict=True):
            gl.glNormal3d(*normal)
            gl.glVertex3d(*point)
        gl.glEnd()
    pixels = gl.glReadPixels(0, 0, width, height, gl.GL_RGBA, gl.GL_UNSIGNED_BYTE)
    return np.frombuffer(pixels, np.uint8).reshape(height, width, 4)[::-1]


if __name__ == "__main__":
    scenes = [for_fixed_function(int(seed)) for seed in sys.argv[1:-1]]
    open_context(*scenes[0].settings.output.size)
    np.save(sys.argv[-1], [draw(scene) for scene in scenes])
