// Finding each label a place near what it names, clear of the other labels and, if it can be, of the lines.
import { SHARED } from "../constants.js";
import { add, minus, times, unit } from "../vectors.js";
import { label, stroke } from "./marks.js";
import { measure } from "./typesetting.js";

const { TURNS, GAPS, ON_A_LINE, NEEDS_LEADER } = SHARED.labelling;
const PLACES = GAPS.flatMap((gap) => TURNS.map((turn) => ({ gap, turn, cost: gap + Math.abs(turn) })));
PLACES.sort((a, b) => a.cost - b.cost);

// A box is a centre and half its size.
export class Labeller {
  constructor(room, lines, there = [], widthOf = measure) {
    Object.assign(this, { room, lines, widthOf });
    this.taken = there.map((each) => this.boxOf(each));
  }

  boxOf({ at, text, size, style, anchor }) {
    const width = this.widthOf(text, size, style);
    return [at[0] + (0.5 - anchor) * width, at[1], width / 2 + size / 8, 0.55 * size];
  }

  isFree(x, y, across, down) {
    const isInside = x >= across && x + across <= this.room[0] && y >= down && y + down <= this.room[1];
    const isClear = (box) => Math.abs(x - box[0]) >= across + box[2] || Math.abs(y - box[1]) >= down + box[3];
    return isInside && this.taken.every(isClear);
  }

  isOnALine(x, y, across, down) {
    this.inked ??= this.lines.flatMap((line) => along(line.points));
    return this.inked.some((point) => Math.abs(point[0] - x) < across && Math.abs(point[1] - y) < down);
  }

  // Just where it is, unless that is taken.
  put(mark) {
    const box = this.boxOf(mark).map((each, k) => (k < 2 ? each : 0.85 * each));
    if (!this.isFree(...box)) return [];
    this.taken.push(box);
    return [mark];
  }

  // For choice, just beyond `point` in the direction `way`. With no room anywhere it is left out.
  place(text, ink, size, point, way) {
    const [, , across, down] = this.boxOf(label(point, text, ink, size));
    let chosen = { cost: Infinity };
    for (const { gap, turn, cost } of PLACES) {
      if (cost >= chosen.cost) break;
      const angle = Math.atan2(way[1], way[0]) + turn;
      const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
      const reach = Math.min(across / Math.abs(cos), down / Math.abs(sin)) + size * gap;
      const box = [point[0] + cos * reach, point[1] + sin * reach, across, down];
      const whole = this.isFree(...box) ? cost + ON_A_LINE * this.isOnALine(...box) : Infinity;
      if (whole < chosen.cost) chosen = { box, gap, cost: whole };
    }
    if (!chosen.box) return [];
    this.taken.push(chosen.box);
    const mark = label(chosen.box.slice(0, 2), text, ink, size);
    if (chosen.gap <= NEEDS_LEADER) return [mark];
    const leader = [point, add(point, times(unit(minus(mark.at, point)), size * chosen.gap))];
    this.inked.push(...along(leader));
    return [stroke(leader, ink, size / 24, 0.8), mark];
  }
}

// Points close enough together that none of a line slips between them.
function along(points) {
  const lengths = points.slice(1).map(([x, y], k) => Math.hypot(x - points[k][0], y - points[k][1]));
  const whole = lengths.reduce((a, b) => a + b, 0);
  if (whole < 16) return [points[0], points.at(-1)];
  const [count, found] = [Math.min(Math.floor(whole / 8) + 2, 300), []];
  for (let mark = 0, k = 0, passed = 0; mark < count; mark++) {
    const wanted = (whole * mark) / (count - 1);
    while (k < lengths.length - 1 && passed + lengths[k] < wanted) passed += lengths[k++];
    const [a, b, share] = [points[k], points[k + 1], (wanted - passed) / (lengths[k] || 1)];
    found.push([a[0] + (b[0] - a[0]) * share, a[1] + (b[1] - a[1]) * share]);
  }
  return found;
}
