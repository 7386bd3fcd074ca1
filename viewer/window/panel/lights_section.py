from imgui_bundle import imgui

from viewer.scene.lights import falloff, lamps, light_moves
from viewer.scene.lights.rig import default_rig
from viewer.scene.settings.schema import Light, kind_of
from viewer.window import widgets
from viewer.window.panel.shading import sky_section
from viewer.window.state.session import Session
from viewer.window.widgets import controls
from viewer.window.widgets.controls import control


def draw(session: Session) -> None:
    is_used = session.value("terms.ambient") or session.method.follows_paths
    unused = "" if is_used else "The ambient term is switched off."
    control(session, "world.ambient", "The environment takes its place." if session.scene.environment else unused)
    sky_section.draw(session)
    widgets.action_buttons(session, "add light", "remove light", "circle light", "markers", "view from light")
    imgui.same_line()
    _draw_lamp_button(session)
    if session.scene.lights:
        widgets.label("Light")
        names = [
            f"{number}: {light.kind}" if light.enabled else f"{number}: {light.kind} (off)"
            for number, light in enumerate(session.scene.lights)
        ]
        if (picked := widgets.choose("light", names[session.light], names)) is not None:
            session.light = picked
        _draw_light(session, session.scene.lights[session.light], f"lights.{session.light}")
    with widgets.explained("Replace the lights with the default rig, fitted to the objects."):
        if imgui.button("Default lights", (-imgui.FLT_MIN, 0)):
            session.circling.clear()
            session.edit({"lights": default_rig(session.scene.extent)})


def _draw_lamp_button(session: Session) -> None:
    scene = session.scene
    light = scene.lights[session.light] if scene.lights else None
    obstacle = "" if light and kind_of(light).has_position else "It needs a light that has a position."
    if light and lamps.lamps_of(scene, light):
        obstacle = "This light has a lamp."
    with widgets.explained("Put a glowing sphere around this light, to make a lamp.", obstacle):
        if imgui.button("Add lamp", (-imgui.FLT_MIN, 0)) and light:
            session.edit(lamps.lamp_around(scene, light))


def _draw_light(session: Session, light: Light, key: str) -> None:
    scene, kind = session.scene, kind_of(light)
    edited, chosen = controls.edited_value(session, f"{key}.kind", light.kind)
    if edited:
        session.edit(light_moves.with_kind(scene, session.light, chosen or "point"))
    control(session, f"{key}.enabled")
    control(session, f"{key}.color")
    # The slider's range makes up for the falloff, so that it is useful in any units.
    distant = not kind.has_position
    fading = 1 if distant else falloff.divisor(light.attenuation, light_moves.reach(scene, light))
    control(session, f"{key}.intensity", slider=(0, min(float(f"{3 * fading:.1g}"), 1e30)))
    control(
        session,
        f"{key}.position",
        "A directional light has no position." if distant else "",
        step=scene.extent.radius / 100,
    )
    control(session, f"{key}.direction", "" if kind.has_direction else "A point light shines in every direction.")

    no_cone = "" if scene.settings.terms.spot else "Spot cones are switched off."
    no_cone = no_cone if kind.has_cone else "Only a spot light has a cone."
    for name in ("cutoff", "exponent"):
        control(session, f"{key}.{name}", no_cone)
    control(session, f"{key}.inner_cutoff", no_cone, unset=light.cutoff, slider=(0, light.cutoff))
    no_area = "" if kind.has_area else "Only an area light has a size."
    control(session, f"{key}.size", no_area, step=scene.extent.radius / 100)
    control(session, f"{key}.samples", no_area)
    no_falloff = "" if scene.settings.terms.attenuation else "Attenuation is switched off."
    _draw_falloff(session, light, key, "A directional light does not fade." if distant else no_falloff)
    control(session, f"{key}.ambient")
    control(session, f"{key}.specular", unset=light.color)


def _draw_falloff(session: Session, light: Light, key: str, obstacle: str) -> None:
    distance = light_moves.reach(session.scene, light)
    laws = falloff.laws(distance)
    with widgets.explained(
        "A named law of attenuation. The intensity changes with it, to keep the objects lit.", obstacle
    ):
        widgets.label("Law")
        picked = widgets.choose("falloff", falloff.law_of(light.attenuation), list(laws))
    if picked is not None:
        session.edit(light_moves.with_falloff(session.scene, session.light, list(laws.values())[picked]))
    divisor = falloff.divisor(light.attenuation, distance)
    control(session, f"{key}.attenuation", obstacle, step=[divisor / 200 / distance**power for power in range(3)])
