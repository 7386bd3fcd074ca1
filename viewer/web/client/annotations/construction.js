// From each kind of annotation to its shapes in the world, and its notes for the board.
import { SHARED } from "../constants.js";
import { general } from "../numbers.js";
import { add, angleBetween, clamp, cross, distance, isZero, meanOf, minus, mix, norm, range } from "../vectors.js";
import { spaced, sumOf, times, turned, unit } from "../vectors.js";
import { calculatorFor } from "./queries.js";
import { rayDiagram } from "./ray_diagram.js";
import { dotAt, note, patch, path, tag } from "./shapes.js";
import { FormulaError, asNumber, asVector, isCurve, valuesOf } from "./values.js";

const { MOST_REPEATS, MOST_SHAPES, FACETED, FARTHEST } = SHARED.construction;
const FEWEST = { line: 2, arrow: 2, guide: 3, cone: 4 }; // points, of the kinds that may be curves
const unchanging = new WeakMap();

// An annotation that cannot be worked out costs only itself.
export function diagramOf(page, script, scene, answers) {
  const calculator = calculatorFor(page, script, scene, answers);
  const problems = new Map();
  const trying = (annotation, work, otherwise) => () => {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof FormulaError)) throw error;
      if (!problems.has(annotation)) problems.set(annotation, error.message);
      return otherwise;
    }
  };
  const counts = answers.workOut(script.drawn.map((each) => trying(each, () => repeatsOf(each, calculator), 0)));
  const items = script.drawn.flatMap((annotation, number) =>
    range(counts[number]).map((k) => new Item({ scene, answers, calculator, annotation, k })),
  );
  const made = answers.workOut(items.map((item) => trying(item.annotation, () => item.parts(), [])));
  let count = 0;
  made.forEach((own, k) => {
    count += problems.has(items[k].annotation) ? 0 : own.length;
    if (count > MOST_SHAPES) problems.set(items[k].annotation, `there would be more than ${MOST_SHAPES} shapes`);
  });
  const parts = made.flatMap((own, k) => (problems.has(items[k].annotation) ? [] : own));
  return {
    shapes: parts.filter((part) => part.kind !== "note"),
    notes: parts.filter((part) => part.kind === "note"),
    problems: [...problems].map(
      ([{ number, kind }, cause]) => `annotations.${number}.${kind} cannot be drawn: ${cause}`,
    ),
  };
}

function repeatsOf({ repeat = 1 }, calculator) {
  const count = asNumber(calculator.valueOf(repeat));
  if (!(count >= 0 && count <= MOST_REPEATS)) {
    throw new FormulaError(`repeat is ${general(count)}, and must be from 0 to ${MOST_REPEATS}`);
  }
  return count % 2 === 0.5 ? Math.floor(count) : Math.round(count); // a half goes to the even number
}

// One of an annotation's repeats. It has a method for each kind.
class Item {
  constructor(members) {
    Object.assign(this, members, { own: new Map([["k", members.k]]) });
  }

  number(tree, unset) {
    return tree === undefined ? unset : asNumber(this.calculator.valueOf(tree, this.own));
  }

  text(value = 0) {
    const { text } = this.annotation;
    return text.length === 1 ? text[0] : this.calculator.filled(text, new Map([...this.own, ["value", value]]));
  }

  ink() {
    if (this.annotation.ink) return this.annotation.ink;
    const rgb = this.calculator.valueOf(this.annotation.color, this.own);
    if (isCurve(rgb)) throw new FormulaError("its colour cannot be a curve in t");
    return range(3).map((k) => clamp((rgb[k] ?? rgb) || 0, 0, 1));
  }

  // Much of a diagram, such as a grid, never changes. That is worked out only once.
  parts() {
    const [{ annotation, calculator, k }, before] = [this, this.calculator.readings];
    if (!unchanging.has(annotation)) unchanging.set(annotation, []);
    const parts = unchanging.get(annotation)[k] ?? this.workOut();
    if (calculator.readings === before && annotation.kind !== "rays") unchanging.get(annotation)[k] = parts;
    return parts;
  }

