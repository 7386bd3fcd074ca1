// Images and patterns as textures. Making one may draw, so it must not come in the middle of a pass.
import { remembering } from "../caches.js";
import { SHARED } from "../constants.js";
import { most } from "../vectors.js";

export async function decodeImages(page) {
  const options = { premultiplyAlpha: "none", colorSpaceConversion: "none" };
  const decode = async (entry) => (entry.bitmap = await createImageBitmap(new Blob([page.blob(entry.file)]), options));
  await Promise.all(page.pool.filter((entry) => entry.file).map(decode));
}

export class Maps {
  constructor(gpu) {
    const gl = gpu.gl;
    this.gpu = gpu;
    this.level = gpu.texture([1, 1], gl.RGBA8);
    this.white = gpu.texture([1, 1], gl.RGBA8);
    gl.texSubImage2D(gl.TEXTURE_2D, 0, 0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4).fill(255));
    this.get = remembering((number) => this.make(gpu.page.pool[number]));
    this.covers = remembering((number) => this.makeCover(gpu.page.pool[number]));
    this.arrays = remembering((key) => this.stack(...JSON.parse(key)));
  }

  // The samplers of a material.
  of({ maps, cover, own }) {
    for (const number of Object.values(own?.maps ?? {})) this.get(number); // a user's program binds these itself
    const samplers = SHARED.map_uniforms.MAP_SLOTS.map((name) => {
      return [`${name}_map`, name in maps ? this.get(maps[name]) : name === "slope" ? this.level : this.white];
    });
    return { ...Object.fromEntries(samplers), cover_map: cover === null ? this.white : this.covers(cover) };
  }

  makeCover(cover) {
    const map = this.get(cover.alphas);
    const texture = this.gpu.texture(map.size, this.gpu.gl.R8, true);
    this.fill(texture, cover.cover, { ...cover, map });
    return this.finish(texture, cover);
  }

  array(numbers, slopes) {
    return this.arrays(JSON.stringify([numbers, slopes]));
  }

  make(map) {
    const { gl, page } = this.gpu;
    const bitmap = page.pool[map.image]?.bitmap;
    const bytes = map.is_srgb ? gl.SRGB8_ALPHA8 : gl.RGBA8;
    const format = map.slopes !== undefined && !bitmap ? this.gpu.smoothFloats : bytes; // or heights show terraces
    let texture = this.gpu.texture(bitmap ? [bitmap.width, bitmap.height] : [map.side, map.side], format, true);
    if (bitmap) gl.texSubImage2D(gl.TEXTURE_2D, 0, 0, 0, gl.RGBA, gl.UNSIGNED_BYTE, bitmap);
    else this.fill(texture, map.pattern, { side: map.side, heights: map.slopes !== undefined });
    if (map.slopes !== undefined) {
      const heights = this.finish(texture, { ...map, nearest: false });
      texture = this.gpu.texture(heights.size, gl.RG16F, true);
      this.fill(texture, map.slopes, { map: heights, holds_normals: map.holds_normals });
      gl.deleteTexture(heights.handle);
    }
    if (map.normals !== undefined) {
      const slopes = texture;
      texture = this.gpu.texture(slopes.size, gl.RGBA16F, true);
      this.fill(texture, map.normals, { slopes: this.finish(slopes, map) });
      gl.deleteTexture(slopes.handle);
    }
    return this.finish(texture, map);
  }

  // The tracer's: all at one size, as the layers of an array.
  stack(numbers, slopes) {
    const { gl, page } = this.gpu;
    const sources = numbers.length ? numbers.map(this.get) : [slopes ? this.level : this.white];
    const size = [0, 1].map((k) => most(sources.map((source) => source.size[k])));
    const array = this.gpu.texture([...size, sources.length], slopes ? gl.RG16F : gl.RGBA8, true);
    sources.forEach((map, layer) => this.fill(array, page.programs.resample, { map, size }, layer));
    return this.finish(array, { repeats: [true, true] });
  }

  fill(texture, program, uniforms, layer) {
    const gl = this.gpu.gl;
    const target = this.gpu.target(texture);
    if (layer !== undefined) gl.framebufferTextureLayer(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, texture.handle, 0, layer);
    this.gpu.drawTo(target);
    this.gpu.coverScreen(program, uniforms);
    gl.deleteFramebuffer(target.framebuffer);
  }

  finish(texture, { repeats, nearest }) {
    const gl = this.gpu.gl;
    gl.bindTexture(texture.kind, texture.handle);
    [gl.TEXTURE_WRAP_S, gl.TEXTURE_WRAP_T].forEach((axis, k) => {
      gl.texParameteri(texture.kind, axis, repeats[k] ? gl.REPEAT : gl.CLAMP_TO_EDGE);
    });
    gl.texParameteri(texture.kind, gl.TEXTURE_MAG_FILTER, nearest ? gl.NEAREST : gl.LINEAR);
    gl.generateMipmap(texture.kind);
    return texture;
  }
}
