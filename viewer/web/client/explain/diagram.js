// An explanation's vectors and rays as marks: on the picture, and large from the side. `size` is that of the type.
import { SHARED } from "../constants.js";
import { Labeller } from "../drawing/labelling.js";
import { CIRCLE, arrow, circle, stroke } from "../drawing/marks.js";
import { clippedLine } from "../drawing/outlines.js";
import { fixed } from "../numbers.js";
import { isParallel } from "../scene/viewport.js";
import { add, angleBetween, apply, axes, cross, distance, dot, least, minus, mix, most } from "../vectors.js";
import { spaced, times, total, transposed, unit } from "../vectors.js";

const { ANGLES, PATCH, STEEPEST_VIEW, EYE } = SHARED.diagram;

// Those that the equation uses. With `bothModels`, a highlight has Phong's R and Blinn's H.
function vectorsOf({ point, light, terms, model }, bothModels) {
  if (!light) return { N: point.N };
  const names = terms.includes("specular") ? `NLV${bothModels ? "RH" : model.vector}` : "NL";
  return Object.fromEntries([...names].map((name) => [name, point[name] ?? light[name]]));
}

const patchAround = (normal) => CIRCLE.map((place) => apply(times(place, PATCH), axes(normal, [0, 1, 0])));

// With N upright and L on the left, from where the angles are least foreshortened.
export function sideView(focus, room, size, bothModels) {
  const arms = vectorsOf(focus, bothModels);
  const [normal, plane] = [arms.N, axes(arms.N, [0, 1, 0])];
  const flat = Object.values(arms).map((arm) => [dot(arm, plane[0]), dot(arm, plane[1])]);
  // The arms' principal axis in the surface's plane, and their spread across it.
  const moment = (j, k) => total(flat.map((arm) => arm[j] * arm[k]));
  const turn = Math.atan2(2 * moment(0, 1), moment(0, 0) - moment(1, 1)) / 2;
  const spread = Math.hypot(...flat.map(([x, y]) => y * Math.cos(turn) - x * Math.sin(turn)));
  const widest = apply([Math.cos(turn), Math.sin(turn)], plane);
  const right = times(widest, arms.L && dot(widest, arms.L) > 0 ? -1 : 1);
  const tilt = STEEPEST_VIEW * Math.min(3 * spread, 1); // none where they lie in one plane, so that the angles are true
  const down = minus(times(normal, -Math.cos(tilt)), times(cross(normal, right), Math.sin(tilt)));
  const seen = (offset) => [dot(offset, right), dot(offset, down)];
  const points = transposed([...patchAround(normal), ...Object.values(arms)].map(seen));
  const [low, high, margin] = [points.map(least), points.map(most), [2.6 * size, 2.2 * size]];
  const scale = least(room.map((side, k) => (side - margin[k]) / Math.max(high[k] - low[k], 1e-3)));
  const foot = add(minus(times(room, 0.5), times(add(low, high), scale / 2)), [0, 0.5 * size]);
  const onScreen = (offset) => add(foot, times(seen(offset), scale));
  return [stroke(patchAround(normal).map(onScreen), "off", 0, 0.3), ...star(arms, onScreen, room, size, ANGLES)];
}

function star(arms, onScreen, room, size, angles) {
  const [foot, names] = [onScreen([0, 0, 0]), []];
  const strokes = [stroke(patchAround(arms.N).map(onScreen), "quiet", size / 16)];
  for (const [name, vector] of Object.entries(arms)) {
    const tip = onScreen(vector);
    const isHeadOn = distance(tip, foot) < size / 2;
    const way = isHeadOn ? [-0.7, 0.7] : unit(minus(tip, foot));
    strokes.push(...(isHeadOn ? [circle(foot, 0.4 * size, name, size / 8)] : arrow(foot, tip, name, size)));
    names.push([name, name, 1.1 * size, isHeadOn ? add(foot, times(way, 0.4 * size)) : tip, way]);
  }
  for (const [name, a, b, radius, ink] of angles.filter((each) => arms[each[1]] && arms[each[2]])) {
    const arc = spaced(0, 1, 25).map((share) => onScreen(times(unit(mix(arms[a], arms[b], share)), radius)));
    const angle = angleBetween(arms[a], arms[b]);
    strokes.push(stroke(arc, ink, size / 11));
    names.push([`${name} = ${fixed(angle, Number(angle < 10))}°`, ink, 0.9 * size, arc[12], minus(arc[12], foot)]);
  }
  const labeller = new Labeller(room, strokes);
  return [...strokes, ...names.flatMap((name) => labeller.place(...name))];
}

