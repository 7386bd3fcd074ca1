// Where the objects are in the world, how large they are together, and the ground under them.
import { SHARED } from "../constants.js";
import { add, apply, identity, product, range, rotation, times } from "../vectors.js";

const distinctPositions = new WeakMap();

// `placed` is an object's settings, and `body` what the exporter made of its mesh.
export function placing(placed, body) {
  const own = identity(3).map((row, k) => times(row, placed.scale[k]));
  const turns = identity(3).map((axis, k) => rotation(axis, placed.rotation[k]));
  const linear = body.translation ? body.first : product(body.first, own, ...turns);
  const shift = body.translation ?? placed.position;
  return { placed, body, linear, shift, toWorld: (point) => add(apply(point, linear), shift) };
}

// A mesh may have a million, so no array is made for one.
function eachPosition(page, { body, linear, toWorld }, visit) {
  const packed = page.pool[body.smooth].attributes.position;
  if (!distinctPositions.has(packed)) distinctPositions.set(packed, page.columnsOf(packed));
  const [columns, start] = [distinctPositions.get(packed), toWorld(body.origin)];
  const [[a, b, c], count] = [linear.map((row) => times(row, body.extent)), columns.length / 3];
  const point = [0, 0, 0];
  for (let row = 0; row < count; row++) {
    for (let k = 0; k < 3; k++) {
      point[k] = start[k] + columns[row] * a[k] + columns[count + row] * b[k] + columns[2 * count + row] * c[k];
    }
    visit(point);
  }
}

export function extentOf(page, objects) {
  if (!objects.length) return { centre: [0, 0, 0], radius: 1, lowest: -1 };
  const [low, high] = [Infinity, -Infinity].map((end) => [end, end, end]);
  const widen = (point) => {
    for (let k = 0; k < 3; k++) {
      low[k] = Math.min(low[k], point[k]);
      high[k] = Math.max(high[k], point[k]);
    }
  };
  for (const object of objects) eachPosition(page, object, widen);
  const centre = range(3).map((k) => (low[k] + high[k]) / 2);
  let squared = 0;
  const reach = (p) => {
    squared = Math.max(squared, (p[0] - centre[0]) ** 2 + (p[1] - centre[1]) ** 2 + (p[2] - centre[2]) ** 2);
  };
  for (const object of objects) eachPosition(page, object, reach);
  return { centre, radius: Math.sqrt(squared) || 1, lowest: low[1] };
}

// Its mesh lies at y = 1.
export function groundUnder({ centre, radius, lowest }, body) {
  const size = SHARED.ground.RADIUS * radius;
  const position = [centre[0], lowest - SHARED.ground.GAP * radius - size, centre[2]];
  const placed = { scale: [size, size, size], rotation: [0, 0, 0], position, material: body.material, parts: [] };
  return placing(placed, body);
}
