// A diagram's shapes as marks over the picture. `size` is that of the type.
import { SHARED } from "../constants.js";
import { Labeller } from "../drawing/labelling.js";
import { arrowHead, circle, label, stroke } from "../drawing/marks.js";
import { clippedLine, clippedPolygon, convexHull } from "../drawing/outlines.js";
import { add, clamp, distance, isZero, meanOf, minus, mix, most, times, unit } from "../vectors.js";

const { DIMMED, DIMMED_TEXT, WIDTHS, STEP } = SHARED.projection;

export class Projection {
  constructor(viewport, hides, size) {
    Object.assign(this, { viewport, hides, size, nearest: 0.01 * viewport.distance });
    this.inFront = (point) => viewport.depth(point) - this.nearest;
    this.toScreen = (point) => viewport.toScreen(point);
  }

  // In layers. Labels keep clear of each other, and of those given.
  marks(shapes, clearOf) {
    const ofKind = (kind) => shapes.filter((shape) => shape.kind === kind);
    const fills = ofKind("patch").flatMap((shape) => this.patch(shape));
    const lines = ofKind("path").flatMap((shape) => this.path(shape));
    lines.sort((a, b) => a.opacity - b.opacity); // what is hidden goes under what is not
    const dots = ofKind("dot").flatMap((shape) => this.dot(shape));
    const labeller = new Labeller(this.viewport.size, [...lines, ...dots], clearOf);
    const tags = ofKind("tag").sort((a, b) => Boolean(b.isCentred) - Boolean(a.isCentred));
    return [fills, lines, dots, tags.flatMap((shape) => this.tag(shape, labeller))];
  }

  patch({ points: given, ink, opacity, isSolid }) {
    const points = clippedPolygon(given, this.inFront);
    const [outline, dimming] = [points.map(this.toScreen), points.every(this.hides) ? DIMMED : 1];
    const screen = isSolid ? convexHull(outline) : outline;
    if (screen.length < 3) return [];
    const fill = stroke(screen, ink, 0, Math.min(opacity * dimming, 0.999)); // at 1 it would get a rim
    return isSolid ? [fill, stroke([...screen, screen[0]], ink, this.size * WIDTHS.thin, 0.8 * dimming)] : [fill];
  }

  // The stretches of a line on the screen that are hidden, and those that are not.
  runs(points) {
    const [screen, runs] = [points.map(this.toScreen), []];
    for (let k = 0; k + 1 < points.length; k++) {
      const [[x, y], next] = [screen[k], screen[k + 1]];
      const count = clamp(Math.floor(Math.hypot(next[0] - x, next[1] - y) / STEP) + 1, 1, 400);
      for (let part = 0; part < count; part++) {
        const point = part ? mix(points[k], points[k + 1], part / count) : points[k];
        const isHidden = this.hides(point);
        const changes = isHidden !== runs.at(-1)?.isHidden;
        if (changes || !part) runs.at(-1)?.points.push(part ? this.toScreen(point) : screen[k]);
        if (changes) runs.push({ isHidden, points: [this.toScreen(point)] });
      }
    }
    runs.at(-1)?.points.push(screen.at(-1));
    return runs;
  }

  path({ points: given, ink, style, ends }) {
    const [{ size }, isThin] = [this, style === "thin"];
    return clippedLine(given, this.inFront).flatMap((points) => {
      const runs = this.runs(points);
      const marks = points.at(-1) === given.at(-1) && ends !== "plain" ? this.ends(runs, ink, isThin, ends) : [];
      const lines = runs.map(({ points: screen, isHidden }) => ({
        ...stroke(screen, ink, size * WIDTHS[style] * (isHidden ? 0.7 : 1), isHidden ? DIMMED : isThin ? 0.85 : 1),
        dash: style === "dashed" ? 0.45 * size : null,
      }));
      return [...lines, ...marks];
    });
  }

  // A line stops inside its head, or it would blunt it.
  ends(runs, ink, isThin, ends) {
    const [{ size }, screen, last] = [this, runs.flatMap((run) => run.points), runs.at(-1)];
    const tip = screen.at(-1);
    const before = screen.findLast((point) => distance(point, tip) >= Math.min(STEP, distance(screen[0], tip) || STEP));
    if (!before || distance(before, tip) < 1) return [];
    const [way, span] = [unit(minus(tip, before)), most(screen.map((point) => distance(point, tip)))];
    const dimmed = (mark, opacity) => ({ ...mark, opacity: last.isHidden ? DIMMED : opacity });
    if (ends === "bars") {
      const across = times([way[1], -way[0]], 0.25 * size);
      const bar = (end) => stroke([add(end, across), minus(end, across)], ink, size * WIDTHS.dashed);
      return [screen[0], tip].map((end) => dimmed(bar(end), 1));
    }
    const head = arrowHead(minus(tip, times(way, span)), tip, ink, size * (isThin ? 0.65 : 1));
    while (last.points.length > 1 && distance(last.points.at(-1), tip) < 0.4 * size) last.points.pop();
    last.points.push(meanOf(head.points));
    return [dimmed(head, isThin ? 0.9 : 1)];
  }

  dot({ point, ink, handle }) {
    if (this.inFront(point) <= 0) return [];
    const [centre, { size }] = [this.toScreen(point), this];
    const radius = size * (typeof ink === "string" ? 0.2 : 0.3); // a colour needs room to be seen
    return [...(handle ? ring(centre, size) : []), circle(centre, radius, ink, 0, this.hides(point) ? DIMMED_TEXT : 1)];
  }

  tag({ point, text, ink, way: given, isSideways, isCentred }, labeller) {
    const at = this.toScreen(point);
    if (this.inFront(point) <= 0 || !this.viewport.contains(at)) return [];
    const opacity = this.hides(point) ? DIMMED_TEXT : 1;
    if (isCentred) {
      const isDark = typeof ink !== "string" && most(ink) < 0.3;
      return labeller.put(label(at, text, ink, this.size, { opacity, isOutlined: !isDark }));
    }
    let way = given ? minus(this.toScreen(add(point, times(unit(given), this.nearest / 2))), at) : [1, -1];
    if (isSideways) way = times([way[1], -way[0]], way[0] > 0 ? 1 : -1);
    const marks = labeller.place(text, ink, this.size, at, isZero(way) ? [1, -1] : way);
    return marks.map((mark) => ({ ...mark, opacity: Math.min(mark.opacity ?? 1, opacity) }));
  }
}

// Around something that can be dragged.
export function ring(centre, size) {
  const radius = Math.max(0.5 * size, 12);
  return [
    { ...circle(centre, radius, "accent", 0, 0.3), role: "handle ring" },
    circle(centre, radius, "accent", size / 11),
  ];
}
