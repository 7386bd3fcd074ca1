// Explaining a pixel of a scene's own picture, or the point that was clicked.
import { SHARED } from "../constants.js";
import { pathCount } from "../draw/lights.js";
import { Viewport } from "../scene/viewport.js";
import { distance, same, sumOf, times } from "../vectors.js";
import { RayWalk } from "./ray_tree.js";

const { MOST_RAYS, SAME_PLACE } = SHARED.pixel;
const MOST_SHOWN = 40; // rays; more would slow every frame of a drag

export async function explainPixel(loop, scene, x, y, programs) {
  const { output, shading } = scene.settings;
  if (![x, y].every((each, k) => Number.isInteger(each) && each >= 0 && each < output.size[k])) {
    const last = output.size.map((side) => side - 1);
    throw new RangeError(`pixel ${x},${y} is not in the picture, whose whole pixels run from 0,0 to ${last}`);
  }
  const drawn = await loop.intensityAt(scene, x, y);
  const { own, unexplained } = scene.programs;
  if (own) return programs.explain(scene, [x, y], drawn);
  if (unexplained) return { pixel: [x, y], color: drawn.slice(0, 3), coverage: drawn[3], rays: [], unexplained };
  const rays = new RayWalk(loop.pipeline, scene, new Viewport(scene.camera, output.size)).fromPixel(x, y, MOST_RAYS);
  // Over a transparent background, the picture holds the colour of what is there, and its coverage apart.
  const total = times(sumOf(rays.map((ray) => ray.adds)), 1 / (drawn[3] || 1));
  return {
    ...{ pixel: [x, y], color: drawn.slice(0, 3), coverage: drawn[3], total },
    ...{
      method: shading.method,
      specular_term: shading.specular,
      samples: scene.programs.paths ? pathCount(scene) : output.samples,
      rays,
    },
  };
}

export const isSameEye = (a, b) => ["position", "target", "projection"].every((name) => same(a[name], b[name]));

// The keys that remember an eye.
export const eyeChanges = ({ position, target, projection }) => ({
  "page.eye": position,
  "page.eye_target": target,
  "page.eye_projection": projection,
});

// The eye of the click, or the one that is held.
export function pinnedCamera(state, camera) {
  const [position, target, projection] = ["eye", "eye_target", "eye_projection"].map((name) =>
    state.value(`page.${name}`),
  );
  return position && target && distance(position, target) ? { ...camera, position, target, projection } : camera;
}

// The rays of the clicked point as it is seen now, or null if the eye cannot see it.
// It is on whatever the click's own line of sight meets, so that it stays on an object that changes.
export function pinnedRays(pipeline, state, scene, viewport) {
  const walkFrom = (camera) =>
    new RayWalk(pipeline, scene, new Viewport(camera, viewport.size, scene.settings.output.size));
  const [point, clicked] = [state.value("page.point"), pinnedCamera(state, scene.camera)];
  if (state.value("page.hold_eye") || isSameEye(clicked, scene.camera))
    return walkFrom(clicked).through(point, MOST_SHOWN);
  const [first] = walkFrom(clicked).through(point, 1);
  const rays = first.surface && walkFrom(scene.camera).through(first.end, MOST_SHOWN);
  const isSeen =
    rays?.[0].surface && distance(rays[0].end, first.end) <= SAME_PLACE * distance(first.end, viewport.eye);
  return isSeen ? rays : null;
}
