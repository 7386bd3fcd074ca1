// Where a light's marker is, and what dragging it or changing its kind does.
import { SHARED } from "../constants.js";
import { add, clamp, degrees, distance, dot, isZero, minus, norm, same, times, unit } from "../vectors.js";

export const kindOf = (light) => SHARED.light_kinds[light.kind];

// Directional lights have no place, so they are shown on a sphere of this size around the objects.
const skyRadius = ({ camera, extent }) =>
  Math.min(1.2 * extent.radius, 0.6 * distance(camera.position, extent.centre) || extent.radius);

export const placeOf = (scene, light) =>
  kindOf(light).has_position
    ? light.position
    : minus(scene.extent.centre, times(unit(light.direction), skyRadius(scene)));

// The point on a spot's axis that is level with the objects.
function aimOf({ centre, radius }, light) {
  const [direction, away] = [unit(light.direction), minus(centre, light.position)];
  return add(light.position, times(direction, Math.max(dot(away, direction), norm(away) / 4, radius / 40)));
}

// From here no shadow of this light can be seen.
export function cameraAt(extent, light) {
  const [{ centre, radius }, kind, plain] = [extent, kindOf(light), SHARED.defaults.camera];
  if (!kind.has_position) {
    const position = minus(centre, times(unit(light.direction), 3 * radius));
    return { ...plain, position, target: centre, projection: "orthographic", height: 2.1 * radius };
  }
  const away = distance(centre, light.position);
  const halfAngle = kind.has_cone ? light.cutoff : degrees(Math.asin(Math.min(radius / away, 1)));
  const target = kind.has_cone || !away ? aimOf(extent, light) : centre;
  return { ...plain, position: light.position, target, fov: clamp(2.1 * halfAngle, 1, 100) };
}

// The light's new settings. A spot goes on shining at the same place.
export function dragged(scene, light, viewport, pointer) {
  const place = placeOf(scene, light);
  if (!kindOf(light).has_position)
    return { direction: unit(minus(scene.extent.centre, onSky(scene, viewport, pointer, place))) };
  const position = viewport.toWorld(pointer, Math.max(viewport.depth(place), 0.05 * viewport.distance));
  const direction = unit(minus(aimOf(scene.extent, light), position));
  return kindOf(light).has_direction ? { position, direction } : { position };
}

// Where the pointer's ray meets the sky: on the side the light is on, or in front once it has left the rim.
function onSky(scene, viewport, pointer, previous) {
  const [{ centre }, start] = [scene.extent, viewport.toWorld(pointer, viewport.distance)];
  const ray = unit(minus(viewport.toWorld(pointer, 2 * viewport.distance), start));
  const closest = add(start, times(ray, dot(minus(centre, start), ray)));
  const halfChord = Math.sqrt(Math.max(skyRadius(scene) ** 2 - distance(closest, centre) ** 2, 0));
  return add(closest, times(ray, dot(unit(minus(previous, centre)), ray) > 0.1 ? halfChord : -halfChord));
}

// The light goes on coming from where its marker is, towards the objects.
export function withKind(scene, light, kind) {
  const position = placeOf(scene, light);
  const towards = unit(minus(scene.extent.centre, position));
  const isUnsized = SHARED.light_kinds[kind].has_area && same(light.size, SHARED.defaults.light.size);
  const size = isUnsized ? [scene.extent.radius / 2, scene.extent.radius / 2] : light.size;
  const keepsAim = kindOf(light).has_direction || isZero(towards);
  return { kind, position, size, direction: keepsAim ? light.direction : towards };
}
