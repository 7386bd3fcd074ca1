// The WebGL 2 context, with its programs, textures and render targets.
import { remembering } from "../caches.js";
import { SHARED } from "../constants.js";
import { range } from "../vectors.js";

export class Gpu {
  constructor(canvas, page) {
    const options = { antialias: false, depth: false, premultipliedAlpha: false, preserveDrawingBuffer: true };
    const gl = canvas.getContext("webgl2", options);
    if (!gl) throw new Error("this browser has no WebGL 2, or it is switched off");
    const has = (name) => Boolean(gl.getExtension(name));
    if (!has("EXT_color_buffer_float") && !has("EXT_color_buffer_half_float")) {
      throw new Error("this device's WebGL 2 cannot draw in floating point");
    }
    Object.assign(this, { gl, page });
    this.blendsFloats = has("EXT_float_blend"); // which many phones do not
    this.floats = this.blendsFloats ? gl.RGBA32F : gl.RGBA16F;
    this.largest = gl.getParameter(gl.MAX_TEXTURE_SIZE);
    this.smoothFloats = has("OES_texture_float_linear") ? this.floats : gl.RGBA16F;
    this.program = remembering((number) => this.link(number));
    this.blockBuffer = remembering(() => gl.createBuffer());
    this.noVertices = gl.createVertexArray();
    gl.disable(gl.DITHER);
  }

  // Its number in the pool, or the name of a file in glsl/.
  link(number) {
    const { gl, page } = this;
    const sources =
      number in SHARED.glsl
        ? ["screen.vert", number].map((name) => SHARED.printer.BROWSER_HEADER + SHARED.glsl[name])
        : page.pool[number].map((stage) => stage.map((paragraph) => page.pool[paragraph]).join("\n\n"));
    const program = this.compile(sources);
    for (const [name, binding] of Object.entries(SHARED.blocks.bindings)) {
      const block = gl.getUniformBlockIndex(program, name);
      if (block !== gl.INVALID_INDEX) gl.uniformBlockBinding(program, block, binding);
    }
    return { program, setters: this.settersOf(program), arrays: new Map() };
  }

  // From a vertex shader and a fragment shader. An error has the compiler's whole `log`.
  compile(sources) {
    const { gl } = this;
    const program = gl.createProgram();
    const shaders = [gl.VERTEX_SHADER, gl.FRAGMENT_SHADER].map((kind, stage) => {
      const shader = gl.createShader(kind);
      gl.shaderSource(shader, sources[stage]);
      gl.compileShader(shader);
      gl.attachShader(program, shader);
      return shader;
    });
    gl.linkProgram(program);
    const isLinked = gl.getProgramParameter(program, gl.LINK_STATUS);
    const log =
      isLinked || shaders.map((shader) => gl.getShaderInfoLog(shader)).join("") || gl.getProgramInfoLog(program);
    shaders.forEach((shader) => gl.deleteShader(shader));
    if (isLinked) return program;
    gl.deleteProgram(program);
    throw Object.assign(new Error(`this browser cannot compile the shaders (${log?.split("\n")[0]})`), { log });
  }

  settersOf(program) {
    const gl = this.gl;
    const calls = {
      ...{ [gl.FLOAT]: "1f", [gl.FLOAT_VEC2]: "2f", [gl.FLOAT_VEC3]: "3f", [gl.FLOAT_VEC4]: "4f" },
      ...{ [gl.INT]: "1i", [gl.BOOL]: "1i", [gl.INT_VEC2]: "2i", [gl.INT_VEC3]: "3i" },
      ...{ [gl.FLOAT_MAT2]: "Matrix2f", [gl.FLOAT_MAT3]: "Matrix3f", [gl.FLOAT_MAT4]: "Matrix4f" },
    };
    const setters = new Map();
    let units = 0;
    gl.useProgram(program);
    for (const index of range(gl.getProgramParameter(program, gl.ACTIVE_UNIFORMS))) {
      const { name, type } = gl.getActiveUniform(program, index);
      const [place, call] = [gl.getUniformLocation(program, name), calls[type]];
      if (place && call) {
        const start = call.startsWith("Matrix") ? [place, false] : [place];
        setters.set(name.replace("[0]", ""), (value) => gl[`uniform${call}v`](...start, [value].flat(2).map(Number)));
      } else if (place) {
        const number = ++units; // unit 0 is for making textures
        gl.uniform1i(place, number);
        setters.set(name, (texture) => {
          gl.activeTexture(gl.TEXTURE0 + number);
          gl.bindTexture(texture.kind, texture.handle);
          gl.activeTexture(gl.TEXTURE0);
        });
      }
    }
    return setters;
  }

  // A uniform that the compiler found unused is passed over.
  use(number, uniforms) {
    const linked = this.program(number);
    this.gl.useProgram(linked.program);
    for (const [name, set] of linked.setters) if (uniforms[name] !== undefined) set(uniforms[name]);
    return linked;
  }

  coverScreen(number, uniforms) {
    this.use(number, uniforms);
    this.gl.bindVertexArray(this.noVertices);
    this.gl.drawArrays(this.gl.TRIANGLES, 0, 3);
  }

