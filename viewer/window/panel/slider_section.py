"""The sliders that a scene's annotations ask for."""

from imgui_bundle import imgui

from viewer.scene.annotations.calculator import number_at, slider_key
from viewer.scene.scene import Scene
from viewer.support.errors import InputError
from viewer.support.text import printable
from viewer.window import widgets
from viewer.window.state.session import Session


def sliders_of(scene: Scene) -> list[int]:
    return [number for number, each in enumerate(scene.settings.annotations) if each.slider is not None]


def draw(session: Session) -> None:
    for number in sliders_of(scene := session.scene):
        slider, key = scene.settings.annotations[number], slider_key(scene, number)
        try:
            value = float(number_at(scene, key)[0])
        except InputError:  # its light or object has been removed
            continue
        widgets.label(printable(slider.text or slider.slider or ""))
        form = "%d" if slider.whole else "%.0f" if slider.range[1] - slider.range[0] > 30 else "%.2f"
        span = (max(slider.range[0], -1e9), min(slider.range[1], 1e9)) if slider.whole else slider.range
        value = min(max(value, span[0]), span[1])
        edited, value = widgets.slider(f"##slider {slider.slider}", value, span, form, imgui.SliderFlags_.always_clamp)
        if edited:
            session.edit({key: value if slider.whole else float(f"{value:.6g}")}, gesture=key)