export function inPicture(focus, viewport, size) {
  const [{ point, rays }, onScreen] = [focus, (place) => viewport.toScreen(place)];
  const marks = rays.length > 1 ? rays.flatMap((ray) => rayMarks(ray, viewport, size)) : [];
  const depth = point ? viewport.depth(point.P) : 0;
  if (depth <= 0) return marks;
  const corners = focus.ray.surface.sites.map((site) => site.P);
  if (corners.length === 3 && corners.every((corner) => viewport.depth(corner) > 0)) {
    marks.push(stroke([...corners, corners[0]].map(onScreen), "text", size / 10));
  }
  // Arrows among the rays would be a thicket.
  for (const trail of point.integral?.trails ?? []) marks.push(...trailMarks(point.P, trail, viewport, size));
  if (rays.length > 1 || point.integral) return [...marks, circle(onScreen(point.P), 0.4 * size, "text", size / 8)];
  const reach = Math.min((least(viewport.size) / 4) * viewport.pixelSize(depth), depth / 2);
  const around = (offset) => onScreen(add(point.P, times(offset, reach)));
  return [...marks, ...star(vectorsOf(focus, false), around, viewport.size, size, [])];
}

// Faint ones are thinner.
function rayMarks({ start, end, kind, weight }, viewport, size) {
  return clippedLine([start, end], (point) => viewport.depth(point) - 0.01 * viewport.distance).flatMap((ends) => {
    const [[foot, tip], ink] = [ends.map((point) => viewport.toScreen(point)), SHARED.palette.RAY_INKS[kind]];
    if (weight < 0.05) return [stroke([foot, tip], ink, size / 16)];
    return distance(foot, tip) > 1 ? arrow(foot, tip, ink, size) : [];
  });
}

// A path, thinner after each bounce. It has a dot on each surface, and an arrowhead towards the sky.
function trailMarks(start, { places, escapes }, viewport, size) {
  return places.flatMap((end, k) =>
    clippedLine([k ? places[k - 1] : start, end], (point) => viewport.depth(point) - 0.01 * viewport.distance).flatMap(
      (ends) => {
        const [foot, tip] = ends.map((point) => viewport.toScreen(point));
        if (escapes && k === places.length - 1 && distance(foot, tip) > 1)
          return arrow(foot, tip, "specular", 0.6 * size);
        return [stroke([foot, tip], "emission", size / (11 + 5 * k)), circle(tip, size / 6, "emission")];
      },
    ),
  );
}

// With its line of sight. An eye that is out of view is drawn on that line, at the picture's edge.
export function heldEye(held, point, viewport, size) {
  const eye = isParallel(held) ? add(point, minus(held.position, held.target)) : held.position;
  const sight = spaced(0, 1, 200)
    .map((share) => mix(point, eye, share))
    .filter((place) => viewport.depth(place) > 0.01 * viewport.distance)
    .map((place) => viewport.toScreen(place))
    .filter((place) => viewport.contains(place, 1.5 * size));
  if (!sight.length) return [];
  const [foot, place] = [sight[0], sight.at(-1)];
  const strokes = [
    { ...stroke([foot, place], "V", size / 14), dash: 0.45 * size },
    stroke(
      EYE.map((offset) => add(place, times(offset, size))),
      "V",
      size / 10,
    ),
    circle(place, 0.22 * size, "V"),
  ];
  const labeller = new Labeller(viewport.size, strokes);
  return [...strokes, ...labeller.place("held eye", "V", size, add(place, [0, 0.4 * size]), minus(place, foot))];
}