  enableOnly(...wanted) {
    const gl = this.gl;
    for (const each of [gl.DEPTH_TEST, gl.BLEND, gl.SCISSOR_TEST, gl.POLYGON_OFFSET_FILL, gl.CULL_FACE]) {
      gl[wanted.includes(each) ? "enable" : "disable"](each);
    }
  }

  writeBlock(name, data) {
    const gl = this.gl;
    gl.bindBufferBase(gl.UNIFORM_BUFFER, SHARED.blocks.bindings[name], this.blockBuffer(name));
    gl.bufferData(gl.UNIFORM_BUFFER, data, gl.DYNAMIC_DRAW);
  }

  // With three sides it is an array. It is left bound.
  texture(size, format, hasMipmaps = false) {
    const gl = this.gl;
    const texture = { size, handle: gl.createTexture(), kind: size.length > 2 ? gl.TEXTURE_2D_ARRAY : gl.TEXTURE_2D };
    const levels = hasMipmaps ? Math.floor(Math.log2(Math.max(size[0], size[1]))) + 1 : 1;
    gl.bindTexture(texture.kind, texture.handle);
    gl[`texStorage${size.length}D`](texture.kind, levels, format, ...size);
    gl.texParameteri(texture.kind, gl.TEXTURE_MIN_FILTER, hasMipmaps ? gl.LINEAR_MIPMAP_LINEAR : gl.NEAREST);
    gl.texParameteri(texture.kind, gl.TEXTURE_MAG_FILTER, hasMipmaps ? gl.LINEAR : gl.NEAREST);
    return texture;
  }

  target(color, depth) {
    const gl = this.gl;
    const target = { color, depth, size: (color ?? depth).size, framebuffer: gl.createFramebuffer() };
    gl.bindFramebuffer(gl.FRAMEBUFFER, target.framebuffer);
    if (color?.kind === gl.TEXTURE_2D)
      gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, color.kind, color.handle, 0);
    if (depth) gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.DEPTH_ATTACHMENT, depth.kind, depth.handle, 0);
    return target;
  }

  drawTo(target, ...enabled) {
    this.gl.bindFramebuffer(this.gl.FRAMEBUFFER, target.framebuffer);
    this.gl.viewport(0, 0, target.size[0], target.size[1]);
    this.enableOnly(...enabled);
  }

  clear(color, depth) {
    if (color) this.gl.clearBufferfv(this.gl.COLOR, 0, color);
    this.gl.clearBufferfv(this.gl.DEPTH, 0, [depth]);
  }

  blend(source, target, factor, weight = 1) {
    this.drawTo(target, this.gl.BLEND);
    this.gl.blendFunc(this.gl.ONE, factor);
    this.coverScreen(this.page.programs.copy, { image: source.color, weight });
  }

  // RGBA floats that `draw` writes as their bits, bottom row first. Phones may have no float target to read.
  readFloats([width, height], draw) {
    const gl = this.gl;
    const [across, down] = this.bits?.size ?? [0, 0];
    if (width > across || height > down) {
      if (this.bits) this.release(this.bits);
      this.bits = this.target(this.texture([Math.max(width, across), Math.max(height, down)], gl.RGBA32UI));
    }
    const aim = (box = [0, 0, width, height]) => {
      this.drawTo(this.bits);
      gl.viewport(...box);
    };
    aim();
    draw(aim);
    const words = new Uint32Array(4 * width * height);
    gl.readPixels(0, 0, width, height, gl.RGBA_INTEGER, gl.UNSIGNED_INT, words);
    if (gl.isContextLost()) throw new Error("the browser has taken WebGL away");
    return new Float32Array(words.buffer);
  }

  // Rows of RGBA numbers, for a shader to fetch.
  table(values, width) {
    const [gl, isWhole] = [this.gl, values instanceof Int32Array];
    const size = [width, Math.floor(values.length / (4 * width)) + 1];
    if (size[1] > this.largest) throw new Error("this scene has too many triangles for this device to follow rays in");
    const padded = new values.constructor(4 * size[0] * size[1]);
    padded.set(values);
    const texture = this.texture(size, isWhole ? gl.RGBA32I : gl.RGBA32F);
    const format = isWhole ? [gl.RGBA_INTEGER, gl.INT] : [gl.RGBA, gl.FLOAT];
    gl.texSubImage2D(texture.kind, 0, 0, 0, ...size, ...format, padded);
    return texture;
  }

  // RGBA, for a shader to fetch.
  floatTexture({ size, values }) {
    const [gl, texture] = [this.gl, this.texture(size, this.gl.RGBA32F)];
    gl.texSubImage2D(texture.kind, 0, 0, 0, ...size, gl.RGBA, gl.FLOAT, values);
    return texture;
  }

  hasExactStructs() {
    const given = { real: 1 + 2 ** -20, whole: 2 ** 20 + 1 };
    const [real, whole] = this.readFloats([1, 1], () => this.coverScreen("structs.frag", given));
    return real === 2 * given.real && whole === 2 * given.whole;
  }

  release(target) {
    this.gl.deleteFramebuffer(target.framebuffer);
    for (const texture of [target.color, target.depth]) if (texture) this.gl.deleteTexture(texture.handle);
  }
}
