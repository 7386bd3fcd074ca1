// Asking the path tracer about rays: the ray tracer's answers, with the integral in place of the ambient term.
import { SHARED } from "../constants.js";
import { passesOf } from "../draw/lights.js";
import { pathUniforms } from "../draw/paths.js";
import { add, meanOf, minus, range, times } from "../vectors.js";
import { Probe } from "./probe.js";

const { MOST_PATHS, PLACES } = SHARED.path_probe;
const [WIDTH, NOTHING] = [2 + PLACES, [0, 0, 0, 0]];

export class PathProbe extends Probe {
  constructor(pipeline, scene, viewport) {
    super(pipeline, scene.withoutPaths(), viewport);
    this.whole = scene;
    this.passes = passesOf(scene.settings).filter(({ firstPath }) => firstPath < MOST_PATHS);
  }

  beyond(ray) {
    if (ray.from_eye) return super.beyond(ray);
    const isShown = SHARED.path_pass.PICKED_OUT[this.whole.settings.shading.show]?.[0][0] ?? 1;
    return times(this.pipeline.skies.along(this.scene, ray.direction), isShown);
  }

  ask(rays) {
    const all = super.ask(rays.map((ray) => ({ ...ray, width: 0 })));
    return all.map((answers, k) => answers && this.withIntegral(rays[k], answers));
  }

  // Past the last bounce, a path brings only the glow that it meets.
  withIntegral(ray, { at, mean }) {
    const isSpent = (ray.depth ?? 0) > this.scene.settings.shading.bounces;
    const paths = isSpent ? [] : this.pathsOf(ray);
    const [straight, bounced] = [0, 1].map((k) => (isSpent ? NOTHING : meanOf(paths.map((row) => row[k]))));
    const local = isSpent ? at("emission") : minus(mean("intensity"), add(at("ambient"), at("sky highlight")));
    const own = {
      ...{ ambient: add(straight, bounced), straight, "stand-in": at("ambient"), "sky highlight": NOTHING },
      ...{ intensity: add(local, add(straight, bounced)) },
      ...(isSpent && { diffuse: NOTHING, specular: NOTHING, factors: NOTHING }),
    };
    const unlessOwn =
      (read) =>
      (name, ...rest) =>
        own[name] ?? read(name, ...rest);
    return { at: unlessOwn(at), mean: unlessOwn(mean), paths };
  }

  // A row of shaders/teach/paths.frag for each.
  pathsOf(ray) {
    const [{ pipeline, whole, passes }, { gpu }] = [this, this.pipeline];
    const [drawing, count] = [pipeline.drawing(whole), passes.at(-1).firstPath + passes.at(-1).paths];
    const uniforms = {
      ...{ ...this.view, ...this.eye, ...pipeline.tracer.tablesOf(drawing), ...pathUniforms(whole) },
      ...Object.fromEntries(Object.entries({ ...ray, width: 0 }).map(([name, value]) => [`ray_asked.${name}`, value])),
      ...{ bounces_before: ray.depth ?? 0, pixel_asked: ray.pixel ?? [0, 0], path_count: 1 },
    };
    const read = gpu.readFloats([WIDTH, count], (aim) => {
      for (const { lights, firstPath, paths } of passes) {
        const bound = pipeline.useLights(drawing, lights);
        aim([0, firstPath, WIDTH, paths]);
        gpu.coverScreen(whole.programs.paths.recorder, { ...uniforms, ...bound });
      }
    });
    const cell = (k) => [...read.subarray(4 * k, 4 * k + 4)];
    return range(count).map((row) => range(WIDTH).map((column) => cell(row * WIDTH + column)));
  }
}
