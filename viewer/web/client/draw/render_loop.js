// Puts the pictures on the canvas as they improve. Once they are final it does nothing more.
import { clamp } from "../vectors.js";
import { Pipeline, RenderTargets } from "./pipeline.js";

const [SLOW, QUICK] = [90, 40]; // milliseconds that a first step may take
const [COARSEST, TRACED_AT_ONCE] = [8, 2 ** 19];

export class RenderLoop {
  // `events` has `drawn`, `finished` and `failed`.
  constructor(canvas, page, events) {
    Object.assign(this, { canvas, events, pipeline: new Pipeline(canvas, page) });
    this.gl = this.pipeline.gpu.gl;
    this.targetSets = new Map();
    this.jobs = [];
    this.coarseness = { raster: 1, traced: 3 }; // how many pixels one of a first sketch's covers, each way
  }

  // Each picture has a scene, and a box on a canvas of this size.
  show(pictures, orbit, size) {
    this.wanted = { pictures, orbit, size };
    this.wake();
  }

  // RGBA at the scene's own size, top row first.
  async pixelsOf(scene, orbit) {
    const { gl } = this;
    const shrink = Math.min(Math.min(gl.getParameter(gl.MAX_TEXTURE_SIZE), 4096) / Math.max(...scene.lighting.size), 1);
    const [width, height] = scene.lighting.size.map((side) => Math.ceil(side * shrink));
    const targets = new RenderTargets(this.pipeline.gpu, [width, height]);
    await new Promise((done) => {
      this.saving = { steps: this.pipeline.draw(scene, orbit, targets, this.pace(scene)), done };
      this.wake();
    });
    const [rows, image] = [new Uint8Array(4 * width * height), new ImageData(width, height)];
    this.pipeline.gpu.drawTo(targets.target("pixels"));
    gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, rows);
    for (let y = 0; y < height; y++)
      image.data.set(rows.subarray(4 * width * y, 4 * width * (y + 1)), 4 * width * (height - 1 - y));
    targets.release();
    return image;
  }

  stop() {
    this.isStopped = true;
  }

  wake() {
    this.frame ??= requestAnimationFrame(() => {
      this.frame = null;
      try {
        if (!this.isStopped) this.advance();
      } catch (error) {
        if (!this.gl.isContextLost()) this.events.failed(error);
      }
    });
  }

  // One step of each picture, once the GPU has finished the last.
  advance() {
    const { gl } = this;
    if (this.fence && gl.getSyncParameter(this.fence, gl.SYNC_STATUS) !== gl.SIGNALED) return this.wake();
    if (this.fence) gl.deleteSync(this.fence);
    this.fence = null;
    this.adapt();
    if (this.wanted) this.start(this.wanted);
    if (!this.saving && this.jobs.every((job) => job.isDone)) return this.events.finished();
    if (this.saving?.steps.next().done) {
      this.saving.done();
      this.saving = null;
    }
    for (const job of this.jobs) job.isDone ||= job.steps.next().done;
    this.present();
    this.fence = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
    gl.flush();
    return this.wake();
  }

  // A slow device gets a coarser first sketch, so that dragging stays smooth.
  adapt() {
    if (!this.timed) return;
    const [{ kind, since }, coarseness] = [this.timed, this.coarseness];
    const taken = performance.now() - since;
    coarseness[kind] = clamp(coarseness[kind] + (taken > SLOW) - (taken < QUICK), 1, kind === "traced" ? COARSEST : 2);
    this.timed = null;
  }

  pace(scene) {
    return { tracedAtOnce: TRACED_AT_ONCE / this.coarseness[kindOf(scene)] };
  }

  start({ pictures, orbit, size }) {
    this.wanted = null;
    for (const job of this.jobs) job.steps.return();
    if (this.canvas.width !== size[0] || this.canvas.height !== size[1]) [this.canvas.width, this.canvas.height] = size;
    const old = this.targetSets;
    this.targetSets = new Map();
    const targetsFor = (key, sides) => {
      const name = [key, ...sides].join();
      const targets = Object.assign(old.get(name) ?? new RenderTargets(this.pipeline.gpu, sides), { isDrawn: false });
      old.delete(name);
      this.targetSets.set(name, targets);
      return targets;
    };
    this.jobs = pictures.map(({ scene, box }, number) => {
      const coarseness = scene.display.is_dithered ? 1 : this.coarseness[kindOf(scene)];
      const stages = [...new Set([coarseness, 1])].map((each) => {
        return targetsFor(
          `${number} ${each}`,
          box.slice(2).map((side) => Math.ceil(side / each)),
        );
      });
      return { box, stages, steps: this.stepsOf(scene, orbit, stages) };
    });
    for (const targets of old.values()) targets.release();
    this.timed = {
      kind: pictures.some(({ scene }) => kindOf(scene) === "traced") ? "traced" : "raster",
      since: performance.now(),
    };
  }

  *stepsOf(scene, orbit, stages) {
    if (stages.length > 1) {
      yield* this.pipeline.draw(scene, orbit, stages[0], { isSketch: true });
      yield;
    }
    yield* this.pipeline.draw(scene, orbit, stages.at(-1), this.pace(scene));
  }

  present() {
    const { gl } = this;
    this.pipeline.gpu.enableOnly();
    for (const {
      box: [x, top, width, height],
      stages,
    } of this.jobs) {
      const [targets, y] = [stages.findLast((each) => each.isDrawn), this.canvas.height - top - height];
      if (!targets) continue;
      gl.bindFramebuffer(gl.READ_FRAMEBUFFER, targets.target("pixels").framebuffer);
      gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, null);
      gl.blitFramebuffer(0, 0, ...targets.size, x, y, x + width, y + height, gl.COLOR_BUFFER_BIT, gl.LINEAR);
      this.events.drawn();
    }
  }
}

const kindOf = (scene) => (scene.programs.tracer === null ? "raster" : "traced");
