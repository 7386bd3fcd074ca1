// Dragging a point of a diagram: finding the sliders' values that bring it nearest to the pointer.
import { SHARED } from "../constants.js";
import { roundedTo } from "../numbers.js";
import { apply, clamp, dot, inverse, minus, times, total } from "../vectors.js";

const { ROUNDS, LONGEST_STEP } = SHARED.handles;

// The changes to make, by the method of Gauss and Newton. `seenWith` gives the point's place on the screen after some.
export function draggedTo(sliders, starts, seenWith, pointer) {
  const changesFor = (values) => Object.fromEntries(sliders.map(({ key }, k) => [key, values[k]]));
  const within = (value, { range, whole }) => clamp(whole ? Math.round(value) : value, ...range);
  let values = sliders.map((slider, k) => within(starts[k], slider));
  for (let round = 0; round < ROUNDS; round++) {
    const [before, here] = [values, seenWith(changesFor(values))];
    // In pixels for the whole of each slider's range.
    const slopes = sliders.map(({ range: [low, high], whole }, k) => {
      const step = (whole ? 1 : (high - low) / 1000) * (before[k] > (low + high) / 2 ? -1 : 1);
      const there = seenWith(changesFor(before.map((value, j) => (j === k ? value + step : value))));
      return times(minus(there, here), (high - low) / step);
    });
    const shares = leastSquares(slopes, minus(pointer, here));
    if (!shares.every(Number.isFinite)) break;
    values = sliders.map((slider, k) => {
      const span = slider.range[1] - slider.range[0];
      const longest = Math.max(LONGEST_STEP * span, Number(slider.whole));
      return within(before[k] + clamp(shares[k] * span, -longest, longest), slider);
    });
  }
  return changesFor(
    sliders.map((each, k) => within(roundedTo(values[k], (each.range[1] - each.range[0]) / 1000), each)),
  );
}

// How much of each column comes nearest to `wanted`. The damping is for columns that are parallel.
function leastSquares(columns, wanted) {
  const damping = 1e-8 * total(columns.map((column) => dot(column, column)));
  const normal = columns.map((a, j) => columns.map((b, k) => dot(a, b) + (j === k ? damping : 0)));
  return apply(
    columns.map((column) => dot(column, wanted)),
    inverse(normal),
  );
}
