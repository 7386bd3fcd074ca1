// The sky's textures, and the uniforms of shaders/sky.
import { remembering } from "../caches.js";
import { SHARED } from "../constants.js";
import { range, sumOf, times } from "../vectors.js";

export class Skies {
  constructor(gpu) {
    this.image = remembering((number) => unpacked(gpu.page, gpu.page.pool[number]));
    this.texels = remembering((number) => gpu.floatTexture(this.image(number)));
    this.chances = remembering((number) => gpu.floatTexture(chancesOf(this.image(number))));
  }

  uniformsOf({ programs: { sky, paths }, settings: { world } }) {
    if (!sky) return {};
    return {
      ...{ sky_texels: this.texels(sky.texels), sky_turn: turnOf(world), sky_intensity: world.environment_intensity },
      ...(paths
        ? { sky_chances: this.chances(sky.texels) }
        : sky.blurs !== null && { sky_blurs: this.texels(sky.blurs) }),
    };
  }

  // With no environment it is I_a.
  along({ programs: { sky }, settings: { world } }, [x, y, z]) {
    if (!sky) return world.ambient;
    const { size, values } = this.image(sky.texels);
    const across = (Math.atan2(x, -z) / (2 * Math.PI) + 1.5 + turnOf(world)) * size[0] - 0.5;
    const down = (Math.atan2(Math.hypot(x, z), y) / Math.PI) * size[1] - 0.5;
    const texels = range(4).map((k) => {
      const [column, row] = [Math.floor(across) + (k & 1), Math.floor(down) + (k >> 1)];
      const at = 4 * (Math.min(Math.max(row, 0), size[1] - 1) * size[0] + (column % size[0]));
      return times([...values.subarray(at, at + 3)], (1 - Math.abs(across - column)) * (1 - Math.abs(down - row)));
    });
    return times(sumOf(texels), world.environment_intensity);
  }
}

const turnOf = (world) => (((world.environment_rotation / 360) % 1) + 1) % 1;

// As PageSky packed it.
function unpacked(page, { size, planes }) {
  let sum = 0;
  const [bytes, count] = [page.blob(planes).map((step) => (sum += step) & 255), size[0] * size[1]];
  const values = new Float32Array(4 * count);
  for (let k = 0; k < count; k++) {
    const scale = 2 ** (bytes[3 * count + k] - 136);
    for (let channel = 0; channel < 3; channel++) values[4 * k + channel] = scale * bytes[channel * count + k];
  }
  return { size, values };
}

// For shaders/pathtrace/mapped_sky.glsl. Only what is brighter than the mean is aimed at.
function chancesOf({ size, values }) {
  const [width, height] = SHARED.importance.CHANCES_SIZE;
  const covered = (cell, cells, texels) => {
    const first = Math.floor((cell * texels) / cells);
    return range(Math.ceil(((cell + 1) * texels) / cells) - first).map((k) => first + k);
  };
  const columns = range(width).map((x) => covered(x, width, size[0]));
  const light = range(height).map((y) => {
    const rows = covered(y, height, size[1]);
    return columns.map((own) => {
      let sum = 0;
      for (const row of rows)
        for (const x of own) for (let k = 0; k < 3; k++) sum += values[4 * (row * size[0] + x) + k];
      return sum / (rows.length * own.length);
    });
  });
  const [sines, total] = [
    range(height).map((y) => Math.sin(((y + 0.5) * Math.PI) / height)),
    (all) => ends(all).at(-1),
  ];
  const mean = total(light.map((row, y) => total(row) * sines[y])) / (width * total(sines));
  // A texel's light is blended into its neighbours'.
  const at = (x, y) => light.at(y % height).at(x % width);
  const blend = (along) => 0.75 * along(0) + 0.125 * (along(-1) + along(1));
  const spread = (x, y) => blend((across) => blend((down) => at(x + across, y + down)));
  const inRows = light.map((row, y) => ends(row.map((_, x) => Math.max(spread(x, y) - mean, 0) + 1e-3 * mean + 1e-30)));
  const [ofRows, table] = [ends(inRows.map((row, y) => row[width] * sines[y])), new Float32Array(4 * width * height)];
  inRows.forEach((row, y) => {
    const [low, high] = [ofRows[y] / ofRows[height], ofRows[y + 1] / ofRows[height]];
    for (let x = 0; x < width; x++)
      table.set([row[x] / row[width], row[x + 1] / row[width], low, high], 4 * (y * width + x));
  });
  return { size: [width, height], values: table };
}

// The sums so far, from 0 to that of all.
export function ends(weights) {
  let sum = 0;
  return [0, ...weights.map((each) => (sum += each))];
}
