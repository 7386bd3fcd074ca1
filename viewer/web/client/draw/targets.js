// The render targets of one picture, each made when it is first asked for, and the adding up of its samples.
import { remembering } from "../caches.js";

export class RenderTargets {
  constructor(gpu, size) {
    const [gl, made] = [gpu.gl, []];
    const formats = { pixels: gl.RGBA8, "even bits": gl.RGBA32UI, "odd bits": gl.RGBA32UI };
    Object.assign(this, { gpu, size, isDrawn: false, count: 1 }); // `count` samples stand in "sums"
    this.target = remembering((name) => {
      const depth = name in formats ? null : gpu.texture(size, gl.DEPTH_COMPONENT24);
      made.push(gpu.target(gpu.texture(size, formats[name] ?? gpu.floats), depth));
      return made.at(-1);
    });
    this.release = () => made.forEach((target) => gpu.release(target));
  }

  // The first is drawn straight into the sums.
  forSample(number) {
    if (!number) this.count = this.weight = 1; // the second is of all the samples so far
    return this.target(number ? "sample" : "sums");
  }

  // Sums in 16 bits would drift. Without 32-bit blending a shader adds them up, and "sums" gets their mean.
  addSample(number, weight) {
    const { gpu } = this;
    this.weight += weight;
    if (gpu.blendsFloats) {
      gpu.blend(this.target("sample"), this.target("sums"), gpu.gl.ONE, weight);
      this.count = this.weight;
      return;
    }
    const bits = (k) => this.target(k % 2 ? "odd bits" : "even bits");
    for (const k of number === 1 ? [0, 1] : [number]) {
      const uniforms = { image: this.target(k ? "sample" : "sums").color, sums: bits(k + 1).color, is_first: !k };
      gpu.drawTo(bits(k));
      gpu.coverScreen("add.frag", { ...uniforms, weight: k ? weight : 1 });
    }
    gpu.drawTo(this.target("sums"));
    gpu.coverScreen("mean.frag", { sums: bits(number).color, sample_count: this.weight });
  }

  // The intensity and coverage of some evenly spaced pixels, from one to another. Rows count from the top.
  along(first, last, count) {
    const uniforms = { sums: this.target("sums").color, first, last, count };
    const read = this.gpu.readFloats([count, 1], () => this.gpu.coverScreen("line.frag", uniforms));
    return Array.from({ length: count }, (_, k) => [...read.subarray(4 * k, 4 * k + 3), read[4 * k + 3] / this.count]);
  }
}
