// The views from a light that cover everything that can cast a shadow, and little else.
import { SHARED } from "../constants.js";
import { kindOf } from "../scene/light_moves.js";
import { add, apply, axes, dot, identity, least, lookFrom, minus, most, norm } from "../vectors.js";
import { orthographic, perspective, product, radians, range, times, transposed, unit } from "../vectors.js";

const FACES = [2, 1, 0].flatMap((k) => [1, -1].map((sign) => axes(times(identity(3)[k], sign), [0, 1, 0])));
const EDGES = range(8).flatMap((corner) => [1, 2, 4].map((bit) => [corner, corner ^ bit]));
const { BORDER, DEPTH_RANGE, HUGE, FURTHER, FLOOR_TOLERANCE, WIDEST_CONE } = SHARED.frusta;

// All of a light that its shadows depend on.
export function shadowSource(scene, light) {
  const kind = kindOf(light);
  const hasCone = kind.has_cone && scene.settings.terms.spot && light.cutoff <= WIDEST_CONE;
  const position = kind.has_position ? scene.toRenderSpace(light.position) : null;
  return { position, direction: hasCone || !position ? light.direction : null, cutoff: hasCone ? light.cutoff : null };
}

export const blocksLight = (material) => material.light_passed < 0.5;

// A floor with everything on its lit side shadows nothing, and a frustum wide enough for it would be coarse.
function castersOf({ instances, corners, leastRadius }, source) {
  return instances.filter(({ body, box, materials, uniforms }) => {
    const thin = minus(...body.bounds).indexOf(0);
    if (thin < 0 || !materials.some(blocksLight)) return materials.some(blocksLight);
    const normal = unit(uniforms.normal_to_world[thin]);
    const side = Math.sign(dot(source.position ? minus(source.position, box[0]) : times(source.direction, -1), normal));
    return corners.some((corner) => side * dot(minus(corner, box[0]), normal) <= -FLOOR_TOLERANCE * leastRadius);
  });
}

// Where two hold a point, the later counts. So those that frame small objects follow those for huge ones.
export function frustaOf(scene, source, maySplit) {
  const casters = castersOf(scene, source);
  const huge = maySplit ? hugeAmong(casters) : [];
  const small = casters.filter((caster) => !huge.includes(caster));
  return [...framing(source, huge, []), ...framing(source, small, huge)];
}

// Those many times the size of all the smaller together, such as a thick floor.
function hugeAmong(casters) {
  const ranked = [...casters].sort((a, b) => a.radius - b.radius);
  let [smaller, first] = [[], ranked.length];
  ranked.forEach(({ radius, box }, k) => {
    if (k && radius > (HUGE * norm(minus(...smaller))) / 2) first = k;
    smaller = extremes([...smaller, ...box]);
  });
  return ranked.slice(first);
}

// As wide as the `framed` need, and reaching as far along the `others` as their shadows may fall.
function framing(source, framed, others) {
  if (!framed.length) return [];
  const middle = times(add(...extremes(framed.flatMap((caster) => caster.box))), 0.5);
  const eye = source.position ?? middle;
  const backward = source.direction ? times(source.direction, -1) : minus(eye, middle);
  const ahead = axes(norm(backward) ? backward : [0, 1, 0], [0, 1, 0]);
  const frames = source.direction ? [ahead] : FACES.map((face) => product(face, ahead));
  return frames.flatMap((frame) => {
    const boxes = framed.map(({ box }) => box.map((corner) => apply(minus(corner, eye), transposed(frame))));
    const found = source.position ? cone(boxes, source.cutoff ? Math.tan(radians(source.cutoff)) : 1) : beam(boxes);
    if (!found) return [];
    const [low, high, near, far] = found;
    const width = Math.max(high[0] - low[0], high[1] - low[1]);
    const depths = others.flatMap(({ box }) => box.map((corner) => dot(minus(eye, corner), frame[2])));
    const reach = Math.max(far, Math.min(most(depths), FURTHER * (source.position ? far : width)));
    const projection = (source.position ? perspective : orthographic)(low, high, near, reach);
    const toClip = product(lookFrom(eye, frame), projection);
    return [{ toClip, width, casters: [...framed, ...others], isInset: others.length > 0 }];
  });
}

const extremes = (points) => [least, most].map((pick) => transposed(points).map(pick));

function widened([low, high]) {
  const margin = ((BORDER - 1) * Math.max(most(minus(high, low)), 1e-9)) / 2;
  return [low.map((x) => x - margin), high.map((x) => x + margin)];
}

function beam(boxes) {
  const [low, high] = widened(extremes(boxes.flat()));
  return [low, high, -high[2], -low[2]];
}

// The part of each box beyond the near plane is spanned by its edges, cut off at that plane.
function cone(boxes, widest) {
  const depths = boxes.flat().map((corner) => -corner[2]);
  const far = most(depths);
  const near = 0.99 * Math.max(least(depths), far / DEPTH_RANGE);
  const seen = boxes.flatMap((box) => {
    const slopes = EDGES.map((edge) => edge.map((corner) => box[corner]))
      .filter(([, other]) => -other[2] >= near)
      .map(([end, other]) =>
        add(end, times(minus(other, end), -end[2] < near ? (near + end[2]) / (end[2] - other[2]) : 0)),
      )
      .map(([x, y, z]) => [x / -z, y / -z]);
    if (far <= 1e-12 || !slopes.length) return [];
    const [low, high] = extremes(slopes);
    const cut = [low.map((x) => Math.max(x, -widest)), high.map((x) => Math.min(x, widest))];
    return cut[0].every((x, k) => x <= cut[1][k]) ? cut : [];
  });
  return seen.length ? [...widened(extremes(seen)), near, 1.01 * far] : null;
}
