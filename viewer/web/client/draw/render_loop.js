// Puts the pictures on the canvas as they improve. Once they are final it does nothing more.
import { clamp } from "../vectors.js";
import { Pipeline } from "./pipeline.js";
import { RenderTargets } from "./targets.js";

const [SLOW, QUICK] = [90, 40]; // milliseconds that a first step may take
const [COARSEST, TRACED_AT_ONCE] = [8, 2 ** 19];

export class RenderLoop {
  // `events` has `layOut`, `drawn`, `finished` and `failed`. The first two come while the GPU is idle,
  // so that they can ask it for numbers without a wait. `layOut` gives the pictures, and the canvas's size.
  constructor(canvas, page, events) {
    Object.assign(this, { canvas, events, pipeline: new Pipeline(canvas, page) });
    this.gl = this.pipeline.gpu.gl;
    this.targetSets = new Map();
    this.jobs = [];
    this.errands = [];
    this.coarseness = { raster: 1, traced: 3 }; // how many pixels one of a first sketch's covers, each way
  }

  refresh() {
    this.isWanted = true;
    this.wake();
  }

  // The best so far of the picture with this number.
  targetsOf(number) {
    return this.jobs[number]?.stages.findLast((each) => each.isDrawn);
  }

  // How many it has so far. A first sketch counts for none.
  samplesOf(number) {
    const targets = this.jobs[number]?.stages.at(-1);
    return targets?.isDrawn ? targets.weight : 0;
  }

  // One pixel of a scene at its own size, and its coverage. It is drawn with the three that share its mipmap.
  async intensityAt(scene, x, y) {
    const picture = scene.settings.output.size;
    const [targets, place] = [new RenderTargets(this.pipeline.gpu, [2, 2]), [x % 2, (y + picture[1]) % 2]];
    try {
      const steps = this.pipeline.draw(scene, targets, { picture, corner: [x - place[0], y - place[1]] });
      await new Promise((done, failed) => {
        this.errands.push({ steps, done, failed });
        this.wake();
      });
      return targets.along(place, place, 2)[0];
    } finally {
      targets.release();
    }
  }

  stop(error) {
    this.isStopped = true;
    this.abandon(error);
  }

  abandon(error) {
    for (const errand of this.errands.splice(0)) errand.failed(error);
    [this.jobs, this.shown] = [[], null];
  }

  wake() {
    this.frame ??= requestAnimationFrame(() => {
      this.frame = null;
      try {
        if (!this.isStopped) this.advance();
      } catch (error) {
        if (this.gl.isContextLost()) return;
        this.abandon(error);
        this.events.failed(error);
      }
    });
  }

  // One step of each picture, once the GPU has finished the last.
  advance() {
    const { gl } = this;
    if (this.fence && gl.getSyncParameter(this.fence, gl.SYNC_STATUS) !== gl.SIGNALED) return this.wake();
    if (this.fence) gl.deleteSync(this.fence);
    this.adapt();
    if (this.fence) this.events.drawn();
    this.fence = null;
    if (this.isWanted) {
      this.isWanted = false;
      this.start(...this.events.layOut());
    }
    if (!this.errands.length && this.jobs.every((job) => job.isDone)) return this.events.finished();
    if (this.errands[0]?.steps.next().done) this.errands.shift().done();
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

  // Each picture has a scene, and a box on the canvas. Moving a diagram's point leaves them as they are.
  start(pictures, size) {
    const shown = JSON.stringify([size, pictures.map(({ scene, box }) => [scene.names.picture, box])]);
    if (shown === this.shown) {
      this.events.drawn();
      return;
    }
    this.shown = shown;
    for (const job of this.jobs) job.steps.return();
    if (this.canvas.width !== size[0] || this.canvas.height !== size[1]) [this.canvas.width, this.canvas.height] = size;
    this.pipeline.gpu.drawTo({ framebuffer: null, size });
    if (pictures.length !== this.jobs.length) this.gl.clear(this.gl.COLOR_BUFFER_BIT);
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
      const coarseness = scene.settings.display.dither === "none" ? this.coarseness[kindOf(scene)] : 1;
      const sidesAt = (each) => box.slice(2).map((side) => Math.ceil(side / each));
      const stages = [...new Set([coarseness, 1])].map((each) => targetsFor(`${number} ${each}`, sidesAt(each)));
      return { box, stages, steps: this.stepsOf(scene, stages) };
    });
    for (const targets of old.values()) targets.release();
    this.timed = { kind: pictures.some(({ scene }) => scene.isTraced) ? "traced" : "raster", since: performance.now() };
  }

  *stepsOf(scene, stages) {
    if (stages.length > 1) {
      yield* this.pipeline.draw(scene, stages[0], { isSketch: true });
      yield;
    }
    yield* this.pipeline.draw(scene, stages.at(-1), { tracedAtOnce: TRACED_AT_ONCE / this.coarseness[kindOf(scene)] });
  }

  present() {
    const { gl } = this;
    this.pipeline.gpu.enableOnly();
    this.jobs.forEach(({ box: [x, top, width, height] }, number) => {
      const [targets, y] = [this.targetsOf(number), this.canvas.height - top - height];
      if (!targets) return;
      gl.bindFramebuffer(gl.READ_FRAMEBUFFER, targets.target("pixels").framebuffer);
      gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, null);
      gl.blitFramebuffer(0, 0, ...targets.size, x, y, x + width, y + height, gl.COLOR_BUFFER_BIT, gl.LINEAR);
    });
  }
}

const kindOf = (scene) => (scene.isTraced ? "traced" : "raster");
