// Whether a value is one that its setting can have, as viewer/web/panel/variables.py declares it.
import { best, distance, isZero, norm, range, same } from "../vectors.js";
import { kindOf } from "./light_moves.js";

export class Refusal extends Error {}

export const shortened = (text) => (text.length > 60 ? `${text.slice(0, 59)}…` : text);
export const rgbOf = (hex) => range(3).map((k) => parseInt(hex.substr(1 + 2 * k, 2), 16) / 255);

// Gives it in full. For a setting that makes another mesh, that is the nearest of those that the page has.
export function checked(key, variable, given) {
  const { values, limits, size } = variable;
  if (values.some((value) => same(value, given))) return given;
  if (variable.is_text && typeof given === "string") return given;
  if (given === null && variable.may_be_unset && !values.length) return null;
  let value = given;
  if (variable.may_be_one && typeof given === "number") value = [given, given, given];
  if (variable.may_be_one && /^#[0-9a-f]{6}$/i.test(given)) value = rgbOf(String(given));
  const numbers = size > 1 ? value : [value];
  const fits = (x) => typeof x === "number" && x >= limits[0] && x <= limits[1] && !(variable.is_whole && x % 1);
  if (!limits || !Array.isArray(numbers) || numbers.length !== size || !numbers.every(fits)) {
    const expects =
      limits || variable.is_text ? variable.expects : `one of ${values.map((each) => JSON.stringify(each)).join(", ")}`;
    throw new Refusal(`${key} must be ${expects}, not ${shortened(JSON.stringify(given))}.`);
  }
  const notches = values.filter((each) => each !== null);
  return notches.length ? best(notches, (notch) => -distance([notch].flat(), numbers)) : value;
}

// The rules that a range cannot express.
export function checkTogether(settings, changes) {
  const refuse = (key, cause) => {
    throw new Refusal(`${key} ${cause}.`);
  };
  const { position, target, up } = settings.camera;
  if (!distance(position, target)) refuse("camera.position", "cannot be the camera's own target");
  if (!norm(up)) refuse("camera.up", "cannot be zero, which is no direction");
  settings.lights.forEach((light, number) => {
    if (isZero(light.attenuation)) refuse(`lights.${number}.attenuation`, "cannot be all zero, which divides by 0");
    if (kindOf(light).has_direction && !norm(light.direction))
      refuse(`lights.${number}.direction`, "cannot be zero, which is no direction");
  });
  for (const [key, value] of changes) {
    if (key.endsWith(".scale") && value.some((x) => Math.abs(x) < 1e-18))
      refuse(key, "cannot have a zero in it, which flattens the object to nothing");
    if (key.endsWith(".grain") && value && !norm(value)) refuse(key, "cannot be zero, which is no direction");
  }
}
