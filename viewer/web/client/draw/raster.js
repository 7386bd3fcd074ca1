// The rasteriser's passes. A `drawing` has the scene, and what it is drawn with.
import { SHARED } from "../constants.js";
import { determinant, range } from "../vectors.js";
import { flipsOf } from "./view.js";

const PEELED_AT_ONCE = 4; // WebGL answers a query only in a later frame
const MOST_LAYERS = 64;

// Calls `draw` for the sides that show. With a `kind`, a rear loses to a front in the same place.
export function drawSides(gl, { body }, material, kind, draw) {
  const isSplit = material.two_sided && kind && body.may_lie_back_to_back;
  if (isSplit || !material.two_sided) gl.enable(gl.CULL_FACE);
  draw();
  if (isSplit) {
    gl.cullFace(gl.FRONT);
    gl.enable(gl.POLYGON_OFFSET_FILL);
    gl.polygonOffset(...SHARED.sides.REAR_OFFSETS[kind]);
    draw();
    gl.disable(gl.POLYGON_OFFSET_FILL);
    gl.cullFace(gl.BACK);
  }
  gl.disable(gl.CULL_FACE);
}

function drawMaterials({ gpu, meshes }, instance, kind, uniforms, isWanted) {
  instance.materials.forEach((material, number) => {
    if (!isWanted(material)) return;
    const linked = gpu.use(instance.programs[kind], { ...uniforms, ...instance.uniforms, ...material });
    drawSides(gpu.gl, instance, material, kind !== "depth" && kind, () =>
      meshes.draw(linked, instance.vertices, number),
    );
  });
}

export function drawDepths(drawing, instances, toClip, isWanted) {
  const [{ gl }, isTurned] = [drawing.gpu, determinant(toClip) > 0];
  for (const instance of instances) {
    gl.frontFace(instance.isMirrored === isTurned ? gl.CCW : gl.CW);
    drawMaterials(drawing, instance, "depth", { world_to_clip: toClip, perspective_correct: true }, isWanted);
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
    drawMaterials(drawing, instance, kind, uniforms, isWanted);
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
