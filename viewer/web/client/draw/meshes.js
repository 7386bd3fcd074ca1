// Vertex arrays: unpacked, on the GPU, and drawn.
import { remembering } from "../caches.js";

export class Meshes {
  constructor(gpu) {
    const { gl, page } = gpu;
    this.gl = gl;
    this.unpacked = remembering((number) => {
      const { attributes, indices, runs } = page.pool[number];
      const each = Object.entries(attributes).map(([name, packed]) => [
        name,
        { ...packed, values: page.floats(packed) },
      ]);
      return { attributes: Object.fromEntries(each), indices: page.integers(indices), runs };
    });
    this.buffers = new Map();
  }

  bindBuffer(kind, values) {
    const isNew = !this.buffers.has(values);
    if (isNew) this.buffers.set(values, this.gl.createBuffer());
    this.gl.bindBuffer(kind, this.buffers.get(values));
    if (isNew) this.gl.bufferData(kind, values, this.gl.STATIC_DRAW);
  }

  // The indices of one material's triangles.
  run(number, material) {
    const { runs } = this.unpacked(number);
    return { first: runs.slice(0, material).reduce((sum, count) => sum + count, 0), count: runs[material] };
  }

  // The triangles of one material; or with none, lines.
  draw(linked, number, material) {
    if (material === undefined)
      return this.drawIndices(linked, number, this.gl.LINES, 0, this.unpacked(number).indices.length);
    const { first, count } = this.run(number, material);
    return this.drawIndices(linked, number, this.gl.TRIANGLES, first, count);
  }

  drawIndices(linked, number, mode, first, count) {
    const gl = this.gl;
    const { attributes, indices } = this.unpacked(number);
    const isNew = !linked.arrays.has(number);
    if (isNew) linked.arrays.set(number, gl.createVertexArray());
    gl.bindVertexArray(linked.arrays.get(number));
    for (const [name, { width, values }] of isNew ? Object.entries(attributes) : []) {
      const place = gl.getAttribLocation(linked.program, (linked.prefix ?? "") + name);
      if (place < 0) continue;
      this.bindBuffer(gl.ARRAY_BUFFER, values);
      gl.enableVertexAttribArray(place);
      gl.vertexAttribPointer(place, width, gl.FLOAT, false, 0, 0);
    }
    if (isNew) this.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, indices);
    if (count) gl.drawElements(mode, count, gl.UNSIGNED_INT, 4 * first);
  }
}
