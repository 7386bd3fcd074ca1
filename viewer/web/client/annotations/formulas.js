// Working out the trees that viewer/web/formula_trees.py writes. What cannot be worked out, such as 0/0, is NaN.
import { SHARED } from "../constants.js";
import { fixed, withMinus } from "../numbers.js";
import { spaced } from "../vectors.js";
import { MATHS, OPERATORS } from "./maths.js";
import { Curve, FormulaError, isCurve } from "./values.js";

const { CURVE_POINTS, MOST_CALLS } = SHARED.calculator;
const CONSTANTS = { X: [1, 0, 0], Y: [0, 1, 0], Z: [0, 0, 1], pi: Math.PI, t: new Curve(spaced(0, 1, CURVE_POINTS)) };
const NONE = new Map();

export class Calculator {
  // `numberAt` gives the value of a dotted key, and `queries` has the functions that ask about the scene.
  constructor({ definitions, sliders }, numberAt, queries) {
    Object.assign(this, { sliders, numberAt, queries, calls: 0 });
    this.definitions = new Map(Object.entries(definitions));
    this.known = new Map(Object.entries(CONSTANTS).map(([name, value]) => [name, { value, varies: false }]));
    this.readings = 0; // of the scene. What was worked out with none is the same in any scene
  }

  // `own` has the names that only this formula knows.
  valueOf(tree, own = NONE) {
    if (typeof tree === "number") return tree;
    const [operation, first] = tree;
    if (operation === "name") return own.get(first) ?? this.lookUp(first);
    if (operation === "key") return this.read(first);
    const given = [];
    for (let k = operation === "call" ? 2 : 1; k < tree.length; k++) given.push(this.valueOf(tree[k], own));
    return operation === "call" ? this.call(first, given) : OPERATORS[operation](...given);
  }

  lookUp(name) {
    if (!this.known.has(name)) {
      const [definition, before] = [this.definitions.get(name), this.readings];
      const value = definition ? this.valueOf(definition.formula) : this.read(this.sliders[name].key);
      this.known.set(name, { value, varies: this.readings > before });
    }
    const { value, varies } = this.known.get(name);
    if (varies) this.readings++;
    return value;
  }

  read(key) {
    this.readings++;
    return this.numberAt(key);
  }

  call(name, given) {
    const [defined, helper] = [this.definitions.get(name), SHARED.helpers[name]];
    if (defined && ++this.calls > MOST_CALLS) throw new FormulaError("the formulas are too much work");
    if (!defined && !helper) {
      if (!MATHS[name]) this.readings++;
      return (MATHS[name] ?? this.queries[name])(...given);
    }
    const { parameters, formula } = defined ?? helper;
    return this.valueOf(formula, new Map(parameters.map((parameter, k) => [parameter, given[k]])));
  }

  // Text with numbers in it. Each piece is some text, or a formula and its digits.
  filled(pieces, own) {
    return pieces
      .map((piece) => (piece.digits ? written(this.valueOf(piece.formula, own), piece.digits) : piece))
      .join("");
  }
}

function written(value, digits) {
  if (isCurve(value)) throw new FormulaError("a curve in t cannot be written as a number");
  const numbers = [value].flat().map((number) => withMinus(digitsOf(number, digits)));
  return numbers.length === 1 ? numbers[0] : `(${numbers.join(", ")})`;
}

function digitsOf(number, digits) {
  if (Number.isNaN(number)) return "?";
  if (!Number.isFinite(number)) return number < 0 ? "-∞" : "∞";
  if (digits !== "e" && Math.abs(number) < 1e9) return fixed(number, Number(digits));
  const [mantissa, exponent] = number.toExponential(2).split("e");
  return `${mantissa} × 10^{${Number(exponent)}}`;
}
