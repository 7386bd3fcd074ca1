// Asking shaders/teach/explain.frag about rays. Each ray has an origin and a direction in render space.
import { SHARED } from "../constants.js";
import { samplesOf } from "../draw/lights.js";
import { eyeUniforms } from "../draw/tracer.js";
import { viewUniforms } from "../draw/view.js";
import { apply, meanOf, norm, range, unit } from "../vectors.js";

const { COLUMNS } = SHARED.probe;
const ACROSS = 32; // rays' tables, side by side

export class Probe {
  constructor(pipeline, scene, viewport) {
    const { settings, programs } = scene;
    Object.assign(this, { pipeline, scene, size: viewport.size });
    this.samples = samplesOf(settings.lights, [[0, 0]]);
    this.view = viewUniforms(scene, viewport, [0, 0]);
    this.eye = eyeUniforms(this.view.world_to_clip, viewport.size);
    this.uniforms = {
      ...{ ...this.view, pixel_angle: this.eye.pixel_angle },
      distant_V: programs.overrides.includes("distant_viewer") ? viewport.frame[2] : [0, 0, 0],
      rows_per_point: Math.max(this.samples[0].lights.length, 1),
    };
    this.rows = this.uniforms.rows_per_point * SHARED.ray_tree.POINT_KINDS[settings.shading.interpolation].length;
  }

  // Through a pixel's centre.
  eyeRay(x, y) {
    const [place, origins] = [[x + 0.5, this.size[1] - y - 0.5, 1], this.eye.pixel_to_origin];
    const direction = unit(apply(place, this.eye.pixel_to_direction));
    return {
      origin: apply(place, origins),
      direction,
      width: norm(origins[0]),
      from_eye: true,
      pixel: [x, y].map(Math.round),
    };
  }

  // The pixel that a point of the world is at, which need not be whole.
  pixelOf(point) {
    const [x, y, , w] = apply([...this.scene.toRenderSpace(point), 1], this.view.world_to_clip);
    return [x, -y].map((each, k) => ((each / Math.max(w, 1e-9) + 1) / 2) * this.size[k] - 0.5);
  }

  // What a ray brings that hits nothing.
  beyond({ direction }) {
    return this.scene.showsSky ? this.pipeline.skies.along(this.scene, direction) : this.view.background.slice(0, 3);
  }

  // For each ray its answers, or null if it hits nothing. Many are asked at once, since each reading is a wait.
  ask(rays) {
    const tables = ACROSS * Math.floor(SHARED.glsl_es.LARGEST_TEXTURE / this.rows);
    const most = Math.floor(tables / this.samples.length);
    return range(Math.ceil(rays.length / most)).flatMap((k) => this.askAtOnce(rays.slice(k * most, (k + 1) * most)));
  }

  askAtOnce(rays) {
    const { pipeline, scene, samples, rows } = this;
    const [{ gpu }, drawing, count] = [pipeline, pipeline.drawing(scene), rays.length * samples.length];
    const width = COLUMNS.length * Math.min(count, ACROSS);
    const cellOf = (ray, sample) => {
      const table = sample * rays.length + ray;
      return [(table % ACROSS) * COLUMNS.length, Math.floor(table / ACROSS) * rows];
    };
    const tables = pipeline.tracer.tablesOf(drawing);
    const read = gpu.readFloats([width, rows * Math.ceil(count / ACROSS)], (aim) => {
      samples.forEach(({ lights }, sample) => {
        gpu.use(scene.programs.probe, { ...this.uniforms, ...tables, ...pipeline.useLights(drawing, lights) });
        rays.forEach((ray, number) => {
          const own = Object.fromEntries(Object.entries(ray).map(([name, value]) => [`ray.${name}`, value]));
          aim([...cellOf(number, sample), COLUMNS.length, rows]);
          gpu.coverScreen(scene.programs.probe, { ...own, first_cell: cellOf(number, sample) });
        });
      });
    });
    return rays.map((_, number) => {
      // Four numbers, for one of the hit's shading points and one light.
      const at = (name, point = 0, light = 0, sample = 0) => {
        const [x, y] = cellOf(number, sample);
        const start = 4 * ((y + point * this.uniforms.rows_per_point + light) * width + x + COLUMNS.indexOf(name));
        return [read[start], read[start + 1], read[start + 2], read[start + 3]];
      };
      const mean = (name, point, light) => meanOf(samples.map((each, sample) => at(name, point, light, sample)));
      return at("hit")[0] < 0 ? null : { at, mean };
    });
  }
}
