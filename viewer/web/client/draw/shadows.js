// Shadow maps in one atlas, laid out as shaders/shadows/maps.glsl reads them.
import { SHARED } from "../constants.js";
import { blocksLight, frustaOf, shadowSource } from "./frusta.js";
import { blockOf } from "./lights.js";
import { drawDepths } from "./raster.js";

const [ATLAS_SIDE, LARGEST_TILE] = [4096, 2048];
const MOST_SPLIT = 8; // lights, for which the shader has room for twice the frusta

export class Shadows {
  constructor(gpu) {
    this.gpu = gpu;
  }

  // Gives the atlas, which is drawn again only if a light or an object has moved.
  use(drawing, lights) {
    const { gpu } = this;
    const sources = lights.map((light) => shadowSource(drawing.scene, light));
    const contents = JSON.stringify(sources) + drawing.scene.shapes;
    if (contents === this.contents) return this.atlas.depth;

    // An inset needs depths clamped, since a huge object before its near plane must still cast a shadow.
    const clamping = gpu.gl.getExtension("EXT_depth_clamp")?.DEPTH_CLAMP_EXT;
    const views = sources.map((source) => frustaOf(drawing.scene, source, clamping && lights.length <= MOST_SPLIT));
    const across = Math.max(Math.ceil(Math.sqrt(views.flat().length)), 1);
    const side = this.makeRoom(across);
    gpu.drawTo(this.atlas, gpu.gl.DEPTH_TEST);
    gpu.clear(null, 1);
    const frusta = views.flat().map(({ toClip, width, casters, isInset }, tile) => {
      const [x, y] = [tile % across, Math.floor(tile / across)];
      gpu.gl.viewport(x * side, y * side, side, side);
      if (isInset) gpu.gl.enable(clamping);
      drawDepths(drawing, casters, toClip, blocksLight);
      if (isInset) gpu.gl.disable(clamping);
      return { world_to_clip: toClip, tile: [x + 0.5, y + 0.5, 0.5].map((each) => each / across), texel: width / side };
    });
    let row = 0;
    const ranges = views.map((own) => [row, (row += own.length), 0, 0]);
    gpu.writeBlock("Shadows", blockOf(SHARED.blocks.Shadows, { ranges, frusta }));
    this.contents = contents;
    return this.atlas.depth;
  }

  makeRoom(across) {
    const gl = this.gpu.gl;
    const side = Math.min(Math.floor(Math.min(ATLAS_SIDE, this.gpu.largest) / across), LARGEST_TILE);
    if (this.atlas?.size[0] !== across * side) {
      if (this.atlas) this.gpu.release(this.atlas);
      const depth = this.gpu.texture([across * side, across * side], gl.DEPTH_COMPONENT24);
      gl.texParameteri(depth.kind, gl.TEXTURE_COMPARE_MODE, gl.COMPARE_REF_TO_TEXTURE);
      for (const filter of [gl.TEXTURE_MIN_FILTER, gl.TEXTURE_MAG_FILTER])
        gl.texParameteri(depth.kind, filter, gl.LINEAR);
      this.atlas = this.gpu.target(null, depth);
    }
    return side;
  }
}
