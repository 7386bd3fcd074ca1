// The rasteriser's passes. A `drawing` has the scene, and what it is drawn with.
import { range } from "../vectors.js";
import { flipsOf } from "./view.js";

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
  const [{ gpu, scene }, { instances }] = [drawing, drawing.scene];
  const covers = uniforms.last_object_wins && kind === "opaque";
  const isWanted = (material) => (kind === "opaque" ? !material["material.transparency"] : material.isBlended);
  for (const instance of covers ? [...instances].sort((a, b) => a.placeInList - b.placeInList) : instances) {
    const [across, down] = flipsOf(scene.settings);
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
