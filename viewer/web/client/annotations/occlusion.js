// Which points the objects hide from the camera. Surfaces that are mostly transparent hide nothing.
import { SHARED } from "../constants.js";
import { drawDepths } from "../draw/raster.js";
import { toClipOf } from "../draw/view.js";
import { clamp } from "../vectors.js";

const { SIDE, LIFT } = SHARED.occlusion;
const targets = new WeakMap();

// Gives a function of a point in the world. It is called for every few pixels of every line, so it makes no arrays.
export function occlusionOf(pipeline, scene, viewport) {
  const [{ gpu }, toClip] = [pipeline, toClipOf(scene, viewport)];
  if (!targets.has(gpu)) targets.set(gpu, gpu.target(null, gpu.texture([SIDE, SIDE], gpu.gl.DEPTH_COMPONENT24)));
  const [drawing, target] = [pipeline.drawing(scene), targets.get(gpu)];
  gpu.drawTo(target, gpu.gl.DEPTH_TEST);
  gpu.clear(null, 1);
  drawDepths(drawing, scene.instances, toClip, ({ numbers }) => numbers.transparency < 0.5);
  const depths = gpu.readFloats([SIDE / 4, SIDE], () => gpu.coverScreen("depths.frag", { depths: target.depth }));

  const [{ eye, isParallel }, { centre, scale }, backward] = [viewport, scene, viewport.frame[2]];
  const [lifted, texel] = [[0, 0, 0], (place) => clamp(Math.trunc(place), 0, SIDE - 1)];
  const clip = (k) => lifted[0] * toClip[0][k] + lifted[1] * toClip[1][k] + lifted[2] * toClip[2][k] + toClip[3][k];
  return (point) => {
    const away = Math.sqrt((eye[0] - point[0]) ** 2 + (eye[1] - point[1]) ** 2 + (eye[2] - point[2]) ** 2);
    for (let k = 0; k < 3; k++) {
      lifted[k] = (point[k] - centre[k]) / scale + LIFT * (isParallel ? backward[k] : (eye[k] - point[k]) / away);
    }
    const w = clip(3);
    const x = ((clip(0) / w + 1) * SIDE - 1) / 2;
    const y = ((clip(1) / w + 1) * SIDE - 1) / 2;
    let farthest = 0;
    for (let k = 0; k < 4; k++) farthest = Math.max(farthest, depths[texel(y + (k >> 1)) * SIDE + texel(x + (k & 1))]);
    return w > 0 && farthest < 1 && (clip(2) / w + 1) / 2 > farthest;
  };
}
