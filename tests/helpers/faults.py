"""Playing a driver that cannot compile one of the shaders, or is slow."""

from viewer.formats.shader_folder import ShaderFolder
from viewer.render.pipeline import Pipeline


def break_shader(broken):
    original = ShaderFolder.find

    def find(self, name):
        path, text = original(self, name)
        return path, text + "\nnonsense\n" if name == broken else text

    ShaderFolder.find = find


def stall_while(flag):
    """No picture gets past halfway for as long as this file is there."""
    original = Pipeline.accumulate

    def accumulate(*arguments):
        for done in original(*arguments):
            while done >= 0.5 and flag.exists():
                yield 0.5
            yield done

    Pipeline.accumulate = accumulate
