// The pass that traces rays, a strip of the picture at a time, so that no draw is long.
import { apply, cross, dot, inverse, minus, norm, times, unit } from "../vectors.js";
import { geometryTables, materialTable } from "./tables.js";

// A browser does not cut a shader's loops short, so no pixel needs to leave a bookmark.
const WITHOUT_BOOKMARKS = { resuming: false, first_weight: 1, step_budget: 2 ** 30, two: 2 };
const MOST_KEPT = 6; // sets of tables, for pictures side by side

export class Tracer {
  constructor(gpu) {
    this.gpu = gpu;
    this.kept = new Map();
    this.bookmarks = gpu.texture([1, 1], gpu.gl.R32UI);
  }

  table(values) {
    const { gl, page } = this.gpu;
    const [width, isWhole] = [page.layouts.table_width, values instanceof Int32Array];
    const size = [width, Math.floor(values.length / (4 * width)) + 1];
    if (Math.max(...size) > gl.getParameter(gl.MAX_TEXTURE_SIZE))
      throw new Error("this device's textures are too small");
    const padded = new values.constructor(4 * size[0] * size[1]);
    padded.set(values);
    const texture = this.gpu.texture(size, isWhole ? gl.RGBA32I : gl.RGBA32F);
    gl.texSubImage2D(
      texture.kind,
      0,
      0,
      0,
      ...size,
      isWhole ? gl.RGBA_INTEGER : gl.RGBA,
      isWhole ? gl.INT : gl.FLOAT,
      padded,
    );
    return texture;
  }

  // Uniforms that hold tables. The least lately used are let go.
  cached(key, make) {
    const made = this.kept.get(key) ?? make();
    this.kept.delete(key);
    this.kept.set(key, made);
    for (const [old, uniforms] of [...this.kept].slice(0, -2 * MOST_KEPT)) {
      for (const each of Object.values(uniforms)) if (each.handle) this.gpu.gl.deleteTexture(each.handle);
      this.kept.delete(old);
    }
    return made;
  }

  tablesOf(drawing) {
    const maps = drawing.instances.flatMap(({ materials }) =>
      materials.flatMap((material) => Object.entries(material.maps)),
    );
    const layers = [false, true].map((slopes) => [
      ...new Set(maps.filter(([slot]) => (slot === "slope") === slopes).map((each) => each[1])),
    ]);
    const materials = materialTable(drawing, layers);
    const { texels, long_normals: areLong } = drawing.scene.programs;
    return {
      ...this.cached([drawing.shapes, texels.vertex, areLong].join(), () => {
        const { tables, nodeCount } = geometryTables(drawing);
        const textures = Object.entries(tables).map(([name, values]) => [name, this.table(values)]);
        return { ...Object.fromEntries(textures), node_count: nodeCount };
      }),
      ...this.cached(materials.join(), () => ({ materials: this.table(materials) })),
      ...{ color_maps: drawing.maps.array(layers[0], false), slope_maps: drawing.maps.array(layers[1], true) },
    };
  }

  // It yields between strips.
  *draw(drawing, bind, target, pixelsAtOnce) {
    const { gl } = this.gpu;
    for (let top = target.size[1]; top > 0;) {
      const rows = Math.min(Math.ceil(pixelsAtOnce / target.size[0]), top);
      const uniforms = { ...this.tablesOf(drawing), ...bind(), ...WITHOUT_BOOKMARKS, bookmarks: this.bookmarks };
      this.gpu.drawTo(target, gl.SCISSOR_TEST);
      gl.scissor(0, (top -= rows), target.size[0], rows);
      this.gpu.coverScreen(drawing.scene.programs.tracer, {
        ...uniforms,
        ...eyeUniforms(uniforms.world_to_clip, target.size),
      });
      if (top) yield;
    }
  }
}

// Origins and directions are linear in the pixel's place, so three pixels settle them all.
function eyeUniforms(toClip, size) {
  const toWorld = inverse(toClip);
  const [origins, ends] = [-1, 1].map((depth) => {
    const points = [
      [1, 0],
      [0, 1],
      [0, 0],
    ].map(([x, y]) => apply([(2 * x) / size[0] - 1, (2 * y) / size[1] - 1, depth, 1], toWorld));
    return points.map((point) => times(point.slice(0, 3), 1 / point[3]));
  });
  const steps = ([x, y, start]) => [minus(x, start), minus(y, start), start];
  const [origin, direction] = [steps(origins), steps(ends.map((end, k) => minus(end, origins[k])))];
  const ahead = Math.abs(dot(direction[2], unit(cross(origin[0], origin[1]))));
  const scaled = direction.map((row) => times(row, 1 / ahead));
  return { pixel_to_origin: origin, pixel_to_direction: scaled, pixel_angle: norm(scaled[0]) };
}
