"""The small ways in which courses differ."""

from viewer.scene.settings.conventions import COURSE_TITLES, PRESET_KEY
from viewer.scene.settings.keys import course_of, setting_at
from viewer.window import widgets
from viewer.window.state.session import Session
from viewer.window.widgets.controls import control


def choose_course(session: Session) -> None:
    setting, course = setting_at(PRESET_KEY), course_of(session.scene.settings)
    with widgets.explained("Draw as a course's own program does."):
        widgets.label(setting.label)
        picked = widgets.choose(PRESET_KEY, COURSE_TITLES[course] if course else "custom", list(COURSE_TITLES.values()))
    if picked is not None:
        session.edit({PRESET_KEY: list(COURSE_TITLES)[picked]})


def draw(session: Session) -> None:
    shading, shadows = session.scene.settings.shading, session.scene.settings.terms.shadows
    per_pixel = "It is for Phong shading." * (shading.interpolation != "phong")
    traced = "It is for the rasteriser." * (shading.method != "raster")
    obstacles = {
        "highlight_behind": "It is for Phong's term and Blinn's." * (shading.specular not in ("phong", "blinn")),
        "clamp_vertices": "It is for Gouraud shading." * (shading.interpolation != "gouraud"),
        "unit_vertex_normals": per_pixel,
        "position_on_screen": per_pixel or traced or "Untick Interpolate in 3D first." * shading.perspective_correct,
        "distant_viewer": traced,
        "pixel_offset": "",
        "glass": "It is for ray tracing." * (not traced),
        "glass_shadows": "Shadows are switched off." * (not shadows),
    }
    choose_course(session)
    for name, obstacle in obstacles.items():
        control(session, f"conventions.{name}", obstacle)
