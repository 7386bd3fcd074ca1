// What a formula can come to: a number, a vector of three, or a curve, which has one of those for each t.

export class FormulaError extends Error {}

export class Curve {
  constructor(values) {
    this.values = values;
  }
}

export const isCurve = (value) => value instanceof Curve;
export const valuesOf = (value) => (isCurve(value) ? value.values : [value]);

export function asVector(value) {
  if (typeof value === "number") throw new FormulaError("a number is given where a vector is needed");
  return value;
}

export function asNumber(value) {
  if (isCurve(value)) throw new FormulaError("a curve in t is given where one number is needed");
  if (typeof value !== "number") throw new FormulaError("a vector is given where a number is needed");
  return value;
}

// The same function, for curves too.
export function pointwise(work) {
  return (...given) => {
    if (!given.some(isCurve)) return work(...given);
    const at = (_, k) => work(...given.map((value) => (isCurve(value) ? value.values[k] : value)));
    return new Curve(given.find(isCurve).values.map(at));
  };
}

// A function of one number or two, for each component of vectors too.
export function componentwise(work) {
  const part = (value, k) => (typeof value === "object" ? value[k] : value);
  const at = (a, b, k) => Number(work(part(a, k), part(b, k)));
  return pointwise((a, b) =>
    typeof a === "object" || typeof b === "object" ? [at(a, b, 0), at(a, b, 1), at(a, b, 2)] : Number(work(a, b)),
  );
}
