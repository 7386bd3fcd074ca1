// Cutting and wrapping lines and polygons. `sideOf` gives a point's signed distance from a cutting plane.
import { mix } from "../vectors.js";

// The stretches that lie on the positive side.
export function clippedLine(points, sideOf) {
  const [sides, stretches] = [points.map(sideOf), []];
  points.forEach((point, k) => {
    const [isIn, wasIn] = [sides[k] > 0, sides[k - 1] > 0];
    if (isIn && !wasIn) stretches.push([]);
    if (k && isIn !== wasIn) stretches.at(-1).push(mix(point, points[k - 1], sides[k] / (sides[k] - sides[k - 1])));
    if (isIn) stretches.at(-1).push(point);
  });
  return stretches;
}

export const clippedPolygon = (points, sideOf) => clippedLine([...points, points[0]], sideOf).flat();

// Andrew 1979.
export function convexHull(points) {
  const turn = (o, a, b) => (a[0] - o[0]) * (b[1] - o[1]) - (a[1] - o[1]) * (b[0] - o[0]);
  const half = (sorted) => {
    const kept = [];
    for (const point of sorted) {
      while (kept.length > 1 && turn(kept.at(-2), kept.at(-1), point) <= 0) kept.pop();
      kept.push(point);
    }
    return kept.slice(0, -1);
  };
  const sorted = [...points].sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  return [...half(sorted), ...half(sorted.reverse())];
}
