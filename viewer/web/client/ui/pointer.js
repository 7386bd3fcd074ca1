// The mouse and fingers on the pictures.
import { pictureIn } from "../figures.js";
import { tidy } from "../scene/edits.js";
import { keyed } from "../scene/keys.js";
import { dragged } from "../scene/light_moves.js";
import { orbited, panned, zoomed } from "../scene/navigation.js";
import { add, best, clamp, distance, minus, norm, times } from "../vectors.js";
import { explainAt } from "./clicking.js";
import { byId } from "./elements.js";
import { hint } from "./notices.js";

const [DEGREES_A_PANE, CLICK_PIXELS, FINGER_REACH] = [200, 5, 28];
// In someone else's page, the wheel and one finger go on scrolling that, as they do over a map.
const IS_EMBEDDED = window !== window.top;

// What a drag from here moves, if it is not the camera. It is a function of the pointer's place.
function grabAt(app, pane, place, reach) {
  const moveLight =
    ({ number }) =>
    (pointer) => {
      const scene = app.state.sceneOf(pane.plan);
      const changes = Object.entries(dragged(scene, scene.given.lights[number], pane.viewport, pointer));
      const tidied = changes.map(([name, value]) => [
        name,
        tidy(value, name === "position" ? 10 * scene.extent.radius : 10),
      ]);
      app.edit(keyed(`lights.${number}`, Object.fromEntries(tidied)));
    };
  const moveHandle =
    ({ handle }) =>
    (pointer) =>
      app.edit(() => app.live.dragged(app.state, pane, handle, pointer));
  const moveEnd = (end) => (pointer) => {
    const [corner, size] = pictureIn(pane);
    const shares = tidy(
      pointer.map((x, k) => clamp((x - corner[k]) / size[k], 0, 1)),
      10,
    );
    app.edit({ [`page.line.${2 * end}`]: shares[0], [`page.line.${2 * end + 1}`]: shares[1] });
  };
  const held = best(
    [
      ...pane.handles.map((shape) => ({ at: pane.viewport.toScreen(shape.point), move: moveHandle(shape) })),
      ...pane.lineEnds.map((at, end) => ({ at, move: moveEnd(end) })),
      ...pane.markers.map((marker) => ({ at: marker.at, move: moveLight(marker) })),
    ],
    ({ at }) => -distance(at, place),
  );
  return held && distance(held.at, place) < reach && ((pointer) => held.move(add(pointer, minus(held.at, place))));
}

export function listenToPointer(app) {
  const [surface, fingers] = [byId("panes"), new Map()];
  let drag = null;
  surface.classList.toggle("is-embedded", IS_EMBEDDED);

  function within(box, event) {
    const { x, y } = box.getBoundingClientRect();
    return [event.clientX - x, event.clientY - y];
  }

  function aimMagnifier(event) {
    const [x, y] = within(surface, event);
    app.aimMagnifier([x / surface.clientWidth, y / surface.clientHeight]);
  }

  surface.addEventListener("pointerdown", (event) => {
    const pane = drag?.pane ?? app.panes.all.find(({ frame }) => frame.contains(event.target));
    if (!pane?.handles || !app.live) return;
    const isTouch = event.pointerType === "touch";
    surface.setPointerCapture(event.pointerId);
    fingers.set(event.pointerId, [event.clientX, event.clientY]);
    const isPlain = fingers.size === 1 && event.button === 0 && !event.shiftKey;
    const move = isPlain && grabAt(app, pane, within(pane.frame, event), isTouch ? FINGER_REACH : 0.8 * pane.typeSize);
    drag = { pane, isPlain, move, travelled: 0, mayScroll: IS_EMBEDDED && isTouch && isPlain && !move };
    aimMagnifier(event);
  });

  // Otherwise the browser takes the fingers for scrolling.
  for (const kind of ["touchstart", "touchmove"]) {
    const keep = (event) => IS_EMBEDDED && drag && !drag.mayScroll && event.cancelable && event.preventDefault();
    surface.addEventListener(kind, keep, { passive: false });
  }

  surface.addEventListener("pointermove", (event) => {
    if (!drag || !fingers.has(event.pointerId)) return aimMagnifier(event);
    const [{ pane }, before, here] = [drag, fingers.get(event.pointerId), [event.clientX, event.clientY]];
    const [step, other] = [minus(here, before), [...fingers].find(([id]) => id !== event.pointerId)?.[1]];
    fingers.set(event.pointerId, here);
    drag.travelled += norm(step);
    if (drag.travelled < CLICK_PIXELS || drag.mayScroll) return undefined;
    if (drag.move) return drag.move(within(pane.frame, event));
    const orbit = (camera, by) =>
      orbited(camera, ...times([-by[0], by[1]], DEGREES_A_PANE / Math.max(...pane.viewport.size)));
    return app.moveCamera((camera, radius) => {
      if (!other) return drag.isPlain ? orbit(camera, step) : panned(camera, pane.viewport, step);
      const nearer = zoomed(camera, radius, distance(before, other) / (distance(here, other) || 1));
      return IS_EMBEDDED ? orbit(nearer, times(step, 0.5)) : panned(nearer, pane.viewport, times(step, 0.5));
    });
  });

  for (const kind of ["pointerup", "pointercancel"]) {
    surface.addEventListener(kind, (event) => {
      if (kind === "pointercancel" && drag?.mayScroll) hint("Use two fingers to turn the picture.");
      if (kind === "pointerup" && drag?.isPlain && !drag.move && drag.travelled < CLICK_PIXELS) {
        explainAt(app, drag.pane, [within(drag.pane.frame, event)]);
      }
      fingers.delete(event.pointerId);
      drag = fingers.size ? drag : null;
    });
  }

  function zoom(event) {
    if (IS_EMBEDDED && !event.ctrlKey && !event.metaKey)
      return app.live && hint("Hold Ctrl or ⌘ and scroll to zoom the picture.");
    event.preventDefault();
    const factor = Math.exp(clamp(event.deltaY * (event.deltaMode ? 30 : 1), -200, 200) / 800);
    return app.moveCamera((camera, radius) => zoomed(camera, radius, factor));
  }
  surface.addEventListener("wheel", zoom, { passive: false });
  surface.addEventListener("contextmenu", (event) => event.preventDefault());
}
