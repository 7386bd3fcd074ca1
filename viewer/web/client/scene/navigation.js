// Moving the camera. Each function gives another.
import { SHARED } from "../constants.js";
import { add, angleBetween, apply, axes, clamp, distance, minus, mix, times, turned, unit } from "../vectors.js";
import { isParallel, viewHeight } from "./viewport.js";

const { NEAREST_TO_POLE, CLOSEST, FARTHEST } = SHARED.navigation;

// Degrees around `up`, and towards it.
export function orbited(camera, around, over) {
  const offset = minus(camera.position, camera.target);
  const fromPole = angleBetween(offset, camera.up);
  const tilt = clamp(fromPole - over, NEAREST_TO_POLE, 180 - NEAREST_TO_POLE) - fromPole;
  const moved = turned(turned(offset, axes(offset, camera.up)[0], tilt), unit(camera.up), around);
  return { ...camera, position: add(camera.target, moved) };
}

// What lies at the target's depth follows the pointer exactly.
export function panned(camera, viewport, [right, down]) {
  const shift = times(apply([-right, down, 0], viewport.frame), viewport.pixelSize(viewport.distance));
  return { ...camera, position: add(camera.position, shift), target: add(camera.target, shift) };
}

// An orthographic eye stays put: coming closer would only cut into the objects.
export function zoomed(camera, radius, factor) {
  const size = isParallel(camera) ? viewHeight(camera) : distance(camera.position, camera.target);
  const wanted = clamp(size * factor, Math.min(CLOSEST * radius, size), Math.max(FARTHEST * radius, size));
  if (isParallel(camera)) return { ...camera, height: wanted };
  return { ...camera, position: mix(camera.target, camera.position, wanted / size) };
}
