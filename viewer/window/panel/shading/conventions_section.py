"""The small ways in which courses differ."""

from viewer.scene.settings.conventions import COURSE_TITLES, PRESET_KEY
from viewer.scene.settings.keys import course_of, setting_at
from viewer.scene.settings.specular_models import models_in_words
from viewer.window import widgets
from viewer.window.state.session import Session
from viewer.window.widgets.controls import control

_FOR_POWERS = f"It is for {models_in_words(lambda model: model.is_power, 'term', 'and')}."
_FOR_RASTER = "It is for the rasteriser."


def choose_course(session: Session) -> None:
    setting, course = setting_at(PRESET_KEY), course_of(session.scene.settings)
    with widgets.explained("Draw as a course's own program does."):
        widgets.label(setting.label)
        picked = widgets.choose(PRESET_KEY, COURSE_TITLES[course] if course else "custom", list(COURSE_TITLES.values()))
    if picked is not None:
        session.edit({PRESET_KEY: list(COURSE_TITLES)[picked]})


def draw(session: Session) -> None:
    shading, shadows, method = session.scene.settings.shading, session.scene.settings.terms.shadows, session.method
    per_pixel = "" if shading.interpolation == "phong" else "It is for Phong shading."
    on_screen = "Untick Interpolate in 3D first." if shading.perspective_correct else ""
    obstacles = {
        "highlight_behind": "" if session.specular_model.is_power else _FOR_POWERS,
        "clamp_vertices": "" if shading.interpolation == "gouraud" else "It is for Gouraud shading.",
        "unit_vertex_normals": per_pixel,
        "position_on_screen": per_pixel or (on_screen if method.heeds("position_on_screen") else _FOR_RASTER),
        "distant_viewer": "" if method.heeds("distant_viewer") else _FOR_RASTER,
        "pixel_offset": "",
        "glass": "" if method.heeds("glass") else "It is for ray tracing.",
        "glass_shadows": "" if shadows else "Shadows are switched off.",
        "cull_back_faces": "",
    }
    choose_course(session)
    for name, obstacle in obstacles.items():
        control(session, f"conventions.{name}", obstacle)
