// The operators and functions that cannot be written as formulas themselves. Angles are in degrees.
import { angleBetween, clamp, cross, degrees, dot, least, modulo, most, norm, radians, turned } from "../vectors.js";
import { FormulaError, asNumber, asVector, componentwise, pointwise } from "./values.js";

const ofVectors = (work) => pointwise((...given) => work(...given.map(asVector)));
const eachOf = (table) => Object.fromEntries(Object.entries(table).map(([name, work]) => [name, componentwise(work)]));

// By the names that Python's parser has for them.
export const OPERATORS = {
  ...eachOf({ Add: (a, b) => a + b, Sub: (a, b) => a - b, Mult: (a, b) => a * b, Div: (a, b) => a / b }),
  ...eachOf({ Mod: modulo, Pow: (a, b) => (a === 1 ? 1 : a ** b), USub: (a) => -a, UAdd: (a) => a }),
  ...eachOf({ Lt: (a, b) => a < b, LtE: (a, b) => a <= b, Gt: (a, b) => a > b, GtE: (a, b) => a >= b }),
  ...eachOf({ Eq: (a, b) => a === b, NotEq: (a, b) => a !== b, Not: (a) => a === 0 }),
  And: ofSeveral((a, b) => a !== 0 && b !== 0),
  Or: ofSeveral((a, b) => a !== 0 || b !== 0),
  MatMult: ofVectors(dot),
  vector: pointwise((...parts) => parts.map(asNumber)),
  part: pointwise((vector, k) => asVector(vector)[k]),
};

function ofSeveral(ofTwo) {
  const work = componentwise(ofTwo);
  return (...given) => given.reduce((a, b) => work(a, b));
}

// Alone, it is of a vector's components.
function extreme(ofTwo) {
  const [ofOne, ofMore] = [pointwise((value) => ofTwo(...[value].flat())), ofSeveral(ofTwo)];
  return (...given) => (given.length > 1 ? ofMore : ofOne)(...given);
}

function pick(k, ...choices) {
  if (!choices.length || !Number.isFinite(asNumber(k))) {
    throw new FormulaError("pick needs a whole number, and something to pick from");
  }
  return choices[modulo(Math.trunc(k), choices.length) + 0];
}

export function toHsv(rgb) {
  const [value, spread] = [most(rgb), most(rgb) - least(rgb)];
  const k = rgb.indexOf(value);
  const sixths = (rgb[(k + 1) % 3] - rgb[(k + 2) % 3]) / (spread || 1) + 2 * k;
  return [modulo(60 * sixths, 360), spread / (value > 0 ? value : 1), value];
}

function fromHsv([hue, saturation, value]) {
  const fromPrimary = (sixths) => Math.abs(modulo(hue / 60 - sixths + 3, 6) - 3);
  return [0, 2, 4].map((sixths) => value * (1 - saturation * clamp(fromPrimary(sixths) - 1, 0, 1)));
}

export const MATHS = {
  ...{ dot: ofVectors(dot), cross: ofVectors(cross), angle: ofVectors(angleBetween), pick },
  ...{ to_hsv: ofVectors(toHsv), from_hsv: ofVectors(fromHsv), min: extreme(Math.min), max: extreme(Math.max) },
  turn: pointwise((v, axis, angle) =>
    turned(
      asVector(v),
      asVector(axis).map((x) => x / norm(axis)),
      asNumber(angle),
    ),
  ),
  ...eachOf(Object.fromEntries(["sin", "cos", "tan"].map((name) => [name, (x) => Math[name](radians(x))]))),
  ...eachOf(Object.fromEntries(["asin", "acos", "atan"].map((name) => [name, (x) => degrees(Math[name](x))]))),
  ...eachOf({ sqrt: Math.sqrt, exp: Math.exp, abs: Math.abs, floor: Math.floor }),
};
