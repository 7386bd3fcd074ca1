// The pass that draws the objects with a user's program.
import { recent } from "../caches.js";
import { SHARED } from "../constants.js";
import { drawSides } from "../draw/raster.js";
import { cropOf, flipsOf } from "../draw/view.js";
import { affine, identity, product, times } from "../vectors.js";
import { Feeder } from "./feeding.js";
import { typedShader } from "./typed_shader.js";

const TRIAL = 32; // pixels along each side, at which loops are tried first

// Its `faults` are each a line, if that is known, and a cause.
export class ShaderError extends Error {
  constructor(faults) {
    super(faults.map(({ line, cause }) => (line ? `line ${line}: ${cause}` : cause)).join("; "));
    this.faults = faults;
  }
}

const keptFor = new WeakMap();
function kept(gpu) {
  if (!keptFor.has(gpu)) {
    const release = (linked) => {
      gpu.gl.deleteProgram(linked.program);
      linked.arrays.forEach((array) => gpu.gl.deleteVertexArray(array));
    };
    keptFor.set(gpu, { programs: recent(16, release), texels: new Map() });
  }
  return keptFor.get(gpu);
}

// `use` is "draw", "trace fragment" or "trace vertex". In an exercise, the fragment shader is the reader's text.
export function linkedFor(gpu, scene, use) {
  const { own } = scene.programs;
  const text = own.is_typed && use !== "trace vertex" ? scene.settings.program.fragment : null;
  return kept(gpu).programs(JSON.stringify([own.uses[use].vertex, own.uses[use].fragment, text]), () => {
    const [vertex, given] = ["vertex", "fragment"].map((stage) => gpu.page.pool[own.uses[use][stage]]);
    const { source: fragment, sites } =
      text === null ? { source: given, sites: own.uses[use].sites } : typedShader(text, use, own);
    const linked = link(gpu, vertex, fragment, text !== null);
    const unfed = [...linked.places.keys()].filter(
      (name) => !name.startsWith("sv_") && !own.feeds.some((feed) => feed.written === name),
    );
    if (text !== null && unfed.length) {
      const line =
        text.split("\n").findIndex((each) => each.includes("uniform") && each.includes(unfed[0].match(/\w+/)[0])) + 1;
      throw new ShaderError([{ line, cause: `this page has nothing to feed the uniform ${unfed[0]}` }]);
    }
    return { ...linked, sites };
  });
}

function link(gpu, vertex, fragment, isTyped) {
  const { gl } = gpu;
  try {
    const program = gpu.compile([vertex, fragment]);
    const places = new Map();
    for (let index = 0; index < gl.getProgramParameter(program, gl.ACTIVE_UNIFORMS); index++) {
      const { name, size } = gl.getActiveUniform(program, index);
      for (let k = 0; k < size; k++) {
        const own = name.replace(/\[0\]$/, `[${k}]`);
        places.set(own, gl.getUniformLocation(program, own));
      }
    }
    return { program, places, arrays: new Map(), prefix: "sv_" };
  } catch (error) {
    if (!isTyped || error.log === undefined || gl.isContextLost()) throw error;
    const faults = [...error.log.matchAll(/ERROR: \d+:(\d+): (.*)/g)].map(([, line, cause]) => ({
      line: Number(line),
      cause,
    }));
    throw new ShaderError(faults.length ? faults : [{ line: 0, cause: error.log.replaceAll("\0", "").trim() }]);
  }
}

export class ProgramPass {
  // The target holds the part of the viewport that has this `size` and `corner`.
  constructor(drawing, viewport, sample, { size, corner = [0, 0] }) {
    Object.assign(this, drawing, { feeder: new Feeder(drawing.scene, viewport, sample.lights), viewport });
    this.crop = cropOf(drawing.scene, viewport, sample.offset, { size, corner });
    this.corner = [corner[0], viewport.size[1] - corner[1] - size[1]];
    const maps = drawing.scene.instances.flatMap(({ materials }) =>
      materials.flatMap(({ own }) => Object.values(own.maps)),
    );
    maps.forEach(drawing.maps.get); // since making one may draw
  }

  set({ places }, name, { base, rows, columns }, numbers) {
    const [{ gl }, place] = [this.gpu, places.get(name)];
    if (!place) return;
    if (columns > 1) gl[`uniformMatrix${columns}${rows === columns ? "" : `x${rows}`}fv`](place, false, numbers);
    else gl[`uniform${rows}${{ float: "f", uint: "ui" }[base] ?? "i"}v`](place, numbers);
  }

  setOurs(linked, values) {
    for (const [name, value] of Object.entries(values)) {
      const [rows, columns] = Array.isArray(value[0]) ? [value.length, value.length] : [value.length ?? 1, 1];
      const base = ["sv_wanted", "sv_label"].includes(name) ? "int" : "float";
      this.set(linked, name, { base, rows, columns }, [value].flat(2));
    }
  }

