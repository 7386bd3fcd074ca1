// Running a user's program at one pixel for the record of what it did, as in viewer/render/program/stepping.py.
import { SHARED } from "../constants.js";
import { samplesOf } from "../draw/lights.js";
import { drawSides } from "../draw/raster.js";
import { add, apply, cross, inverse, product, range, times, total } from "../vectors.js";
import { ProgramPass, ShaderError, linkedFor } from "./drawing.js";

const [CELLS, PIECES] = [SHARED.stepping.CELLS, 24];
const { SUMMARY, SUMMARY_IF_KEPT } = SHARED.tracing;
const targets = new WeakMap();

function valueOf({ base, rows, columns }, bits) {
  const typed = new { float: Float32Array, int: Int32Array }[base === "int" || base === "float" ? base : "int"](
    bits.buffer,
    bits.byteOffset,
    rows * columns,
  );
  const numbers =
    base === "uint" ? [...bits.subarray(0, rows * columns)] : base === "bool" ? [...typed].map(Boolean) : [...typed];
  if (columns > 1) return range(columns).map((k) => numbers.slice(k * rows, (k + 1) * rows));
  return rows > 1 ? numbers : numbers[0];
}

function* stepsFrom(words, sites) {
  for (let [at, depth] = [0, 0]; sites[words[at]?.[0] - 1];) {
    const { parts, ...site } = sites[words[at][0] - 1];
    const indices = (parts[0]?.[0] ?? "").split("{}").length - 1;
    const length = Math.ceil((indices + total(parts.map(([, { rows, columns }]) => rows * columns))) / 3) || 1;
    if (at + length > words.length) return;
    let bits = Uint32Array.from(words.slice(at, (at += length)).flatMap((word) => word.slice(1)));
    const given = [...bits.subarray(0, indices)];
    bits = bits.subarray(indices);
    depth += site.kind === "call";
    if (!parts.length) yield { ...site, depth, name: "", value: null };
    for (const [name, type] of parts) {
      yield {
        ...site,
        depth,
        type,
        name: given.reduce((so, index) => so.replace("{}", index), name),
        value: valueOf(type, bits),
      };
      bits = bits.subarray(type.rows * type.columns);
    }
    depth -= site.kind === "return" && site.text !== "main";
  }
}

const isResult = ({ kind, text }) => kind === "return" && text === "main";

class Stepper {
  constructor(pipeline, scene, viewport, [x, y]) {
    const [{ gpu }, samples] = [pipeline, samplesOf(scene.settings.lights, [[0, 0]])];
    this.within = [x % 2, (y + viewport.size[1]) % 2];
    const place = { size: [2, 2], corner: [x - this.within[0], y - this.within[1]] };
    const sample = samples[Math.floor(samples.length / 2)];
    Object.assign(this, {
      gpu,
      scene,
      isComplete: true,
      pass: new ProgramPass(pipeline.drawing(scene), viewport, sample, place),
    });
    const size = [2 * CELLS, 2 * CELLS];
    if (!targets.has(gpu))
      targets.set(gpu, gpu.target(gpu.texture(size, gpu.gl.RGBA32UI), gpu.texture(size, gpu.gl.DEPTH_COMPONENT24)));
  }

  start(...enabled) {
    const { gl } = this.gpu;
    this.gpu.drawTo(targets.get(this.gpu), ...enabled);
    gl.clearBufferuiv(gl.COLOR, 0, [0, 0, 0, 0]);
    this.gpu.clear(null, 1);
    gl.viewport(0, 0, 2, 2);
  }

  read(count) {
    const [{ gl }, rows] = [this.gpu, 2 * Math.ceil(count / CELLS)];
    const bits = new Uint32Array(8 * CELLS * rows);
    gl.readPixels(0, 0, 2 * CELLS, rows, gl.RGBA_INTEGER, gl.UNSIGNED_INT, bits);
    return range(count).map((k) => {
      const at = 4 * ((2 * Math.floor(k / CELLS) + 1 - this.within[1]) * 2 * CELLS + 2 * (k % CELLS) + this.within[0]);
      return [...bits.subarray(at, at + 4)];
    });
  }

  // WebGL cannot tell a shader its triangle. So the run that has the pixel is cut into pieces, until one is left.
  find(linked, wanted) {
    const { pass } = this;
    let runs = [...pass.parts()].map((part) => ({
      ...part,
      ...pass.meshes.run(part.instance.body.smooth, part.number),
    }));
    for (;;) {
      this.start(this.gpu.gl.DEPTH_TEST);
      runs.forEach(({ instance, material, first, count }, k) => {
        if (material !== runs[k - 1]?.material) pass.feed(linked, instance, material);
        pass.setOurs(linked, { sv_wanted: wanted, sv_label: k + 1 });
        drawSides(this.gpu.gl, instance, material, "opaque", () =>
          pass.meshes.drawIndices(linked, instance.body.smooth, this.gpu.gl.TRIANGLES, first, count),
        );
      });
      const run = runs[this.read(1)[0][0] - 1];
      if (!run || run.count === 3) return run;
      const size = 3 * Math.ceil(run.count / 3 / PIECES);
      runs = range(Math.ceil(run.count / size)).map((k) => ({
        ...run,
        first: run.first + k * size,
        count: Math.min(size, run.count - k * size),
      }));
    }
  }

