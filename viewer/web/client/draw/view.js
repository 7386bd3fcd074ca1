// The camera as matrices and uniforms, in render space.
import { affine, identity, least, lookFrom, most, orthographic, perspective, product } from "../vectors.js";
import { dot, minus, times, transposed } from "../vectors.js";

// The depth range hugs the objects, with a margin so that rounding cannot clip them.
export function toClipOf(scene, viewport) {
  const { frame, size, isParallel, camera } = viewport;
  const [eye, distance] = [scene.toRenderSpace(viewport.eye), viewport.distance / scene.scale];
  const depths = (scene.corners.length ? scene.corners : [[0, 0, 0]]).map((at) => dot(minus(eye, at), frame[2]));
  const [margin, asked] = [0.02 + 1e-5 * most(depths.map(Math.abs)), (camera.near ?? 0) / scene.scale];
  const far = Math.max(Math.max(most(depths), 0) + margin, 1.01 * asked);
  const nearest = isParallel ? asked : Math.max(asked || Math.min(distance / 100, far / 1000), far * 1e-7);
  const near = Math.max(least(depths) - margin, nearest);
  const half = times([size[0] / size[1], 1], viewport.height / scene.scale / 2 / (isParallel ? 1 : distance));
  return product(lookFrom(eye, frame), (isParallel ? orthographic : perspective)(times(half, -1), half, near, far));
}

// A −1 reverses the picture's columns, or its rows.
export const flipsOf = ({ mistakes }) => ["mirrored", "upside-down"].map((name) => (mistakes.includes(name) ? -1 : 1));

// From the whole picture's clip space to that of the part which has this `size` and `corner`.
// Each pixel is sampled `offset` from its centre.
export function cropOf({ settings }, viewport, offset, { size = viewport.size, corner = [0, 0] } = {}) {
  const [flips, whole] = [flipsOf(settings), viewport.size];
  const [left, top] = [0, 1].map(
    (k) =>
      (2 * (corner[k] + offset[k] + settings.conventions.pixel_offset[k] * flips[k]) + size[k] - whole[k]) / size[k],
  );
  const stretch = identity(3).map((row, k) => times(row, k < 2 ? (flips[k] * whole[k]) / size[k] : 1));
  return affine(stretch, [-left, top, 0]);
}

export function viewUniforms(scene, viewport, offset, part) {
  const { world, shading } = scene.settings;
  const [eye, backward, w] = [scene.toRenderSpace(viewport.eye), viewport.frame[2], Number(!viewport.isParallel)];
  return {
    ...scene.programs.uniforms,
    world_to_clip: product(toClipOf(scene, viewport), cropOf(scene, viewport, offset, part)),
    ...{ eye: [...(w ? eye : backward), w], backward, bounces: shading.bounces },
    ambient_light: scene.programs.sky ? [0, 0, 0] : world.ambient,
    background: { transparent: [0, 0, 0, 0], environment: [...world.ambient, 1] }[world.background] ?? [
      ...world.background,
      1,
    ],
    // For shaders/mistakes.
    ...{ world_origin: scene.toRenderSpace([0, 0, 0]), world_scale: scene.scale },
    ...{ eye_place: [...eye, w], world_to_view: transposed(viewport.frame) },
  };
}
