"""What a key means on this keyboard. GLFW names keys by their place on a US one."""

import glfw

_KEYPAD = {
    **{glfw.KEY_KP_0 + digit: glfw.KEY_0 + digit for digit in range(10)},
    **{glfw.KEY_KP_ADD: glfw.KEY_EQUAL, glfw.KEY_KP_SUBTRACT: glfw.KEY_MINUS},
}
_SIGNS = {"=": glfw.KEY_EQUAL, "+": glfw.KEY_EQUAL, "-": glfw.KEY_MINUS}
_PRINTING = [*map(ord, "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ',-./;=[\\]`"), glfw.KEY_WORLD_1, glfw.KEY_WORLD_2]


class KeyboardLayout:
    def __init__(self) -> None:
        self._held: dict[int, int] = {}

    def meaning(self, key: int, action: int, modifiers: int) -> int:
        """A key is released as what it was pressed as, even if Ctrl has come up meanwhile."""
        if action == glfw.PRESS:
            self._held[key] = _as_labelled(key, modifiers) if key in _PRINTING else _KEYPAD.get(key, key)
        return self._held.get(key, key)


def _as_labelled(key: int, modifiers: int) -> int:
    labels = {place: (glfw.get_key_name(place, 0) or "").upper() for place in _PRINTING}
    label = labels[key]
    if glfw.KEY_0 <= key <= glfw.KEY_9:
        if not modifiers & (glfw.MOD_CONTROL | glfw.MOD_SUPER):
            return key  # by its place, since on AZERTY digits need Shift
        # French has − on a digit's key. Swiss and Turkish have + and = over digits, where GLFW cannot see them.
        signs_are_shifted = not {"+", "="} & set(labels.values())
        return glfw.KEY_EQUAL if modifiers & glfw.MOD_SHIFT and signs_are_shifted else _SIGNS.get(label, key)
    if len(label) == 1 and label.isascii() and label.isalpha():
        return ord(label)
    # A letter or sign that the layout has nowhere keeps its US place, whatever Greek or Hebrew print there.
    return _SIGNS.get(label, glfw.KEY_UNKNOWN if chr(key) in labels.values() else key)
