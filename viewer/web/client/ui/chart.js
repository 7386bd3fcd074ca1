// A plot, at the size that it has on the screen.
import { SHARED } from "../constants.js";
import { cssInk, label, stroke } from "../drawing/marks.js";
import { clippedLine } from "../drawing/outlines.js";
import { paint } from "../drawing/painting.js";
import { measure } from "../drawing/typesetting.js";
import { general, withMinus } from "../numbers.js";
import { topOf } from "../plots/curves.js";
import { clamp, least, most, range } from "../vectors.js";
import { element, typeset } from "./elements.js";

const inkOf = (number) => SHARED.palette.SERIES[number % SHARED.palette.SERIES.length];
const mainCurves = (plot) => plot.curves.filter((curve) => !curve.guide);

// All the text that goes under it.
export function wordsOf(plot) {
  const names = mainCurves(plot).map((curve) => curve.label);
  return {
    xLabel: plot.xLabel,
    legend: names.length > 1 || names[0] !== plot.yLabel ? names : [],
    verdicts: plot.verdicts,
  };
}

export function captionOf({ xLabel, legend, verdicts }) {
  // Only a symbol with a number after it is typeset, so that a picture's name can hold anything.
  const styleOf = (name) => (/^\p{L}(_\p{L})? = [-+.,\d[\] e]+$/u.test(name) ? "formula" : "plain");
  const entry = (name, k) =>
    element(
      "span",
      {},
      element("i", { class: "key solid", style: `--ink:${cssInk(inkOf(k))}` }),
      element("span", {}, typeset(name, styleOf(name))),
    );
  return [
    xLabel && element("p", { class: "axis" }, xLabel),
    legend.length > 0 && element("p", { class: "legend" }, legend.map(entry)),
    verdicts.map(({ holds, text }) => element("p", { class: holds ? "verdict holds" : "verdict" }, text)),
  ];
}

// Round numbers from `low` to `high`, and no more than so many.
function ticksOf(low, high, count) {
  const rough = (high - low) / Math.max(count - 1, 1);
  const power = 10 ** Math.floor(Math.log10(rough));
  const steps = high - low === 90 || high - low === 180 ? [15, 30, 45, 90] : [1, 2, 5, 10].map((each) => each * power);
  const step = steps.find((each) => each >= rough) ?? rough;
  const first = Math.ceil(low / step - 1e-9);
  return step > 0 ? range(Math.floor(high / step + 1e-3) - first + 1).map((k) => (first + k) * step) : [];
}

// Gives the place of x = y = 0.
export function drawChart(svg, plot, [width, height], size) {
  const [top, written] = [topOf(plot), (tick) => withMinus(general(tick, 4))];
  const text = (at, words, ink, anchor) => label(at, words, ink, size, { style: "plain", anchor });
  const [above, below] = [(plot.polar ? 0.2 : 1.7) * size, height - (plot.polar ? 0.2 : 1.2) * size];
  const yTicks = plot.polar ? [] : ticksOf(0, top, clamp((below - above) / (1.2 * size), 3, 7));
  const left = plot.polar ? 0 : most(yTicks.map((tick) => measure(written(tick), size, "plain"))) + 0.4 * size;
  const right = width - (plot.polar ? 0 : 0.7 * size);
  const reach = top * Math.max(width / (below - above) / 2, 1);
  const ends = plot.curves.flatMap(({ x }) => [x[0], x.at(-1)]);
  const [low, high] = plot.polar ? [-reach, reach] : [least(ends), most(ends)];
  const highest = plot.polar ? (2 * reach * (below - above)) / width : top;
  // A curve that leaves the plot is cut off, and not flattened against its edge.
  const placed = (x, y) => [
    left + ((x - low) / (high - low || 1)) * (right - left),
    below - clamp(y / highest, -9, 9) * (below - above),
  ];
  const linesOf = ({ x, y }) =>
    clippedLine(
      x.map((each, k) => placed(each, y[k] || 0)),
      (point) => point[1] - above,
    );

  const marks = [
    stroke(
      [
        [left, plot.polar ? below : above],
        [left, below],
        [right, below],
      ],
      "off",
      size / 14,
    ),
  ];
  for (const tick of plot.polar ? [] : ticksOf(low, high, clamp(width / (2.6 * size), 3, 7))) {
    const [x] = placed(tick, 0);
    marks.push(
      stroke(
        [
          [x, below],
          [x, below + 4],
        ],
        "off",
        size / 14,
      ),
      text([x, below + 0.75 * size], written(tick), "quiet", 0.5),
    );
  }
  for (const tick of yTicks) {
    const [, y] = placed(0, tick);
    marks.push(
      stroke(
        [
          [left - 4, y],
          [left, y],
        ],
        "off",
        size / 14,
      ),
      text([left - 6, y], written(tick), "quiet", 1),
    );
  }
  marks.push(text([0, 0.55 * size], plot.yLabel, "text", 0));
  for (const guide of plot.curves.filter((curve) => curve.guide)) {
    const [points = []] = linesOf(guide);
    const [x, y] = (plot.polar ? points.at(-1) : points[0]) ?? [];
    const at = [Math.min(x + 0.3 * size, width - 0.7 * size), y + size * (y < above + size ? 0.6 : -0.6)];
    if (points.length)
      marks.push({ ...stroke(points, "quiet", size / 16), dash: 0.4 * size }, text(at, guide.label, "quiet", 0));
  }
  mainCurves(plot).forEach((curve, k) =>
    marks.push(...linesOf(curve).map((points) => stroke(points, inkOf(k), size / 8))),
  );
  paint(svg, [marks], false);
  return placed(0, 0);
}
