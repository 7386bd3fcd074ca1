from imgui_bundle import imgui

from viewer.scene.advice.no_effect import ignored_by_paths
from viewer.window import widgets
from viewer.window.panel.shading import conventions_section, mistakes_section
from viewer.window.state.session import Session
from viewer.window.widgets.controls import control


def draw(session: Session) -> None:
    settings = session.scene.settings
    control(session, "shading.interpolation", ignored_by_paths("shading.interpolation", settings))
    control(session, "shading.specular", "" if settings.terms.specular else "The specular term is switched off.")
    widgets.action_buttons(session, "ward", "fresnel")
    widgets.action_buttons(session, "energy", columns=1)
    no_difference = ""
    if settings.shading.interpolation == "flat":
        no_difference = "Flat shading interpolates nothing."
    elif not session.method.heeds("perspective_correct"):
        no_difference = "A ray finds its point in 3D."
    elif settings.camera.projection == "orthographic":
        no_difference = "Without perspective, the screen and 3D give the same result."
    control(session, "shading.perspective_correct", no_difference)
    control(session, "shading.bounces", "" if session.method.heeds("bounces") else "Only rays and paths bounce.")
    widgets.action_buttons(session, "path tracing", columns=1)
    control(session, "shading.paths", "" if session.method.heeds("paths") else "It is for path tracing.")
    if imgui.collapsing_header("Conventions"):
        conventions_section.draw(session)
    heading = f"Mistakes ({len(settings.mistakes)})" if settings.mistakes else "Mistakes"
    if imgui.collapsing_header(f"{heading}###Mistakes"):
        mistakes_section.draw(session)
