// Marks as the children of an SVG element.
import { graphic } from "../ui/elements.js";
import { cssInk } from "./marks.js";
import { fontSize, runsOf, spoken } from "./typesetting.js";

const DROPS = { sub: 0.25, sup: -0.38 }; // as shares of the type
const tenths = (x) => x.toFixed(1);

// Over a picture, what is opaque has a dark rim. A later layer lies over an earlier one.
export function paint(svg, layers, isOverPicture) {
  const labels = layers.flat().filter((mark) => mark.at && mark.text);
  svg.replaceChildren(
    ...layers.flatMap((marks) => [
      ...pathsOf(
        marks.filter((mark) => mark.points),
        isOverPicture,
      ),
      ...marks.filter((mark) => mark.at && mark.text).map((mark) => textOf(mark, isOverPicture)),
    ]),
  );
  svg.setAttribute("aria-label", labels.map(({ text, style }) => spoken(text, style)).join("; "));
  svg.setAttribute("aria-hidden", !labels.length);
}

function outlineOf({ points, radius, width }) {
  if (!radius) {
    // A curve may have several points to a pixel, and writing numbers is slow.
    let last = [Infinity, Infinity];
    const isNeeded = (point, k) =>
      k === points.length - 1 || Math.abs(point[0] - last[0]) + Math.abs(point[1] - last[1]) > 3;
    const kept = points.filter((point, k) => isNeeded(point, k) && (last = point));
    return `M${kept.map((point) => `${tenths(point[0])} ${tenths(point[1])}`).join(" ")}${width ? "" : "Z"}`;
  }
  const half = (way) => `a${radius} ${radius} 0 1 0 ${2 * way * radius} 0`;
  return `M${tenths(points[0][0] - radius)} ${tenths(points[0][1])}${half(1)}${half(-1)}`;
}

// Strokes that look alike are one path, since a diagram may have thousands. See-through shapes must add up.
function pathsOf(strokes, isOverPicture) {
  const groups = new Map();
  for (const mark of strokes.filter(({ points }) => points.every((point) => Number.isFinite(point[0] + point[1])))) {
    const isAlone = mark.role || (!mark.width && mark.opacity < 1);
    const key = isAlone ? mark : [mark.ink, mark.width, mark.opacity, mark.dash, mark.radius].join();
    if (!groups.has(key)) groups.set(key, { ...mark, d: "" });
    groups.get(key).d += outlineOf(mark);
  }
  return [...groups.values()].flatMap(({ d, ink, width, opacity, dash, role }) => {
    const common = { d, class: role, "stroke-dasharray": dash && `${dash} ${0.8 * dash}` };
    const line = (color, wide) => `fill:none;stroke:${cssInk(color)};stroke-width:${wide}`;
    const own = graphic("path", { ...common, opacity, style: width ? line(ink, width) : `fill:${cssInk(ink)}` });
    if (!isOverPicture || opacity < 1) return [own];
    return [graphic("path", { ...common, class: null, opacity: 0.75, style: line("outline", width + 2) }), own];
  });
}

function textOf({ at, text, ink, size, style, anchor, opacity, isOutlined = true }, isOverPicture) {
  const em = fontSize(size);
  let before = 0;
  const spans = runsOf(text, style).map(({ text: own, face, shift }) => {
    const drop = (DROPS[shift] ?? 0) * em;
    const attributes = { class: face, dy: drop - before || null, "font-size": shift && fontSize(size, shift) };
    before = drop;
    return graphic("tspan", attributes, own);
  });
  const place = {
    x: tenths(at[0]),
    y: tenths(at[1] + 0.36 * em),
    "text-anchor": ["start", "middle", "end"][2 * anchor],
  };
  const look = {
    "font-size": em,
    style: `fill:${cssInk(ink)}`,
    opacity,
    class: isOverPicture && isOutlined && "outlined",
  };
  return graphic("text", { ...place, ...look }, spans);
}
