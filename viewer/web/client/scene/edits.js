// What else changes along with a control or a drag. An address has none of this: it means what `--set` means.
import { SHARED } from "../constants.js";
import { roundedTo } from "../numbers.js";
import { best, distance, same } from "../vectors.js";
import { keyed, splitKey } from "./keys.js";
import { withKind } from "./light_moves.js";

export function edited(state, changes) {
  const along = Object.entries(changes).map(([key, value]) => alongWith(state, key, value));
  const next = state.with(Object.assign({}, ...along, changes));
  const lamps = state.step.lamps.flatMap((own, number) => {
    const key = `lights.${number}.position`;
    return same(state.value(key), next.value(key)) ? [] : own.map((k) => [`objects.${k}.position`, next.value(key)]);
  });
  return lamps.length ? next.with(Object.fromEntries(lamps)) : next;
}

function alongWith(state, key, value) {
  const number = splitKey(key)[0].match(/^lights\.(\d+)\.kind$/)?.[1];
  if (number) return keyed(`lights.${number}`, withKind(state.sceneOf(), state.settings.lights[number], value));
  return key === "display.dither" ? withDither(state, value) : {};
}

// At 256 levels dithering cannot be seen, so choosing one goes down to two, and choosing none goes back.
function withDither(state, dither) {
  const { cell, levels } = state.settings.display;
  const sizes = SHARED.dither.CELL_SIZES[dither] ?? [cell];
  const changes = { "display.cell": best(sizes, (size) => -Math.abs(size - cell)) };
  if (dither !== "none" && levels === 256) changes["display.levels"] = 2;
  if (dither === "none" && levels === 2) changes["display.levels"] = state.unchanged.display.levels;
  return changes;
}

// A place with no more digits than a hand can mean, so that its boxes and the address are short.
export const tidy = (point, size) => point.map((x) => roundedTo(x, size / 1e4));

export function cameraChanges(before, after) {
  const size = distance(after.position, after.target) / 10;
  const tidied = (name) => (same(before[name], after[name]) ? after[name] : tidy(after[name], size));
  const changes = keyed("camera", { ...after, position: tidied("position"), target: tidied("target") });
  return { ...changes, "page.from_light": false };
}
