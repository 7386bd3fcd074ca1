// The passes, in order. A picture is the mean of its samples, and is drawn a step at a time.
import { Camera } from "../camera.js";
import { remembering } from "../pack.js";
import { affine, product, transposed } from "../vectors.js";
import { Gpu } from "./gpu.js";
import { instancesOf } from "./instances.js";
import { bindLights, samplesOf } from "./lights.js";
import { Maps } from "./maps.js";
import { Meshes } from "./meshes.js";
import { drawOverlays, drawSurfaces, peelLayers } from "./raster.js";
import { Shadows } from "./shadows.js";
import { Tracer } from "./tracer.js";

// The render targets of one picture, each made when it is first asked for.
export class RenderTargets {
  constructor(gpu, size) {
    const made = [];
    this.size = size;
    this.isDrawn = false;
    this.target = remembering((name) => {
      const depth = name === "pixels" ? null : gpu.texture(size, gpu.gl.DEPTH_COMPONENT24);
      made.push(gpu.target(gpu.texture(size, depth ? gpu.floats : gpu.gl.RGBA8), depth));
      return made.at(-1);
    });
    this.release = () => made.forEach((target) => gpu.release(target));
  }
}

export class Pipeline {
  constructor(canvas, page) {
    const gpu = new Gpu(canvas, page);
    this.tools = { gpu, meshes: new Meshes(gpu), maps: new Maps(gpu) };
    Object.assign(this, { gpu, shadows: new Shadows(gpu), tracer: new Tracer(gpu) });
  }

  // Other pictures may be drawn between its steps, so no step relies on what an earlier one bound.
  *draw(scene, orbit, targets, { tracedAtOnce, isSketch = false }) {
    const { gpu } = this;
    const instances = instancesOf(scene);
    for (const material of instances.flatMap((each) => each.materials))
      Object.assign(material, this.tools.maps.of(material));
    const drawing = { ...this.tools, scene, instances, shapes: shapesOf(instances) };
    const camera = new Camera(scene, orbit, targets.size);
    const samples = samplesOf(scene.lighting).slice(0, isSketch ? 1 : undefined);
    for (const [number, sample] of samples.entries()) {
      const [target, uniforms] = [targets.target(number ? "sample" : "sums"), uniformsOf(drawing, camera, sample)];
      const bind = () => {
        const hasMaps = scene.lighting.terms.shadows && scene.programs.tracer === null;
        bindLights(gpu, scene, sample.lights);
        return { ...uniforms, atlas: hasMaps ? this.shadows.use(drawing, sample.lights) : undefined };
      };
      if (scene.programs.tracer === null) {
        for (const wait of rasterize(drawing, bind, targets, target)) {
          if (!number) this.resolve(scene, targets, 1); // a drag may not let it get any further
          yield wait;
        }
      } else {
        yield* this.tracer.draw(drawing, bind, target, isSketch ? Infinity : tracedAtOnce);
      }
      drawOverlays(drawing, uniforms, target);
      if (number) gpu.blend(target, targets.target("sums"), gpu.gl.ONE);
      this.resolve(scene, targets, number + 1);
      if (number + 1 < samples.length) yield;
    }
  }

  resolve({ display }, targets, count) {
    const own = { sums: targets.target("sums").color, sample_count: count, picture_size: targets.size };
    this.gpu.drawTo(targets.target("pixels"));
    this.gpu.coverScreen(display.program, { ...display.uniforms, ...own, bottom_left: [0, targets.size[1] - 1] });
    targets.isDrawn = true;
  }
}

function* rasterize(drawing, bind, targets, target) {
  const uniforms = bind();
  drawing.gpu.drawTo(target, drawing.gpu.gl.DEPTH_TEST);
  drawing.gpu.clear(uniforms.background, 1);
  drawSurfaces(drawing, uniforms, "opaque");
  if (drawing.instances.some(({ materials }) => materials.some((material) => material.isBlended))) {
    yield* peelLayers(drawing, bind, target, ["peel", "other peel"].map(targets.target));
  }
}

// Equal for instances whose triangles are in the same places, and cast the same shadows.
function shapesOf(instances) {
  const ofMaterial = (each) => [each.light_passed < 0.5, each.maps.alpha, "alpha" in each.maps && each.texture_scale];
  return JSON.stringify(
    instances.map((each) => [each.vertices, each.isExact, each.box, each.materials.map(ofMaterial)]),
  );
}

function uniformsOf({ scene, instances }, camera, sample) {
  const [{ world, bounces }, { flips, pixel_offset: own, uniforms }] = [scene.lighting, scene.programs];
  const [x, y] = [0, 1].map((k) => (2 * (sample.offset[k] + own[k] * flips[k])) / camera.size[k]);
  const crop = affine(
    [
      [flips[0], 0, 0],
      [0, flips[1], 0],
      [0, 0, 1],
    ],
    [-x, y, 0],
  );
  const w = Number(!camera.isParallel);
  return {
    ...uniforms,
    world_to_clip: product(camera.toClip(instances.flatMap((instance) => instance.box)), crop),
    ...{ eye: [...(w ? camera.eye : camera.frame[2]), w], backward: camera.frame[2], bounces },
    ...{
      ambient_light: world.ambient,
      background: world.background === "transparent" ? [0, 0, 0, 0] : [...world.background, 1],
    },
    // For shaders/mistakes.
    ...{ world_origin: scene.toRenderSpace([0, 0, 0]), world_scale: scene.scale },
    ...{ eye_place: [...camera.eye, w], world_to_view: transposed(camera.frame) },
  };
}
