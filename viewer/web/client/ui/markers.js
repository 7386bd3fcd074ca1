// The lights' markers.
import { circle, label, stroke } from "../drawing/marks.js";
import { kindOf, placeOf } from "../scene/light_moves.js";
import { add, distance, minus, most, range, times, unit } from "../vectors.js";

// One that is out of sight waits at the edge. One that is at the eye has none.
export function markersOf(scene, viewport, size) {
  return scene.given.lights.flatMap((light, number) => {
    const place = placeOf(scene, light);
    if (!distance(place, viewport.eye)) return [];
    const [middle, room] = [times(viewport.size, 0.5), viewport.size.map((side) => Math.max(side / 2 - size, 1))];
    const out = minus(viewport.toScreen(place), middle);
    const beyond = Math.max(...out.map((x, k) => Math.abs(x) / room[k]), 1);
    const onward = add(place, times(unit(light.direction), scene.extent.radius / 100));
    const way = unit(minus(viewport.toScreen(onward), viewport.toScreen(place)));
    return [{ light, number, way, at: add(middle, times(out, 1 / beyond)) }];
  });
}

export function markerMarks({ light, number, at, way }, size) {
  const ink = light.enabled
    ? light.color.map((channel) => 0.43 + (0.57 * channel) / (most(light.color) || 1))
    : "quiet";
  const [kind, radius] = [kindOf(light), Math.max(size / 2, 12)];
  const ray = (direction, reach) =>
    stroke(
      [1.4, reach].map((k) => add(at, times(direction, k * radius))),
      ink,
      radius / 5,
    );
  const rays =
    kind.has_position && !kind.has_cone
      ? range(8).map((k) => ray([Math.cos((k * Math.PI) / 4), Math.sin((k * Math.PI) / 4)], 1.85))
      : (kind.has_cone ? [-0.4, 0, 0.4] : [0]).map((side) => ray(unit(add(way, times([way[1], -way[0]], side))), 3.2));
  const figure = label(at, String(number), "outline", 1.7 * radius, { style: "bold", isOutlined: false });
  return [...rays, { ...circle(at, radius, ink), role: "handle light" }, figure];
}
