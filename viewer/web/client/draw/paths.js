// The pass that traces paths, a strip of the picture at a time, and its list of lamps.
import { SHARED } from "../constants.js";
import { clamp, cross, dot, minus, norm, total } from "../vectors.js";
import { ends } from "./sky.js";

const [FEWEST, MOST] = [2 ** 12, 2 ** 20]; // paths in one draw
const [SLOW, QUICK] = [120, 45]; // milliseconds from one draw to the next

export function pathUniforms({ settings: { display, shading } }) {
  const [sources, terms] = SHARED.path_pass.PICKED_OUT[shading.show] ?? [];
  return { seed: display.seed, sources_shown: sources, terms_shown: terms, pixel_angle: 0, two: 2 };
}

export class PathPass {
  constructor(gpu) {
    Object.assign(this, { gpu, pathsAtOnce: 8 * FEWEST });
  }

  // The mean of the sample's paths. `bind` binds the scene, and gives its uniforms. It yields between strips.
  *draw(scene, bind, target, { firstPath, paths }, [left, upper]) {
    const [{ gpu }, [width, height]] = [this, target.size];
    const own = { first_path: firstPath, path_count: paths, draw_weight: 1 / paths };
    for (let top = height; top > 0;) {
      const rows = Math.min(2 * Math.ceil(this.pathsAtOnce / (2 * paths * width)), top);
      const uniforms = { ...bind(), ...pathUniforms(scene), ...own, bottom_left: [left, upper + height - 1] };
      gpu.drawTo(target, gpu.gl.SCISSOR_TEST);
      gpu.gl.scissor(0, (top -= rows), width, rows);
      gpu.coverScreen(scene.programs.tracer, uniforms);
      if (!top) return;
      const since = performance.now();
      yield;
      const taken = performance.now() - since;
      this.pathsAtOnce = clamp(this.pathsAtOnce * (taken > SLOW ? 0.7 : taken < QUICK ? 1.3 : 1), FEWEST, MOST);
    }
  }
}

// As shaders/pathtrace/lamps.glsl reads them. `corners` is the table of that name.
export function lampsOf(scene, corners) {
  const glows = scene.instances.flatMap(({ materials, isExact, uniforms, body }) => {
    const [x, y, z] = uniforms.object_to_world.map((row) => row.slice(0, 3));
    const area = isExact ? (4 * Math.PI * Math.abs(dot(x, cross(y, z))) ** (2 / 3)) / body.extent ** 2 : null;
    return materials.map(({ numbers }) => ({ area, brightness: total(numbers.emission) / 3 }));
  });
  const lamps = [];
  for (let triangle = 0; 12 * triangle < corners.length; triangle++) {
    const { area, brightness } = glows[corners[12 * triangle + 3]];
    if (!brightness) continue;
    const [a, b, c] = [0, 4, 8].map((at) => [...corners.subarray(12 * triangle + at, 12 * triangle + at + 3)]);
    lamps.push([triangle, brightness * (area ?? norm(cross(minus(b, a), minus(c, a))) / 2)]);
  }
  const [sums, table] = [ends(lamps.map(([, power]) => power)), new Int32Array(4 * lamps.length)];
  const [power, chances] = [sums.at(-1) || 1, new Float32Array(table.buffer)];
  lamps.forEach(([triangle], k) => {
    chances.set([sums[k] / power, sums[k + 1] / power], 4 * k);
    table[4 * k + 2] = triangle;
  });
  return { table, count: lamps.length, power };
}
