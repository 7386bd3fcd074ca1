"""What the passes share: the context, and all that is kept in it from one picture to the next."""

import moderngl

from viewer.render.buffers import MeshBuffers
from viewer.render.programs import Programs
from viewer.render.textures import Textures


class Gpu:
    def __init__(self, context: moderngl.Context) -> None:
        self.context = context
        self.programs = Programs(context)
        self.meshes = MeshBuffers(context)
        self.textures = Textures(context)

    def release_unused(self) -> None:
        self.meshes.release_unused()
        self.textures.release_unused()

    def release(self) -> None:
        self.meshes.release()
        self.textures.release()
        self.programs.release()
