from pathlib import Path

from imgui_bundle import imgui

from viewer.geometry.shapes.built_in import BUILT_IN
from viewer.scene.placement import matrix_of, stretch, to_world, translation
from viewer.scene.settings.schema import Object
from viewer.support import limits
from viewer.window import widgets
from viewer.window.state.session import QUICK_TRIANGLES, Session
from viewer.window.widgets import controls, theme
from viewer.window.widgets.controls import control


def choose_object(session: Session, identity: str) -> None:
    objects = session.scene.settings.objects
    names = (f"{number}: {Path(placed.mesh).name}" for number, placed in enumerate(objects))  # only for an open list
    widgets.label("Object")
    if (
        picked := widgets.choose(identity, f"{session.object}: {Path(objects[session.object].mesh).name}", names)
    ) is not None:
        session.object = picked


def draw(session: Session) -> None:
    widgets.action_buttons(session, "wireframe", "normals")
    control(session, "overlays.triangles", "" if session.value("overlays.wireframe") else "The wireframe is off.")
    _draw_add_and_remove(session)
    if session.object < 0:
        return
    choose_object(session, "object")
    key = f"objects.{session.object}"
    _draw_mesh(session, key)
    widgets.action_buttons(session, "z up", "ground")
    _draw_placement(session, key)
    traced = session.method.heeds("exact") and session.value(f"{key}.mesh") == "sphere"
    control(session, f"{key}.exact", "" if traced else "It is for the built-in sphere, under ray tracing.")
    control(session, f"{key}.casts_shadow", "" if session.value("terms.shadows") else "Shadows are switched off.")
    model = session.scene.meshes[session.object].model
    widgets.paragraph(f"{len(model.sizes):,} polygons, {model.triangle_count:,} triangles")
    for warning in session.scene.warnings:
        widgets.paragraph(warning, theme.LEVELS["warning"])


def _draw_placement(session: Session, key: str) -> None:
    placed: Object = session.value(key)
    with widgets.explained("Place it with a matrix. Unticked, it keeps only its position and its size."):
        switched, _ = imgui.checkbox("Use a matrix", placed.matrix is not None)
    if switched and placed.matrix:
        session.edit({f"{key}.matrix": None, f"{key}.position": translation(placed), f"{key}.scale": stretch(placed)})
    elif switched:
        session.edit(
            {
                f"{key}.matrix": matrix_of(placed),
                **{f"{key}.{name}": None for name in ("scale", "rotation", "position")},
            }
        )
    elif placed.matrix:
        control(session, f"{key}.matrix", step=stretch(placed) / 200)
    else:
        control(session, f"{key}.position", step=session.scene.extent.radius / 100)
        control(session, f"{key}.rotation", step=0.5)
        control(session, f"{key}.scale", step=[abs(factor) / 200 for factor in placed.scale])


def _draw_add_and_remove(session: Session) -> None:
    width, count, extent = widgets.share_of_row(2), len(session.scene.meshes), session.scene.extent
    with widgets.explained("Add a sphere beside the others.", "The scene is full." if count >= limits.OBJECTS else ""):
        if imgui.button("Add object", (width, 0)):
            radius = extent.radius / 4
            place = extent.points[:, 0].max() + radius, extent.points[:, 1].min() + radius, extent.centre[2]
            session.edit({f"objects.{count}": {"scale": radius, "position": place} if count else {}})
            session.object = count
    imgui.same_line()
    with widgets.explained("", "" if count else "There are no objects."):
        if imgui.button("Remove object", (width, 0)):
            session.edit({f"objects.{session.object}": None})


def _draw_mesh(session: Session, key: str) -> None:
    placed: Object = session.value(key)
    mesh, built_in = session.scene.meshes[session.object], placed.mesh in BUILT_IN
    with widgets.explained("Put a built-in mesh in this object's place."):
        widgets.label("Mesh")
        picked = widgets.choose("mesh", Path(placed.mesh).name, list(BUILT_IN))
    if picked is not None:
        changes: dict[str, object] = {"mesh": list(BUILT_IN)[picked], "detail": None, "exact": None, "parts": []}
        if not built_in:  # a file may be in any units, and far from its origin
            size = mesh.extent / 2 * stretch(placed)
            changes |= {"matrix": None, "scale": size, "position": to_world(placed, mesh.origin)}
        session.edit({f"{key}.{name}": value for name, value in changes.items()})
        return

    detail = placed.detail or (BUILT_IN[placed.mesh][1] if built_in else 1)
    edited, detail = controls.edited_value(
        session, f"{key}.detail", detail, "" if built_in else "Only a built-in mesh can be divided."
    )
    if edited:
        session.edit({f"{key}.detail": detail}, "detail")

    given = "This mesh brings its own normals." if not mesh.computes_normals else ""
    for name in ("crease", "weighted_normals"):
        edited, value = controls.edited_value(session, f"{key}.{name}", getattr(placed, name), given)
        if edited and mesh.model.triangle_count <= QUICK_TRIANGLES:
            session.edit({f"{key}.{name}": value}, name if name == "crease" else None)
        elif edited:
            session.edit_slowly({f"{key}.{name}": value})
    if placed.drop_specks and controls.edited_value(session, f"{key}.drop_specks", True, "")[0]:
        session.edit_slowly({f"{key}.drop_specks": False})
