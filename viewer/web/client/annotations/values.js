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

// A function of one number or two, for each component of vectors and each point of curves too.
// Most of a diagram's arithmetic comes through here, so it does without `pointwise` and its lists.
export function componentwise(work) {
  const part = (value, k) => (typeof value === "object" ? value[k] : value);
  const at = (a, b, k) => Number(work(part(a, k), part(b, k)));
  const ofOne = (a, b) =>
    typeof a === "object" || typeof b === "object" ? [at(a, b, 0), at(a, b, 1), at(a, b, 2)] : Number(work(a, b));
  return (a, b) => {
    if (isCurve(a)) return new Curve(a.values.map((each, k) => ofOne(each, isCurve(b) ? b.values[k] : b)));
    return isCurve(b) ? new Curve(b.values.map((each) => ofOne(a, each))) : ofOne(a, b);
  };
}
