// The pass that traces rays, a strip of the picture at a time, so that no draw is long.
import { recent } from "../caches.js";
import { SHARED } from "../constants.js";
import { apply, cross, dot, inverse, minus, norm, range, times, unit } from "../vectors.js";
import { lampsOf } from "./paths.js";
import { geometryTables, materialTable } from "./tables.js";

// A browser does not cut a shader's loops short, so no pixel needs to leave a bookmark.
const WITHOUT_BOOKMARKS = { resuming: false, first_weight: 1, step_budget: 2 ** 30, two: 2 };
const MOST_KEPT = 6; // sets of tables, for pictures side by side

export class Tracer {
  constructor(gpu) {
    this.gpu = gpu;
    this.bookmarks = gpu.texture([1, 1], gpu.gl.R32UI);
    const release = (uniforms) =>
      Object.values(uniforms).forEach((each) => each.handle && gpu.gl.deleteTexture(each.handle));
    [this.geometry, this.materials, this.lamps] = range(3).map(() => recent(MOST_KEPT, release));
    this.contents = new WeakMap(); // of a scene's instances
  }

  // The uniforms that hold them.
  tablesOf(drawing) {
    const { scene, maps } = drawing;
    if (!this.contents.has(scene.instances)) this.contents.set(scene.instances, contentsOf(scene));
    const { layers, materials, names } = this.contents.get(scene.instances);
    const table = (values) => this.gpu.table(values, SHARED.glsl_es.LARGEST_TEXTURE);
    const geometry = this.geometry(names.geometry, () => {
      const { tables, nodeCount } = geometryTables(drawing);
      const textures = Object.entries(tables).map(([name, values]) => [name, table(values)]);
      return { ...Object.fromEntries(textures), node_count: nodeCount, cornerValues: tables.corners };
    });
    const lamps = () => {
      const found = lampsOf(scene, geometry.cornerValues);
      return { lamps: table(found.table), lamp_count: found.count, lamp_power: found.power };
    };
    return {
      ...geometry,
      ...(scene.programs.paths && this.lamps(names.geometry + names.materials, lamps)),
      ...this.materials(names.materials, () => ({ materials: table(materials) })),
      ...{ color_maps: maps.array(layers[0], false), slope_maps: maps.array(layers[1], true) },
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

function contentsOf(scene) {
  const maps = scene.instances.flatMap(({ materials }) => materials.flatMap((each) => Object.entries(each.maps)));
  const layers = [false, true].map((slopes) => [
    ...new Set(maps.filter(([slot]) => (slot === "slope") === slopes).map((each) => each[1])),
  ]);
  const [materials, { texels, overrides }] = [materialTable(scene, layers), scene.programs];
  const geometry = [scene.shapes, texels.vertex, overrides.includes("long_normals")].join();
  return { layers, materials, names: { geometry, materials: materials.join() } };
}

// Origins and directions are linear in the pixel's place, so three pixels settle them all.
export function eyeUniforms(toClip, size) {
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