  // Feeds it for one material of one object.
  feed(linked, instance, material) {
    const [{ gl }, { own }, { body, uniforms }] = [this.gpu, this.scene.programs, instance];
    const [across, down] = flipsOf(this.scene.settings);
    gl.useProgram(linked.program);
    gl.frontFace(instance.isMirrored === (across === down) ? gl.CW : gl.CCW);
    const toObject = affine(
      identity(3).map((row) => times(row, body.extent)),
      body.origin,
    );
    const turn = times(material.own.turn, material.numbers.texture_scale);
    this.setOurs(linked, {
      ...{ sv_crop: this.crop, sv_corner: this.corner, sv_stripe: Math.max(this.viewport.size[1] / 60, 6) },
      sv_to_object: own.is_baked ? product(toObject, uniforms["placement.model"]) : toObject,
      ...{ sv_for_normals: uniforms.normal_to_world, sv_uv_turn: [turn.slice(0, 2), turn.slice(2)] },
      ...{
        sv_uv_offset: material.own.offset,
        sv_paint: [...(material.own.paints ? material.numbers.diffuse : [1, 1, 1]), 1],
      },
    });
    let unit = 0;
    for (const feed of own.feeds.filter(({ written }) => linked.places.has(written))) {
      if (feed.type.base) {
        this.set(linked, feed.written, feed.type, this.feeder.numbers(feed, instance, material));
      } else {
        gl.activeTexture(gl.TEXTURE0 + ++unit);
        this.bindMap(feed, material, unit);
        gl.uniform1i(linked.places.get(feed.written), unit);
        gl.activeTexture(gl.TEXTURE0);
      }
    }
  }

  // A sampler with no map gets one texel, which may hold a coefficient of the material's.
  bindMap(feed, { own, numbers }, unit) {
    const [{ gl }, { texels }] = [this.gpu, kept(this.gpu)];
    if (feed.role in own.maps) return gl.bindTexture(gl.TEXTURE_2D, this.maps.get(own.maps[feed.role]).handle);
    const isCube = feed.type.name === "samplerCube";
    const [kind, key] = [isCube ? gl.TEXTURE_CUBE_MAP : gl.TEXTURE_2D, `${isCube} ${unit}`];
    if (!texels.has(key)) texels.set(key, gl.createTexture());
    gl.bindTexture(kind, texels.get(key));
    const texel = new Float32Array(feed.holds ? [...numbers[feed.holds], 1] : feed.texel);
    for (let face = 0; face < (isCube ? 6 : 1); face++)
      gl.texImage2D(
        isCube ? gl.TEXTURE_CUBE_MAP_POSITIVE_X + face : kind,
        0,
        gl.RGBA16F,
        1,
        1,
        0,
        gl.RGBA,
        gl.FLOAT,
        texel,
      );
    return undefined;
  }

  *parts() {
    for (const instance of this.scene.instances)
      for (const [number, material] of instance.materials.entries()) yield { instance, number, material };
  }

  // Over what the target in use holds.
  draw(linked) {
    for (const { instance, number, material } of this.parts()) {
      this.feed(linked, instance, material);
      drawSides(this.gpu.gl, instance, material, "opaque", () =>
        this.meshes.draw(linked, instance.body.smooth, number),
      );
    }
  }
}

function refuseEndless(gpu, { sites }, { color, size }) {
  const alphas = gpu.readFloats([size[0], 1], () => gpu.coverScreen("alphas.frag", { image: color }));
  const site = sites[-alphas.find((alpha) => alpha < 0) - 1];
  if (site) throw new ShaderError([{ line: site.line, cause: SHARED.drawing.ENDLESS }]);
}

// Loops that may not end are tried on a few pixels first, since at every pixel they would hold up the whole browser.
export function drawOwn(drawing, viewport, sample, place, target, clear) {
  const { gpu, scene } = drawing;
  const linked = linkedFor(gpu, scene, "draw");
  const mayNotEnd = linked.sites.some(({ kind }) => kind === "endless");
  if (mayNotEnd) {
    const store = kept(gpu);
    store.trial ??= gpu.target(
      gpu.texture([TRIAL, TRIAL], gpu.floats),
      gpu.texture([TRIAL, TRIAL], gpu.gl.DEPTH_COMPONENT24),
    );
    gpu.drawTo(store.trial, gpu.gl.DEPTH_TEST);
    gpu.clear([0, 0, 0, 0], 1);
    new ProgramPass(drawing, viewport, sample, place).draw(linked);
    refuseEndless(gpu, linked, store.trial);
  }
  clear();
  new ProgramPass(drawing, viewport, sample, place).draw(linked);
  if (mayNotEnd) refuseEndless(gpu, linked, target);
}
