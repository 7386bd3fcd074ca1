from imgui_bundle import imgui

from viewer.scene.camera import navigation
from viewer.scene.camera.framing import view_height
from viewer.window import widgets
from viewer.window.state.session import Session
from viewer.window.widgets import controls
from viewer.window.widgets.controls import control


def draw(session: Session) -> None:
    session.shows_camera = True
    camera, step = session.scene.camera, session.scene.extent.radius / 100
    widgets.action_buttons(session, "reset view")
    imgui.same_line()
    with widgets.explained("Move the camera so that all the objects are in view."):
        if imgui.button("Frame objects", (-imgui.FLT_MIN, 0)):
            session.edit(dict.fromkeys(("camera.position", "camera.target", "camera.height")))

    edited, projection = controls.edited_value(session, "camera.projection", camera.projection)
    if edited:
        session.edit(navigation.switch_projection(camera, projection or "perspective"))
    parallel = camera.projection == "orthographic"
    control(session, "camera.fov", "An orthographic camera has a height instead." if parallel else "")
    no_height = "" if parallel else "A perspective camera has a field of view instead."
    edited, height = controls.edited_value(
        session, "camera.height", view_height(camera), no_height, step=view_height(camera) / 200
    )
    if edited:
        session.edit({"camera.height": height}, "camera.height")
    control(session, "camera.position", step=step)
    control(session, "camera.target", step=step)
    control(session, "camera.up")
    edited, near = controls.edited_value(session, "camera.near", camera.near or 0, step=step)
    if edited:
        session.edit({"camera.near": near if near and near > 0 else None}, "camera.near")
    widgets.action_buttons(session, "orbit left", "orbit right", "orbit up", "orbit down")