  workOut() {
    const { kind, when, given } = this.annotation;
    if (!this.number(when, 1)) return [];
    if (kind === "note") {
      const [ink, lines] = [
        this.ink(),
        this.text()
          .replace(/^\n+|\n+$/g, "")
          .split("\n"),
      ];
      return lines.map((line) => note(line.trim(), ink, typeof ink === "string" || !line.trim() ? null : "swatch"));
    }
    const points = given.flatMap((tree) => valuesOf(this.calculator.valueOf(tree, this.own)).map(asVector));
    if (!FEWEST[kind] && points.length > given.length) throw new FormulaError("it cannot be a curve in t");
    if (points.length < FEWEST[kind]) throw new FormulaError(`it needs ${FEWEST[kind]} points or more`);
    if (!points.every((point) => point.every((x) => Math.abs(x) < FARTHEST))) return []; // a ray has hit nothing
    return this[kind](points, this.ink()).filter((part) => part.style !== "none" && (part.kind !== "tag" || part.text));
  }

  tag(point, ink, way, value, isSideways) {
    return { ...tag(point, this.text(value), ink, way, isSideways), isCentred: this.annotation.centred };
  }

  label([point, way], ink) {
    return [this.tag(point, ink, way)];
  }

  point(points, ink) {
    const handle = this.annotation.drags.length ? { annotation: this.annotation, k: this.k } : null;
    return [dotAt(points[0], ink, handle), ...this.label(points, typeof ink === "string" ? ink : "text")];
  }

  line(points, ink) {
    const [before, after] = points.slice(Math.floor((points.length - 2) / 2));
    return [
      path(points, ink, this.annotation.style),
      this.tag(mix(before, after, 0.5), ink, minus(after, before), 0, true),
    ];
  }

  arrow(points, ink) {
    const tip = points.at(-1);
    return [path(points, ink, this.annotation.style, "head"), this.tag(tip, ink, minus(tip, points.at(-2)))];
  }

  dimension([from, to], ink) {
    const measured = this.tag(mix(from, to, 0.5), ink, minus(to, from), distance(from, to), true);
    return [path([from, to], ink, this.annotation.style, "bars"), measured];
  }

  angle([apex, first, second], ink) {
    const { radius: formula, opacity, style } = this.annotation;
    const radius = this.number(formula, norm(first) / 3);
    if (isZero(first) || isZero(second) || !(Math.abs(radius) < FARTHEST)) return [];
    const [angle, square] = [angleBetween(first, second), cross(unit(first), unit(second))];
    const axis = norm(square) > 1e-9 ? unit(square) : this.calculator.call("around", [first, 0]);
    const arc = spaced(0, angle, 33).map((each) => add(apex, times(turned(unit(first), axis, each), radius)));
    return [
      patch([apex, ...arc], ink, opacity),
      path(arc, ink, style),
      this.tag(arc[16], ink, minus(arc[16], apex), angle),
    ];
  }

  guide(points, ink) {
    const { opacity, style } = this.annotation;
    const offsets = points.map((point) => minus(point, points[0]));
    const area = norm(sumOf(offsets.map((offset, k) => cross(offset, offsets[(k + 1) % offsets.length])))) / 2;
    const named = this.tag(meanOf(points), typeof ink === "string" ? ink : "text", null, area);
    return [patch(points, ink, opacity), path([...points, points[0]], ink, style), named];
  }

  cone([apex, ...base], ink) {
    const { opacity, style } = this.annotation;
    return [
      { ...patch([apex, ...base], ink, opacity), isSolid: true },
      path([...base, base[0]], ink, style),
      ...(base.length <= FACETED ? base.map((corner) => path([apex, corner], ink, style)) : []),
      this.tag(mix(apex, meanOf(base), 0.5), ink, null),
    ];
  }

  rays([start, direction]) {
    const { count, names } = this.annotation;
    if (isZero(direction)) return [];
    return rayDiagram(this.scene, this.answers, start, unit(direction), this.number(count, Infinity), names);
  }
}
