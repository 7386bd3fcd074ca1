// Strokes and labels, in pixels from the top left. An ink is a name from the style sheet, or [r, g, b].
import { add, clamp, distance, meanOf, minus, spaced, times, unit } from "../vectors.js";

export const CIRCLE = spaced(0, 2 * Math.PI, 49).map((turn) => [Math.cos(turn), Math.sin(turn)]);

// With no width it is a shape to fill. It may be given a `dash`, and a `role` by which the style sheet knows it.
export const stroke = (points, ink, width = 0, opacity = 1) => ({ points, ink, width, opacity });

export const circle = (centre, radius, ...look) => ({ ...stroke([centre], ...look), radius });

// `at` is on the middle of its line, and `anchor` is the share of its width that lies left of that.
export const label = (at, text, ink, size, more) => ({ at, text, ink, size, style: "formula", anchor: 0.5, ...more });

export function arrowHead(foot, tip, ink, size) {
  const along = times(unit(minus(tip, foot)), Math.min(0.6 * size, distance(tip, foot)));
  const [back, across] = [minus(tip, along), [0.38 * along[1], -0.38 * along[0]]];
  return stroke([tip, add(back, across), minus(back, across)], ink);
}

export function arrow(foot, tip, ink, size) {
  const head = arrowHead(foot, tip, ink, size);
  return [stroke([foot, meanOf(head.points)], ink, size / 8), head];
}

export function cssInk(ink) {
  if (typeof ink === "string") return `var(--${ink})`;
  return `#${ink
    .map((channel) =>
      Math.round(255 * clamp(channel || 0, 0, 1))
        .toString(16)
        .padStart(2, "0"),
    )
    .join("")}`;
}
