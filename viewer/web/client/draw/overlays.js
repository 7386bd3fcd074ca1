// Wireframes and normals.
import { SHARED } from "../constants.js";
import { affine, identity, most, product, range } from "../vectors.js";
import { drawDepths } from "./raster.js";

const { EDGE_COLOR, EDGE_COLOR_IN_THE_DARK, DARK, NORMAL_COLOR } = SHARED.overlay_pass;
// In clip space. A surface that faces the eye has no slope, and some drivers then give it no polygon offset.
const NEARER = 2e-5;

// Each set's vertices and uniforms.
function* lineSets({ overlays, terms, shading }, { body, materials, radius }) {
  if (overlays.wireframe) {
    const isDark = !terms.diffuse || materials.every(({ numbers }) => most(numbers.diffuse) < DARK);
    const uniforms = { line_color: isDark ? EDGE_COLOR_IN_THE_DARK : EDGE_COLOR, normal_length: 0 };
    yield [body.lines[overlays.triangles ? "triangles" : "edges"], uniforms];
  }
  if (overlays.normals) {
    const uniforms = { line_color: NORMAL_COLOR, normal_length: Math.min(radius, 1) * body.normal_share };
    yield [body.lines[shading.interpolation === "flat" ? "flat normals" : "smooth normals"], uniforms];
  }
}

// WebGL's lines are one pixel wide, so a wider one is drawn several times.
export function drawOverlays(drawing, uniforms, target, picture) {
  const [{ gpu, meshes }, { settings, instances }] = [drawing, drawing.scene];
  const [gl, width] = [gpu.gl, Math.max(Math.round(picture[1] / 640), 1)];
  if (!settings.overlays.wireframe && !settings.overlays.normals) return;
  gpu.drawTo(target, gl.DEPTH_TEST, gl.POLYGON_OFFSET_FILL);
  gpu.clear(null, 1);
  gl.colorMask(false, false, false, false);
  gl.polygonOffset(width, 4);
  drawDepths(drawing, instances, uniforms.world_to_clip, (material) => !material["material.transparency"]);
  gl.colorMask(true, true, true, true);
  for (const copy of range(width * width)) {
    const shift = [copy % width, Math.floor(copy / width)].map((each, k) => (2 * each + 1 - width) / target.size[k]);
    const shifted = {
      ...uniforms,
      world_to_clip: product(uniforms.world_to_clip, affine(identity(3), [...shift, -NEARER])),
    };
    for (const instance of instances) {
      for (const [vertices, own] of lineSets(settings, instance)) {
        meshes.draw(gpu.use(gpu.page.programs.lines, { ...shifted, ...instance.uniforms, ...own }), vertices);
      }
    }
  }
}
