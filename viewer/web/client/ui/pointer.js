// The mouse and fingers on the pictures.
import { AT_REST } from "../camera.js";
import { add, apply, clamp, minus, norm, range, times } from "../vectors.js";
import { byId } from "./elements.js";
import { draggedLight } from "./markers.js";

const POINT = "page.point";
const [DEGREES_A_PANE, CLICK_PIXELS] = [200, 5];

export function orbitBy(state, camera, { around = 0, over = 0, zoom = 1, shift = [0, 0] }) {
  const orbit = state.orbit ?? AT_REST;
  const moved = times(apply([-shift[0], shift[1], 0], camera.frame), camera.pixelSize(camera.distance));
  const [turned, raised] = [orbit.around + around, clamp(orbit.over + over, ...camera.overRange)];
  state.look({
    orbit: { around: turned, over: raised, zoom: clamp(orbit.zoom * zoom, 0.02, 50), shift: add(orbit.shift, moved) },
  });
}

// Of the figures that differ only in these controls, goes to the one whose point is nearest to the pointer.
function snapTo(state, pane, keys, pointOf, pointer) {
  const free = keys.filter((key) => state.step.figures.keys.includes(key));
  const spread = (all, key) =>
    all.flatMap((some) => range(state.step.controls[key].values.length).map((k) => ({ ...some, [key]: k })));
  let [best, nearest] = [null, Infinity];
  for (const notches of free.reduce(spread, [{}])) {
    const point = pointOf(state.entry(state.step.figures, notches));
    const gap = point ? norm(minus(pane.camera.toScreen(point), pointer)) : Infinity;
    if (gap < nearest) [best, nearest] = [notches, gap];
  }
  if (best) state.set(Object.fromEntries(free.map((key) => [key, state.step.controls[key].values[best[key]]])));
}

// What a drag from here moves, if it is not the camera.
function grabAt(state, pane, number, place, reach) {
  const handles = pane.shapes
    .filter((shape) => shape.handle)
    .map((shape) => ({ shape, at: pane.camera.toScreen(shape.dot) }));
  const gap = (each) => norm(minus(each.at, place));
  const [held] = [...handles, ...pane.markers].filter((each) => gap(each) < reach).sort((a, b) => gap(a) - gap(b));
  if (!held?.shape) return held && ((pointer) => state.set(draggedLight(held, pane.scene, pane.camera, pointer)));
  const isHeld = (shape) => String(shape.handle) === String(held.shape.handle);
  const same = (entry) => entry?.shapes[number].find(isHeld)?.dot;
  return (pointer) => snapTo(state, pane, held.shape.drags, same, pointer);
}

// `now` gives the present step's state and panes.
export function listenToPointer(now) {
  const [surface, fingers] = [byId("panes"), new Map()];
  let drag = null;
  const within = (pane, event) => [event.clientX - pane.rect.x, event.clientY - pane.rect.y];

  function aimMagnifier(event) {
    const { x, y, width, height } = surface.getBoundingClientRect();
    now().aimMagnifier([(event.clientX - x) / width, (event.clientY - y) / height]);
  }

  surface.addEventListener("pointerdown", (event) => {
    const { state, panes } = now();
    const number = Math.max(
      panes.all.findIndex((pane) => pane.frame.contains(event.target)),
      0,
    );
    const [pane, reach] = [panes.all[number], event.pointerType === "touch" ? 28 : 0.8 * panes.all[0].typeSize];
    surface.setPointerCapture(event.pointerId);
    fingers.set(event.pointerId, [event.clientX, event.clientY]);
    const isPlain = fingers.size === 1 && event.button === 0 && !event.shiftKey;
    drag = { pane, isPlain, travelled: 0, move: isPlain && grabAt(state, pane, number, within(pane, event), reach) };
    aimMagnifier(event);
  });

  surface.addEventListener("pointermove", (event) => {
    if (!drag || !fingers.has(event.pointerId)) return aimMagnifier(event);
    const [{ state }, { pane }] = [now(), drag];
    const [before, here] = [fingers.get(event.pointerId), [event.clientX, event.clientY]];
    const [step, other] = [minus(here, before), [...fingers].find(([id]) => id !== event.pointerId)?.[1]];
    fingers.set(event.pointerId, here);
    drag.travelled += norm(step);
    if (drag.travelled < CLICK_PIXELS) return undefined;
    if (drag.move) return drag.move(within(pane, event));
    if (other)
      return orbitBy(state, pane.camera, {
        zoom: norm(minus(before, other)) / (norm(minus(here, other)) || 1),
        shift: times(step, 0.5),
      });
    const [around, over] = times(step, DEGREES_A_PANE / Math.max(...pane.camera.size));
    return orbitBy(state, pane.camera, drag.isPlain ? { around: -around, over } : { shift: step });
  });

  for (const kind of ["pointerup", "pointercancel"]) {
    surface.addEventListener(kind, (event) => {
      const { state } = now();
      const isClick = kind === "pointerup" && drag?.isPlain && drag.travelled < CLICK_PIXELS;
      if (isClick && POINT in state.step.controls)
        snapTo(state, drag.pane, [POINT], (entry) => entry?.point, within(drag.pane, event));
      fingers.delete(event.pointerId);
      if (!fingers.size) drag = null;
      else if (drag) drag.isPlain = false;
    });
  }

  const zoom = (event) => {
    // In someone else's page, the wheel goes on scrolling that until the picture has been clicked.
    if (window !== window.top && !document.hasFocus()) return;
    event.preventDefault();
    orbitBy(now().state, now().panes.all[0].camera, {
      zoom: Math.exp(clamp(event.deltaY * (event.deltaMode ? 30 : 1), -200, 200) / 800),
    });
  };
  surface.addEventListener("wheel", zoom, { passive: false });
  surface.addEventListener("contextmenu", (event) => event.preventDefault());
}
