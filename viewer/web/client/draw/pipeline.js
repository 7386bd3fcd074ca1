// The passes, in order. A picture is the mean of its samples, and is drawn a step at a time.
import { addon } from "../addon.js";
import { Viewport } from "../scene/viewport.js";
import { Gpu } from "./gpu.js";
import { bindLights, passesOf, samplesOf } from "./lights.js";
import { Maps } from "./maps.js";
import { Meshes } from "./meshes.js";
import { drawOverlays } from "./overlays.js";
import { PathPass } from "./paths.js";
import { drawSurfaces, peelLayers } from "./raster.js";
import { Shadows } from "./shadows.js";
import { Skies } from "./sky.js";
import { eyeUniforms, Tracer } from "./tracer.js";
import { viewUniforms } from "./view.js";

export class Pipeline {
  constructor(canvas, page) {
    const gpu = new Gpu(canvas, page);
    Object.assign(this, { gpu, meshes: new Meshes(gpu), maps: new Maps(gpu) });
    Object.assign(this, {
      shadows: new Shadows(gpu),
      tracer: new Tracer(gpu),
      paths: new PathPass(gpu),
      skies: new Skies(gpu),
    });
  }

  // A scene, and what it is drawn with.
  drawing(scene) {
    const { gpu, meshes, maps } = this;
    for (const { materials } of scene.instances) for (const each of materials) Object.assign(each, maps.of(each));
    return { gpu, meshes, maps, scene };
  }

  // Together with the sky, and whatever their shadows need. Gives the uniforms for that.
  useLights(drawing, lights) {
    const { scene } = drawing;
    bindLights(this.gpu, scene, lights);
    const atlas = scene.settings.terms.shadows && !scene.isTraced ? this.shadows.use(drawing, lights) : undefined;
    return { atlas, ...this.skies.uniformsOf(scene) };
  }

  // The targets may hold only the part of a larger `picture` that begins at `corner`.
  // Other pictures may be drawn between its steps, so no step relies on what an earlier one bound.
  *draw(scene, targets, { tracedAtOnce = Infinity, isSketch = false, picture = targets.size, corner }) {
    const [drawing, viewport] = [this.drawing(scene), new Viewport(scene.camera, picture, scene.settings.output.size)];
    const all = scene.programs.paths
      ? passesOf(scene.settings)
      : samplesOf(scene.settings.lights, scene.display.offsets);
    const samples = all.slice(0, isSketch ? 1 : undefined);
    for (const [number, sample] of samples.entries()) {
      const target = targets.forSample(number);
      const uniforms = viewUniforms(scene, viewport, sample.offset, { size: targets.size, corner });
      uniforms.cover_sample = coverSample(number, scene.display.offsets.length, targets.size, corner);
      const bind = () => ({ ...uniforms, ...this.useLights(drawing, sample.lights) });
      if (scene.programs.own) {
        const clear = () => clearTo(drawing, target, { ...uniforms, ...this.skies.uniformsOf(scene) });
        addon.drawOwn(drawing, viewport, sample, { size: targets.size, corner }, target, clear);
      } else if (scene.programs.paths) {
        const eye = eyeUniforms(uniforms.world_to_clip, targets.size);
        const bindAll = () => ({ ...this.tracer.tablesOf(drawing), ...bind(), ...eye });
        yield* this.paths.draw(scene, bindAll, target, sample, corner ?? [0, 0]);
      } else if (scene.isTraced) {
        yield* this.tracer.draw(drawing, bind, target, tracedAtOnce);
      } else {
        for (const wait of rasterize(drawing, bind, targets, target)) {
          if (!number) this.resolve(scene, targets); // a drag may not let it get any further
          yield wait;
        }
      }
      drawOverlays(drawing, uniforms, target, picture);
      if (number) targets.addSample(number, sample.paths);
      this.resolve(scene, targets);
      if (number + 1 < samples.length) yield;
    }
  }

  resolve({ display, settings }, targets) {
    const { levels, gamma, seed, exposure, shuffle, dither } = settings.display;
    const uniforms = {
      ...{ ...display.uniforms, levels, gamma, seed, exposure, shuffle: shuffle && dither === "halftone" },
      ...{ sums: targets.target("sums").color, sample_count: targets.count },
      ...{ picture_size: targets.size, bottom_left: [0, targets.size[1] - 1] },
    };
    this.gpu.drawTo(targets.target("pixels"));
    this.gpu.coverScreen(display.program, uniforms);
    targets.isDrawn = true;
  }
}

// For shaders/texture/distant_alpha.glsl, whose pattern must run on from tile to tile.
const coverSample = (number, count, [, height], [left, top] = [0, 0]) => [
  number % count,
  count,
  (49 * left - 101 * (top + height)) & 255,
];

// To the background. The target is left in use, with its depth test.
function clearTo({ gpu, scene }, target, uniforms) {
  gpu.drawTo(target);
  gpu.clear(uniforms.background, 1);
  if (scene.showsSky) {
    gpu.coverScreen(scene.programs.sky.backdrop, { ...uniforms, ...eyeUniforms(uniforms.world_to_clip, target.size) });
  }
  gpu.enableOnly(gpu.gl.DEPTH_TEST);
}

function* rasterize(drawing, bind, targets, target) {
  const uniforms = bind();
  clearTo(drawing, target, uniforms);
  drawSurfaces(drawing, uniforms, "opaque");
  if (drawing.scene.instances.some(({ materials }) => materials.some((material) => material.isBlended))) {
    yield* peelLayers(drawing, bind, target, ["peel", "other peel"].map(targets.target));
  }
}
