// Vectors are arrays. A matrix is an array of rows, with the vector on its left, as in the Python.

export const add = (a, b) => a.map((x, k) => x + b[k]);
export const minus = (a, b) => a.map((x, k) => x - b[k]);
export const times = (a, factor) => a.map((x) => x * factor);
export const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
export const norm = (a) => Math.sqrt(dot(a, a));
export const unit = (a) => times(a, 1 / (norm(a) || 1));
export const clamp = (x, low, high) => Math.min(Math.max(x, low), high);
export const radians = (angle) => (angle * Math.PI) / 180;
export const degrees = (angle) => (angle * 180) / Math.PI;
export const modulo = (a, b) => (a % b && a < 0 !== b < 0 ? (a % b) + b : a % b);
export const mix = (a, b, share) => a.map((x, k) => x + (b[k] - x) * share);
export const tinted = (a, b) => a.map((x, k) => x * b[k]);
export const distance = (a, b) => norm(minus(a, b));
export const angleBetween = (a, b) => degrees(Math.atan2(norm(cross(a, b)), dot(a, b)));
export const same = (a, b) => JSON.stringify(a) === JSON.stringify(b);
export const isZero = (vector) => vector.every((x) => x === 0);
export const total = (numbers) => numbers.reduce((a, b) => a + b, 0);
export const sumOf = (vectors) => vectors.reduce(add, [0, 0, 0]);
export const meanOf = (vectors) => times(vectors.reduce(add), 1 / vectors.length);
export const spaced = (first, last, count) => range(count).map((k) => first + ((last - first) * k) / (count - 1));
export const best = (items, score) => items.reduce((a, b) => (score(b) > score(a) ? b : a), items[0]);
export const range = (count) => [...Array(Math.max(count, 0)).keys()];
export const least = (numbers) => numbers.reduce((a, b) => Math.min(a, b), Infinity);
export const most = (numbers) => numbers.reduce((a, b) => Math.max(a, b), -Infinity);
export const transposed = (matrix) => matrix[0].map((_, k) => matrix.map((row) => row[k]));
export const apply = (vector, matrix) =>
  matrix[0].map((_, k) => vector.reduce((sum, x, j) => sum + x * matrix[j][k], 0));
export const product = (...matrices) => matrices.reduce((a, b) => a.map((row) => apply(row, b)));
export const identity = (size) => range(size).map((j) => range(size).map((k) => Number(j === k)));
export const affine = (linear, shift) => [...linear.map((row) => [...row, 0]), [...shift, 1]];

export function dot(a, b) {
  let sum = 0;
  for (let k = 0; k < a.length; k++) sum += a[k] * b[k];
  return sum;
}

export function determinant([first, ...others]) {
  const minor = (column) => others.map((row) => row.filter((_, k) => k !== column));
  return others.length ? total(first.map((x, k) => (-1) ** k * x * determinant(minor(k)))) : first[0];
}

export function inverse(matrix) {
  const size = matrix.length;
  const rows = matrix.map((row, k) => [...row, ...identity(size)[k]]);
  for (const k of range(size)) {
    rows.push(...rows.splice(k).sort((a, b) => Math.abs(b[k]) - Math.abs(a[k])));
    rows[k] = times(rows[k], 1 / rows[k][k]);
    for (const j of range(size)) if (j !== k) rows[j] = minus(rows[j], times(rows[k], rows[j][k]));
  }
  return rows.map((row) => row.slice(size));
}

// Anticlockwise, looking back along the unit vector `axis`.
export function turned(v, axis, angle) {
  const [cos, sin, across] = [Math.cos(radians(angle)), Math.sin(radians(angle)), cross(axis, v)];
  const along = dot(axis, v) * (1 - cos);
  return v.map((x, k) => x * cos + across[k] * sin + axis[k] * along);
}

export const rotation = (axis, angle) => identity(3).map((v) => turned(v, axis, angle));

// Right, up and backward. Looking straight along `up`, −Z or else +Y is up instead.
export function axes(backward, up) {
  const back = unit(backward);
  const right = unit(
    [up, [0, 0, -1], [0, 1, 0]].map((each) => cross(unit(each), back)).find((side) => norm(side) > 1e-6),
  );
  return [right, cross(back, right), back];
}

export const lookFrom = (eye, frame) =>
  affine(
    transposed(frame),
    frame.map((axis) => -dot(axis, eye)),
  );

export function perspective([left, bottom], [right, top], near, far) {
  const [width, height, depth] = [right - left, top - bottom, far - near];
  return [
    [2 / width, 0, 0, 0],
    [0, 2 / height, 0, 0],
    [(right + left) / width, (top + bottom) / height, -(far + near) / depth, -1],
    [0, 0, (-2 * far * near) / depth, 0],
  ];
}

export function orthographic([left, bottom], [right, top], near, far) {
  const sides = [right - left, top - bottom, near - far];
  const shift = [-(right + left) / sides[0], -(top + bottom) / sides[1], (far + near) / sides[2]];
  return affine(
    identity(3).map((row, k) => times(row, 2 / sides[k])),
    shift,
  );
}
