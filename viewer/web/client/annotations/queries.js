// The functions of a formula that ask about the scene.
import { general } from "../numbers.js";
import { valueAt } from "../scene/keys.js";
import { kindOf, placeOf } from "../scene/light_moves.js";
import { add, apply, clamp, minus, mix, modulo, norm, radians, times } from "../vectors.js";
import { Calculator } from "./formulas.js";
import { toHsv } from "./maths.js";
import { Curve, FormulaError, asNumber, asVector, isCurve, pointwise, valuesOf } from "./values.js";

const cornerTables = new WeakMap();
const direction = (vector) => asVector(vector).map((x) => x / norm(vector)); // NaN for a zero, as in any formula

export function calculatorFor(page, script, scene, answers) {
  return new Calculator(script, (key) => numberAt(scene, key), queriesOf(page, scene, answers));
}

function numberAt({ given, instances }, key) {
  let value = valueAt(given, key) ?? null;
  const [, object, name] = key.match(/^objects\.(\d+)\.material\.(.*)/) ?? [];
  if (value === null && instances[object]) value = valueAt(instances[object].materials[0].numbers, name) ?? null;
  if (typeof value === "boolean" || typeof value === "number") return Number(value);
  if (Array.isArray(value) && value.length === 3) return value;
  throw new FormulaError(`${key} is not a number or a vector in this scene`);
}

function oneOf(items, value, what) {
  if (items[asNumber(value)] === undefined) throw new FormulaError(`there is no ${what} ${general(value)}`);
  return items[value];
}

function queriesOf(page, scene, answers) {
  const objects = scene.instances.slice(0, scene.given.objects.length);
  const objectAt = (number) => oneOf(objects, number, "object");
  const lightAt = (number) => oneOf(scene.given.lights, number, "light");
  const place = pointwise((number, point) => objectAt(number).toWorld(asVector(point)));
  const facing = pointwise((number, N) => direction(apply(asVector(N), objectAt(number).uniforms.normal_to_world)));

  function ofCorner(number, k, name) {
    const packed = page.pool[objectAt(number).body.corners][name];
    if (!cornerTables.has(packed)) cornerTables.set(packed, page.floats(packed));
    const [table, whole] = [cornerTables.get(packed), asNumber(k)];
    if (!Number.isInteger(whole)) throw new FormulaError(`there is no corner ${general(whole)}`);
    return [0, 1, 2].map((part) => table[3 * modulo(whole, table.length / 3) + part]);
  }

  const atHit = (name) => (start, way) => {
    if (isCurve(start) || isCurve(way)) throw new FormulaError("a ray cannot be a curve in t; use `repeat`");
    return answers.hit(asVector(start), direction(way))?.[name] ?? [NaN, NaN, NaN];
  };

  return {
    ...{ place, facing, light: (number) => placeOf(scene, lightAt(number)) },
    corner(number, k) {
      const { origin, extent } = objectAt(number).body;
      return place(number, add(origin, times(ofCorner(number, k, "positions"), extent)));
    },
    corner_normal: (number, k) => facing(number, ofCorner(number, k, "normals")),
    color_place(number, rgb) {
      const model = objectAt(number).body.color_model;
      if (!model || isCurve(rgb)) throw new FormulaError("color_place needs a colour solid, and one colour");
      return place(number, IN_SOLID[model](asVector(rgb).map((channel) => clamp(channel, 0, 1))));
    },
    to_light: pointwise((number, point) => {
      const light = lightAt(number);
      return direction(
        kindOf(light).has_position ? minus(light.position, asVector(point)) : times(light.direction, -1),
      );
    }),
    ...{ hit: atHit("point"), hit_normal: atHit("normal"), shade: atHit("intensity") },
    ...{ reflected: atHit("reflected"), refracted: atHit("refracted") },
    shine(number, toLight, toEye) {
      const pairs = pointwise((L, V) => [direction(L), direction(V)])(toLight, toEye);
      const colors = answers.reflectedLight(objectAt(number).object, valuesOf(pairs));
      return isCurve(pairs) ? new Curve(colors) : colors[0];
    },
    rank(x, y) {
      const { ranks } = scene.display.uniforms;
      const wrapped = (value) => modulo(asNumber(value), ranks.length) + 0;
      return oneOf(oneOf(ranks, wrapped(y), "pixel"), wrapped(x), "pixel");
    },
  };
}

const IN_SOLID = {
  RGB: (rgb) => rgb.map((channel) => 2 * channel - 1),
  CMY: (rgb) => rgb.map((channel) => 1 - 2 * channel),
  HSV(rgb) {
    const [hue, saturation, value] = toHsv(rgb);
    const corner = (k) => [Math.cos(radians(60 * k)), -Math.sin(radians(60 * k))];
    const sixth = Math.floor(hue / 60);
    const [x, z] = times(mix(corner(sixth), corner(sixth + 1), hue / 60 - sixth), saturation * value);
    return [x, 2 * value - 1, z];
  },
};
