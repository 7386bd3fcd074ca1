// The arrays that shaders/raytrace/tables.glsl reads. Each mesh's hierarchy simply follows the one before.
import { SHARED } from "../constants.js";
import { add, inverse, minus, norm, range, times, transposed } from "../vectors.js";

const { MATERIAL_ROW, VERTEX_POINTS, VERTEX_DIRECTIONS, VERTEX_NUMBERS } = SHARED.packing;
const PADDING = 2e-6; // covers rounding in the shader's box test

// The three numbers at `from`, times a matrix. With no row for it, they are not moved.
function transformInto(into, at, values, from, [x, y, z, shift]) {
  for (let k = 0; k < 3; k++) {
    into[at + k] = values[from] * x[k] + values[from + 1] * y[k] + values[from + 2] * z[k] + (shift?.[k] ?? 0);
  }
}

function sphereOf({ body, uniforms }) {
  const rows = uniforms.object_to_world.map((row) => row.slice(0, 3));
  return { sides: rows.slice(0, 3).map((row) => times(row, 1 / body.extent)), centre: rows[3] };
}

export function geometryTables({ gpu: { page }, meshes, scene }) {
  const { instances } = scene;
  const parts = instances.map((instance) => (instance.isExact ? null : meshes.unpacked(instance.vertices)));
  const total = (count) => parts.reduce((sum, mesh) => sum + count(mesh), 0);
  const [triangleCount, stride] = [
    total((mesh) => (mesh ? mesh.indices.length / 3 : 1)),
    4 * scene.programs.texels.vertex,
  ];
  const [corners, triangles] = [new Float32Array(12 * triangleCount), new Int32Array(4 * triangleCount)];
  const vertices = new Float32Array(stride * total((mesh) => (mesh ? mesh.attributes.position.values.length / 3 : 0)));
  const nodes = new Int32Array(16 * triangleCount);
  const first = { triangle: 0, vertex: 0, material: 0, node: 0 };
  instances.forEach((instance, number) => {
    const mesh = parts[number];
    const tree = mesh ? page.pool[instance.body.hierarchy] : null;
    const [sizes, leaves] = tree ? [tree.sizes, tree.leaves].map(page.integers) : [[1], [0]];
    if (mesh) {
      writeTriangles(corners, triangles, first, instance, mesh);
      first.vertex += writeVertices(vertices.subarray(stride * first.vertex), stride, instance, mesh, scene);
    } else {
      const { sides, centre } = sphereOf(instance);
      const [low, high] = [minus, add].map((step) => step(centre, transposed(sides).map(norm)));
      corners.set([...low, first.material, ...high, -1, ...low, first.material], 12 * first.triangle);
      triangles.set([-1, first.material, 0], 4 * first.triangle);
    }
    writeNodes(nodes, corners, first, sizes, leaves);
    first.triangle += leaves.length;
    first.node += sizes.length;
    first.material += instance.materials.length;
  });
  return { tables: { nodes, corners, triangles, vertices }, nodeCount: first.node };
}

function writeTriangles(corners, triangles, first, instance, { attributes, indices, runs }) {
  let index = 0;
  runs.forEach((count, material) => {
    for (const end = index + count; index < end; index++) {
      const [triangle, k] = [first.triangle + Math.floor(index / 3), instance.isMirrored ? 2 - (index % 3) : index % 3];
      const at = 12 * triangle + 4 * k;
      transformInto(corners, at, attributes.position.values, 3 * indices[index], instance.uniforms.object_to_world);
      corners[at + 3] = first.material + material;
      triangles[4 * triangle + k] = first.vertex + indices[index];
    }
  });
}

function writeVertices(table, stride, { uniforms }, { attributes }, scene) {
  const count = attributes.position.values.length / 3;
  for (const [name, start] of Object.entries({ ...VERTEX_POINTS, ...VERTEX_DIRECTIONS })) {
    const isPoint = name in VERTEX_POINTS;
    const isKept = isPoint || (name === "normal" && scene.programs.overrides.includes("long_normals"));
    for (let vertex = 0; name in attributes && vertex < count; vertex++) {
      const at = stride * vertex + start;
      transformInto(
        table,
        at,
        attributes[name].values,
        3 * vertex,
        uniforms[isPoint ? "object_to_world" : "normal_to_world"],
      );
      const size = isKept ? 1 : Math.hypot(table[at], table[at + 1], table[at + 2]) || 1;
      for (let k = 0; k < 3; k++) table[at + k] /= size;
    }
  }
  for (const [name, [places, unset]] of Object.entries(VERTEX_NUMBERS)) {
    const [given, factor] = [attributes[name], name === "polygon_warp" ? uniforms.object_size : 1];
    places.forEach((place, k) => {
      for (let vertex = 0; place < stride && vertex < count; vertex++) {
        table[stride * vertex + place] = given ? factor * given.values[given.width * vertex + k] : unset;
      }
    });
  }
  return count;
}

// Backwards, so that a box's two halves are known before it is.
function writeNodes(nodes, corners, first, sizes, leaves) {
  const boxes = new Float32Array(nodes.buffer);
  for (let node = sizes.length - 1, leaf = leaves.length; node >= 0; node--) {
    const at = 8 * (first.node + node);
    const triangle = sizes[node] === 1 ? first.triangle + leaves[--leaf] : -1;
    for (let k = 0; k < 3; k++) {
      const [left, right] = [at + 8 + k, at + 8 + k + 8 * sizes[node + 1]];
      const own = triangle < 0 ? null : [0, 4, 8].map((corner) => corners[12 * triangle + corner + k]);
      boxes[at + k] = own ? Math.min(...own) - PADDING : Math.min(boxes[left], boxes[right]);
      boxes[at + 4 + k] = own ? Math.max(...own) + PADDING : Math.max(boxes[left + 4], boxes[right + 4]);
    }
    nodes[at + 3] = triangle;
    nodes[at + 7] = first.node + node + sizes[node];
  }
}

// `layers` has the maps of the two arrays, in order.
export function materialTable(scene, layers) {
  const rows = scene.instances.flatMap((instance) => {
    const { sides, centre } = sphereOf(instance);
    const sphere = [...sides.map((row, k) => [...row, centre[k]]), ...inverse(sides).map((row) => [...row, 0])];
    const placement = [
      instance.uniforms["placement.model"],
      instance.uniforms["placement.to_object"],
      instance.placeInList,
    ];
    return instance.materials.map((material) => {
      const fields = MATERIAL_ROW.map((name) => {
        const slot = name?.match(/^(\w+)_layout\.layer$/)?.[1];
        return slot ? layers[Number(slot === "slope")].indexOf(material.maps[slot]) : (material[name] ?? 0);
      });
      const row = [fields, instance.isExact ? sphere : range(24).fill(0), placement, 0, 0, 0].flat(3);
      return row.slice(0, 4 * scene.programs.texels.material);
    });
  });
  return new Float32Array(rows.flat());
}
