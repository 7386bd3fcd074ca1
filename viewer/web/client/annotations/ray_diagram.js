// One ray and all that it leads to, in the order in which a tracer follows them: in the scene, and as a tree.
import { SHARED } from "../constants.js";
import { fixed, percent } from "../numbers.js";
import { placeOf } from "../scene/light_moves.js";
import { add, distance, minus, mix, times, unit } from "../vectors.js";
import { dotAt, note, path, tag } from "./shapes.js";

const [{ LEGEND, ESCAPE }, { RAY_INKS }] = [SHARED.ray_diagram, SHARED.palette];
const styleOf = (kind) => (kind === "shadow" ? "dashed" : "solid");

export function rayDiagram(scene, answers, start, direction, count, names) {
  const legs = answers.tree(start, direction).flatMap((ray) => legsOf(scene, answers, ray, names));
  const parts = legs.flatMap(({ kind, depth, foot, tip, outcome, lands }, k) => {
    if (!(k < count)) return []; // its line is kept blank, below, so that the tree does not move as it grows
    const ink = RAY_INKS[kind];
    return [
      path([foot, tip], ink, styleOf(kind), "head"),
      ...(lands ? [dotAt(tip, "text")] : []),
      tag(mix(foot, tip, kind === "shadow" ? 0.4 : 0.6), String(k + 1), ink, minus(tip, foot), true),
      note(`${k + 1}  ${outcome}`, ink, styleOf(kind), depth),
    ];
  });
  const blanks = legs.filter((_, k) => !(k < count)).map(() => note("", "text", null, 0));
  const kinds = Object.keys(LEGEND).filter((kind) => legs.some((leg) => leg.kind === kind));
  return [...parts, ...blanks, note(""), ...kinds.map((kind) => note(LEGEND[kind], RAY_INKS[kind], styleOf(kind)))];
}

function legsOf(scene, answers, ray, names) {
  const { kind, depth, start: foot, end, surface } = ray;
  const share = depth ? `  × ${fixed(ray.weight, 2)}` : "";
  if (!surface) {
    const tip = add(foot, times(unit(minus(end, foot)), scene.extent.radius * (depth ? ESCAPE : 2)));
    return [{ kind, depth, foot, tip, outcome: `background${share}` }];
  }
  const name = (surface.object === null ? "ground" : names[surface.object]) || surface.name;
  const lights = scene.given.terms.shadows && surface.transparency < 1 ? surface.sites[0].lights : [];
  const shadows = lights.map((light) => shadowLeg(scene, answers, ray, light));
  return [{ kind, depth, foot, tip: end, outcome: name + share, lands: true }, ...shadows];
}

function shadowLeg(scene, answers, { end: foot, depth }, { number, L, visibility }) {
  const blocker = visibility === 0 ? answers.hit(foot, L) : null;
  const tip = blocker?.point ?? add(foot, times(L, distance(placeOf(scene, scene.given.lights[number]), foot)));
  const outcome = { 0: "in shadow", 1: "lit" }[visibility] ?? `${percent(visibility)} lit`;
  return { kind: "shadow", depth: depth + 1, foot, tip, outcome, lands: Boolean(blocker) };
}
