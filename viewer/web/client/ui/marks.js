// Strokes and labels as SVG.
import { graphic } from "./elements.js";

const [SCRIPT_SIZE, DROPS] = [0.68, { sub: 0.22, sup: -0.38 }];

// With no width it is a shape to fill.
export function stroke({ points, ink, width, opacity }, more = {}) {
  const style = width ? `fill:none;stroke:${ink};stroke-width:${width}` : `fill:${ink}`;
  return graphic(width ? "polyline" : "polygon", { points: points.flat().join(" "), style, opacity, ...more });
}

// `size` is the height of its line, and `at` is on the middle of that.
export function label({ at, runs, ink, size, anchor, opacity }) {
  const em = 0.8 * size;
  let drop = 0;
  const spans = runs.map(([text, style]) => {
    const [before, own] = [drop, (DROPS[style.split(" ")[1]] ?? 0) * em];
    drop = own;
    return graphic("tspan", { class: style, dy: own - before, "font-size": own ? SCRIPT_SIZE * em : null }, text);
  });
  const place = { x: at[0], y: at[1] + 0.29 * size, "text-anchor": ["start", "middle", "end"][2 * anchor] };
  return graphic("text", { ...place, "font-size": em, style: `fill:${ink}`, opacity }, spans);
}

export function drawingPicture({ box, marks }, name) {
  const words = marks.filter((mark) => mark.runs).map((mark) => mark.runs.map(([text]) => text).join(""));
  const attributes = { viewBox: box.join(" "), role: "img", "aria-label": `${name}: ${words.join(" ")}` };
  return graphic(
    "svg",
    attributes,
    marks.map((mark) => (mark.runs ? label(mark) : stroke(mark))),
  );
}
