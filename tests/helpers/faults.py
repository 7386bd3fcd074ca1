"""Playing a driver that cannot compile one of the shaders."""

from viewer.formats.shader_folder import ShaderFolder


def break_shader(broken):
    original = ShaderFolder.find

    def find(self, name):
        path, text = original(self, name)
        return path, text + "\nnonsense\n" if name == broken else text

    ShaderFolder.find = find
