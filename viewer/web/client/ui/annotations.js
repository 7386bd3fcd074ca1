// A diagram's shapes over a picture, from any point of view. `size` is that of the type.
import { add, clamp, minus, norm, range, times, unit } from "../vectors.js";
import { graphic } from "./elements.js";
import { label, stroke } from "./marks.js";

const WIDTHS = { solid: 1 / 9, dashed: 1 / 12, thin: 1 / 20 };
const [DIMMED, RIM] = [0.45, "var(--outline)"];

// With `dims`, what the objects hid from the first point of view is fainter.
export function annotationMarks(shapes, camera, size, dims) {
  const having = (kind) =>
    shapes.filter((shape) => kind in shape).map((shape) => ({ ...shape, dim: dims && shape.dim }));
  const taken = having("dot").map((shape) => [...camera.toScreen(shape.dot), 0.6 * size, 0.6 * size]);
  const paths = having("path").map((shape) => ({ ...shape, points: inSight(shape.path, camera) }));
  const lines = paths.flatMap(({ points }) => points.slice(1).flatMap((end, k) => along(points[k], end, size)));
  return [
    having("patch").map((shape) => patchMarks(shape, camera, size)),
    paths.sort((a, b) => b.dim - a.dim).map((shape) => pathMarks(shape, size)),
    having("dot").map((shape) => camera.depth(shape.dot) > 0 && dotMarks(shape, camera.toScreen(shape.dot), size)),
    having("tag")
      .sort((a, b) => b.centred - a.centred)
      .map((shape) => tagMark(shape, camera, size, taken, lines)),
  ];
}

function along(start, end, gap) {
  const count = clamp(Math.ceil((2 * norm(minus(end, start))) / gap), 1, 60);
  return range(count).map((k) => add(start, times(minus(end, start), (k + 0.5) / count)));
}

// On the screen, without what is behind the eye.
function inSight(points, camera) {
  const ahead = points.map((point) => camera.depth(point) - 0.01 * camera.distance);
  const kept = points.flatMap((point, k) => {
    const crosses = k && ahead[k] * ahead[k - 1] < 0;
    const cut = crosses ? [add(point, times(minus(points[k - 1], point), ahead[k] / (ahead[k] - ahead[k - 1])))] : [];
    return ahead[k] >= 0 ? [...cut, point] : cut;
  });
  return kept.map((point) => camera.toScreen(point));
}

// Andrew 1979.
function convexHull(points) {
  const turn = (o, a, b) => (a[0] - o[0]) * (b[1] - o[1]) - (a[1] - o[1]) * (b[0] - o[0]);
  const half = (sorted) => {
    const kept = [];
    for (const point of sorted) {
      while (kept.length > 1 && turn(kept.at(-2), kept.at(-1), point) <= 0) kept.pop();
      kept.push(point);
    }
    return kept;
  };
  const sorted = [...points].sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  return [...half(sorted), ...half(sorted.reverse())];
}

function patchMarks({ patch, ink, opacity, dim, is_solid: isSolid }, camera, size) {
  const outline = inSight([...patch, patch[0]], camera);
  const [points, strength] = [isSolid ? convexHull(outline) : outline, dim ? DIMMED : 1];
  const edge = isSolid && stroke({ points, ink, width: size * WIDTHS.thin, opacity: 0.8 * strength });
  return [stroke({ points, ink, opacity: opacity * strength }), edge];
}

function pathMarks({ points, ink, style, ends, dim }, size) {
  if (points.length < 2 || !WIDTHS[style]) return [];
  const [width, opacity, tip] = [size * WIDTHS[style] * (dim ? 0.7 : 1), dim ? DIMMED : 1, points.at(-1)];
  const way = unit(minus(tip, points.findLast((point) => norm(minus(tip, point)) > 2) ?? tip));
  const [across, marks] = [[way[1], -way[0]], []];
  let line = points;
  if (ends === "head") {
    const back = Math.min((style === "thin" ? 0.4 : 0.6) * size, norm(minus(tip, points[0])) || size);
    const corners = [0.38, -0.38].map((side) => add(minus(tip, times(way, back)), times(across, side * back)));
    marks.push(
      stroke(
        { points: [tip, ...corners], ink, opacity },
        dim ? {} : { stroke: RIM, "paint-order": "stroke", "stroke-width": 2 },
      ),
    );
    line = [...points.filter((point, k) => !k || norm(minus(tip, point)) > back), minus(tip, times(way, 0.7 * back))];
  }
  for (const end of ends === "bars" ? [points[0], tip] : []) {
    marks.push(
      stroke({ points: [1, -1].map((side) => add(end, times(across, 0.25 * side * size))), ink, width, opacity }),
    );
  }
  const dashes = style === "dashed" ? { "stroke-dasharray": `${0.45 * size} ${0.35 * size}` } : {};
  const rim = !dim && style !== "thin" && stroke({ points: line, ink: RIM, width: width + 2, opacity: 0.75 }, dashes);
  return [rim, stroke({ points: line, ink, width, opacity }, dashes), marks];
}

function dotMarks({ ink, dim, handle }, [cx, cy], size) {
  const ring = `fill:var(--accent);fill-opacity:0.3;stroke:var(--accent);stroke-width:${size / 11}`;
  const r = size * (ink.startsWith("#") ? 0.3 : 0.2); // a colour needs room to be seen
  return [
    graphic("circle", { cx, cy, r, style: `fill:${ink};stroke:${RIM}`, opacity: dim ? 0.7 : 1 }),
    handle && graphic("circle", { cx, cy, r: 0.5 * size, style: ring, class: "handle ring" }),
  ];
}

// It goes the way that it asks to, or the nearest way that is clear of the labels before it and of the lines.
function tagMark({ tag, runs, ink, way, sideways, centred }, camera, size, taken, lines) {
  const point = camera.toScreen(tag);
  if (camera.depth(tag) <= 0 || point.some((x, k) => x < 0 || x > camera.size[k])) return null;
  const letters = runs.reduce((sum, [text, style]) => sum + text.length * (style.includes(" ") ? 0.7 : 1), 0);
  const sides = [0.44 * size * letters + 0.2 * size, 0.95 * size];
  let [x, y] = way ? minus(camera.toScreen(add(tag, times(unit(way), camera.distance / 200))), point) : [1, -1];
  if (sideways) [x, y] = times([y, -x], x > 0 ? 1 : -1);
  const places = range(centred ? 1 : 24).map((k) => {
    const angle = Math.atan2(y, x) + (Math.ceil((k % 8) / 2) * (k % 2 ? 1 : -1) * Math.PI) / 4;
    const gap = size * (0.3 + 0.8 * Math.floor(k / 8));
    const out = [Math.cos(angle), Math.sin(angle)].map((share, j) =>
      centred ? 0 : share * gap + (clamp(1.5 * share, -1, 1) * sides[j]) / 2,
    );
    const at = add(point, out).map((each, j) => clamp(each, sides[j] / 2, camera.size[j] - sides[j] / 2));
    const meets = (box) => [0, 1].every((j) => Math.abs(box[j] - at[j]) < ((box[j + 2] ?? 0) + sides[j]) / 2);
    return { at, cost: k / 3 + 20 * taken.filter(meets).length + Math.min(lines.filter(meets).length, 4) };
  });
  const { at } = places.reduce((a, b) => (b.cost < a.cost ? b : a));
  taken.push([...at, ...sides]);
  const mark = label({ at, runs, ink, size, anchor: 0.5 });
  if (centred && /^#([0-4].){3}/.test(ink)) mark.style.stroke = "none"; // dark letters on a light patch
  return mark;
}
