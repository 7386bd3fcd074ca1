// The lights' markers, and what dragging one does.
import { add, clamp, dot, minus, norm, range, times, unit } from "../vectors.js";
import { graphic } from "./elements.js";
import { label, stroke } from "./marks.js";

// A directional light has no place, so it is shown on a sphere of this size around the objects.
const skyRadius = (scene, camera) => Math.min(1.2, 0.6 * norm(minus(camera.eye, scene.toRenderSpace(scene.middle))));

function placeOf(light, scene, camera) {
  if (scene.lighting.kinds[light.kind].has_position) return scene.toRenderSpace(light.position);
  return minus(scene.toRenderSpace(scene.middle), times(unit(light.direction), skyRadius(scene, camera)));
}

// One that is out of sight waits at the edge.
export function markersOf(scene, camera, size) {
  return scene.lighting.lights.map((light, number) => {
    const place = placeOf(light, scene, camera);
    const [middle, room] = [times(camera.size, 0.5), camera.size.map((side) => Math.max(side / 2 - size, 1))];
    const out = minus(camera.toScreen(place), middle);
    const beyond = Math.max(...out.map((x, k) => Math.abs(x) / room[k]), 1);
    const ahead = minus(camera.toScreen(add(place, times(unit(light.direction), 0.01))), camera.toScreen(place));
    const kind = scene.lighting.kinds[light.kind];
    return { light, kind, number, place, at: add(middle, times(out, 1 / beyond)), way: unit(ahead) };
  });
}

export function markerMarks({ light, kind, number, at, way }, size) {
  const pale = light.color.map((channel) => Math.round(110 + (145 * channel) / (Math.max(...light.color) || 1)));
  const ink = `rgb(${pale})`;
  const ray = (direction, from, to) =>
    stroke({ points: [from, to].map((k) => add(at, times(direction, k * size))), ink, width: size / 10 });
  const rays = kind.has_position && !kind.has_cone
    ? range(8).map((k) => ray([Math.cos((k * Math.PI) / 4), Math.sin((k * Math.PI) / 4)], 0.72, 0.95))
    : (kind.has_cone ? [-0.4, 0, 0.4] : [0]).map((side) =>
        ray(unit(add(way, times([way[1], -way[0]], side))), 0.72, 1.7),
      );
  const figure = label({ at, runs: [[String(number), "bold"]], ink: "var(--outline)", size: 0.9 * size, anchor: 0.5 });
  figure.style.stroke = "none";
  const disc = graphic("circle", {
    cx: at[0],
    cy: at[1],
    r: size / 2,
    style: `fill:${ink};stroke:var(--outline);stroke-width:2`,
  });
  return graphic("g", { class: "handle light", opacity: light.enabled ? 1 : 0.4 }, rays, disc, figure);
}

// The controls' new values. A spot goes on shining at the same place.
export function draggedLight({ light, kind, number, place }, scene, camera, pointer) {
  const middle = scene.toRenderSpace(scene.middle);
  const keyed = (name, vector) => Object.fromEntries(vector.map((x, k) => [`lights.${number}.${name}.${k}`, x]));
  if (!kind.has_position) {
    const radius = skyRadius(scene, camera);
    const across = minus(camera.fromScreen(pointer, camera.depth(middle)), middle);
    const rise = Math.sqrt(Math.max(radius ** 2 - dot(across, across), 0));
    const side = dot(light.direction, camera.frame[2]) > 0 ? -1 : 1;
    return keyed("direction", unit(times(add(across, times(camera.frame[2], side * rise)), -1)));
  }
  const moved = camera.fromScreen(pointer, clamp(camera.depth(place), 0.3 * camera.distance, Infinity));
  const along = Math.max(dot(minus(middle, place), unit(light.direction)), norm(minus(middle, place)) / 4);
  const aim = add(place, times(unit(light.direction), along));
  const turned = kind.has_direction ? keyed("direction", unit(minus(aim, moved))) : {};
  return { ...keyed("position", add(times(moved, scene.scale), scene.centre)), ...turned };
}