  words(linked, { instance, material, first, count }, wanted) {
    const [{ gl }, { pass, within }] = [this.gpu, this];
    this.start();
    pass.feed(linked, instance, material);
    wanted.forEach((word, k) => {
      const [x, y] = [2 * (k % CELLS), 2 * Math.floor(k / CELLS)];
      gl.viewport(...(count === 3 ? [x, y, 2, 2] : [x + within[0], y + 1 - within[1], 1, 1]));
      pass.setOurs(linked, { sv_wanted: word, sv_corner: [pass.corner[0] - x, pass.corner[1] - y] });
      pass.meshes.drawIndices(linked, instance.body.smooth, count === 3 ? gl.TRIANGLES : gl.POINTS, first, count);
    });
    return this.read(wanted.length);
  }

  // Gives the steps of a triangle or of one vertex, and its result.
  trace(linked, run) {
    const [[, , count, endless]] = this.words(linked, run, [SUMMARY]);
    if (endless) throw new ShaderError([{ line: linked.sites[endless - 1].line, cause: SHARED.drawing.ENDLESS }]);
    const isWhole = count <= CELLS ** 2;
    const words = this.words(linked, run, isWhole ? range(count) : [...range(CELLS ** 2 - 2), count - 2, count - 1]);
    const ending = isWhole ? [] : words.splice(-2).filter(([site], _, last) => site === last[1][0]);
    const steps = [words, ending].flatMap((each) => [...stepsFrom(each, linked.sites)]);
    this.isComplete &&= isWhole;
    return { steps: steps.filter((step) => !isResult(step)), result: steps.find(isResult)?.value ?? null };
  }
}

// Null where no triangle covers the pixel.
export function stepsAt(pipeline, scene, viewport, pixel) {
  const stepper = new Stepper(pipeline, scene, viewport, pixel);
  const [{ gpu, pass, within }, linked] = [stepper, linkedFor(pipeline.gpu, scene, "trace fragment")];
  const run = stepper.find(linked, SUMMARY_IF_KEPT) ?? stepper.find(linked, SUMMARY);
  if (!run) return null;
  const { steps, result } = stepper.trace(linked, run);
  const traced = range(3).map((k) =>
    stepper.trace(linkedFor(gpu, scene, "trace vertex"), { ...run, first: run.first + k, count: 1 }),
  );
  const [here, toWorld] = [
    traced.map((each) => apply(each.result, pass.crop)),
    inverse(product(pass.feeder.view, pass.feeder.projection)),
  ];
  const shares = cross(
    here.map(([x, , , w]) => x - (within[0] - 0.5) * w),
    here.map(([, y, , w]) => y - (0.5 - within[1]) * w),
  );
  const vertices = traced.map((each, k) => {
    const [x, y, z, w] = apply(each.result, toWorld);
    return { steps: each.steps, weight: shares[k] / total(shares), point: [x / w, y / w, z / w] };
  });
  const uniforms = scene.programs.own.feeds
    .filter(({ type }) => type.base)
    .map((feed) => {
      const numbers = pass.feeder.numbers(feed, run.instance, run.material);
      const bits =
        feed.type.base === "float" ? new Uint32Array(Float32Array.from(numbers).buffer) : Uint32Array.from(numbers);
      return [feed.name, valueOf(feed.type, bits)];
    });
  const point = vertices.map((each) => times(each.point, each.weight)).reduce(add);
  return {
    pixel,
    steps,
    vertices,
    uniforms,
    point,
    given: result === null ? null : [result].flat(),
    surface: run.material.name,
    isComplete: stepper.isComplete,
  };
}

const plain = (value) =>
  Array.isArray(value)
    ? value.map(plain)
    : typeof value === "number" && !Number.isFinite(value)
      ? String(value)
      : value;

// What `shadeview explain --json` prints. For text that was typed here, `undefined` is null: the page cannot tell.
export function asJson(found, pixel, drawn, isTyped) {
  const entry = ({ kind, stage, line, file, text, name, value }) =>
    kind === "undefined" ? { line, file, what: text, stage } : { line, file, name, value: plain(value) };
  const parts = (steps = []) => ({
    inputs: steps.filter(({ kind }) => kind === "input").map(entry),
    steps: steps.filter(({ kind }) => kind === "value").map(entry),
    trace: steps.map((step) => ({ kind: step.kind, depth: step.depth, of: step.text, ...entry(step) })),
  });
  const vertices = found?.vertices ?? [];
  const faults = [...vertices.flatMap(({ steps }) => steps), ...(found?.steps ?? [])].filter(
    ({ kind }) => kind === "undefined",
  );
  return {
    ...{
      pixel,
      color: plain(found?.given ? [...found.given, 0, 0].slice(0, 3) : drawn),
      drawn,
      surface: found?.surface ?? null,
    },
    ...{ discarded: found?.given === null, complete: found?.isComplete ?? true },
    uniforms: Object.fromEntries((found?.uniforms ?? []).map(([name, value]) => [name, plain(value)])),
    ...{
      ...parts(found?.steps),
      vertices: vertices.map(({ weight, steps }) => ({ weight, ...parts(steps) })),
      strays: [],
    },
    undefined: isTyped ? null : [...new Map(faults.map((each) => [JSON.stringify(entry(each)), entry(each)])).values()],
  };
}
