// The rasteriser's passes. A `drawing` has the scene, its instances, and what they are drawn with.
import { affine, identity, product, range } from "../vectors.js";

const PEELED_AT_ONCE = 4; // WebGL answers a query only in a later frame
const MOST_LAYERS = 64;

function drawMaterials({ gpu, meshes }, instance, program, uniforms, isWanted) {
  instance.materials.forEach((material, number) => {
    if (!isWanted(material)) return;
    meshes.draw(gpu.use(program, { ...uniforms, ...instance.uniforms, ...material }), instance.vertices, number);
  });
}

export function drawDepths(drawing, instances, toClip, isWanted) {
  for (const instance of instances) {
    drawMaterials(
      drawing,
      instance,
      instance.programs.depth,
      { world_to_clip: toClip, perspective_correct: true },
      isWanted,
    );
  }
}

// Either the opaque ones or the blended.
export function drawSurfaces(drawing, uniforms, kind) {
  const { gpu, scene, instances } = drawing;
  const covers = uniforms.last_object_wins && kind === "opaque";
  const isWanted = (material) => (kind === "opaque" ? !material["material.transparency"] : material.isBlended);
  for (const instance of covers ? [...instances].sort((a, b) => a.placeInList - b.placeInList) : instances) {
    const [across, down] = scene.programs.flips;
    if (covers) gpu.clear(null, 1);
    gpu.gl.frontFace(instance.isMirrored === (across === down) ? gpu.gl.CW : gpu.gl.CCW);
    drawMaterials(drawing, instance, instance.programs[kind], uniforms, isWanted);
  }
}

// Depth peeling (Mammen 1989), from the opaque surfaces towards the eye. `bind` binds the lights, and gives uniforms.
export function* peelLayers(drawing, bind, picture, spares) {
  const { gpu } = drawing;
  const gl = gpu.gl;
  let [behind, peel, spare] = [picture, ...spares];
  for (let layers = 0, hasMore = true; hasMore && layers < MOST_LAYERS; layers += PEELED_AT_ONCE) {
    const [uniforms, query] = [bind(), gl.createQuery()];
    try {
      for (const layer of range(PEELED_AT_ONCE)) {
        gpu.drawTo(peel, gl.DEPTH_TEST);
        gpu.clear([0, 0, 0, 0], 0);
        gl.depthFunc(gl.GREATER);
        if (layer === PEELED_AT_ONCE - 1) gl.beginQuery(gl.ANY_SAMPLES_PASSED, query);
        drawSurfaces(drawing, { ...uniforms, depth_behind: behind.depth }, "blended");
        if (layer === PEELED_AT_ONCE - 1) gl.endQuery(gl.ANY_SAMPLES_PASSED);
        gl.depthFunc(gl.LESS);
        gpu.blend(peel, picture, gl.ONE_MINUS_SRC_ALPHA);
        [behind, peel, spare] = [peel, spare, peel];
      }
      do yield;
      while (!gl.getQueryParameter(query, gl.QUERY_RESULT_AVAILABLE));
      hasMore = gl.getQueryParameter(query, gl.QUERY_RESULT);
    } finally {
      gl.deleteQuery(query);
    }
  }
}

// Wireframes and normals. WebGL's lines are one pixel wide, so a wider one is drawn several times.
export function drawOverlays(drawing, uniforms, target) {
  const { gpu, meshes, instances } = drawing;
  const [gl, width] = [gpu.gl, Math.max(Math.round(target.size[1] / 640), 1)];
  if (!instances.some((instance) => instance.programs.overlays.length)) return;
  gpu.drawTo(target, gl.DEPTH_TEST, gl.POLYGON_OFFSET_FILL);
  gpu.clear(null, 1);
  gl.colorMask(false, false, false, false);
  gl.polygonOffset(width, 4);
  drawDepths(drawing, instances, uniforms.world_to_clip, (material) => !material["material.transparency"]);
  gl.colorMask(true, true, true, true);
  for (const copy of range(width * width)) {
    const shift = [copy % width, Math.floor(copy / width)].map((each, k) => (2 * each + 1 - width) / target.size[k]);
    const shifted = { ...uniforms, world_to_clip: product(uniforms.world_to_clip, affine(identity(3), [...shift, 0])) };
    for (const { programs, uniforms: own } of instances) {
      for (const lines of programs.overlays) {
        meshes.draw(
          gpu.use(programs.lines, { ...shifted, ...own, normal_length: 0, ...lines.uniforms }),
          lines.vertices,
        );
      }
    }
  }
}
