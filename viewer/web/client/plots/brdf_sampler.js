// Measuring the shaders' equation for directions and distances of our own choosing, with shaders/teach/curves.frag.
import { SHARED } from "../constants.js";
import { bindLights, scaledAttenuation } from "../draw/lights.js";
import { materialUniforms } from "../scene/materials.js";
import { angleBetween, cross, range, turned, unit } from "../vectors.js";

const { ANSWERS, UP, GRAIN, OVERHEAD } = SHARED.brdf_sampler;
const WIDTH = 256;

// Radians from UP, leaning towards +X until it is turned `around`.
export const directionAt = (polar, around = 0) => [
  Math.sin(polar) * Math.cos(around),
  Math.cos(polar),
  Math.sin(polar) * Math.sin(around),
];

// Each row is a normal with a distance after it, a view, and a grain.
function tablesOf(count, rowAt) {
  const tables = range(3).map(() => new Float32Array(4 * count));
  for (let k = 0; k < count; k++) rowAt(k).forEach((vector, j) => tables[j].set(vector, 4 * k));
  return { count, tables };
}

// Each pair is L and V. There is one light, so the surface and the eye are turned until that light is overhead.
export function questionsOf(pairs) {
  let turn = {};
  return tablesOf(pairs.length, (k) => {
    const [light, eye] = pairs[k];
    if (light !== turn.light) {
      const [axis, angle] = [unit(cross(light, UP)), angleBetween(light, UP)];
      turn = { light, axis, angle, normal: turned(UP, axis, angle), grain: turned(GRAIN, axis, angle) };
    }
    return [turn.normal, turned(eye, turn.axis, turn.angle), turn.grain];
  });
}

// For one material of a scene, on a surface whose normal is UP.
export class BrdfSampler {
  constructor({ gpu }, scene, object, part = 0) {
    Object.assign(this, { gpu, scene, numbers: scene.instances[object].materials[part].numbers });
  }

  // Four floats for each question. Those marked `isKept` stay on the GPU, for they are many and never change.
  ask(wanted, questions, light = OVERHEAD) {
    const [{ gpu, scene }, { terms }] = [this, this.scene.given];
    const isThere = questions.held?.gpu === gpu;
    const textures = isThere ? questions.held.textures : questions.tables.map((table) => gpu.table(table, WIDTH));
    const [normals, views, grains] = textures;
    const own = { normals, views, grains, wanted: ANSWERS.indexOf(wanted), ambient_light: [0, 0, 0] };
    bindLights(gpu, scene, [light], terms);
    const read = gpu.readFloats([WIDTH, Math.ceil(questions.count / WIDTH)], () =>
      gpu.coverScreen(scene.programs.sampler, { ...materialUniforms(this.numbers, terms), ...own }),
    );
    if (questions.isKept) questions.held = { gpu, textures };
    else for (const texture of textures) gpu.gl.deleteTexture(texture.handle);
    return read;
  }

  colors(wanted, questions, light) {
    const read = this.ask(wanted, questions, light);
    return range(questions.count).map((k) => [read[4 * k], read[4 * k + 1], read[4 * k + 2]]);
  }

  attenuation(light, distances) {
    const questions = tablesOf(distances.length, (k) => [[0, 0, 0, distances[k] / this.scene.scale]]);
    const [, divisor] = scaledAttenuation(this.scene, light, this.scene.given.terms);
    return this.colors("attenuation", questions, light).map(([value]) => value / divisor);
  }

  spot(light, angles) {
    const questions = tablesOf(angles.length, (k) => [directionAt(angles[k])]);
    return this.colors("spot", questions, { ...light, direction: [0, -1, 0] }).map(([value]) => value);
  }
}
