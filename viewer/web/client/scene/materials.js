// The material that a polygon ends up with, and its uniforms.
import { SHARED } from "../constants.js";
import { apply, most, times, unit } from "../vectors.js";

// Each from the first that gives it: a part, the object, the mesh. Where none gives k_a, it follows k_d.
export function numbersOf(placed, material) {
  const layers = [...material.parts.map((k) => placed.parts[k].material), placed.material, material.numbers];
  const numbers = {};
  for (const name of Object.keys(material.numbers)) {
    numbers[name] = layers.find((layer) => (layer[name] ?? null) !== null)?.[name];
  }
  return { ...numbers, ambient: numbers.ambient ?? numbers.diffuse };
}

// The members of Material in shaders/material.glsl. A term that is switched off gets a coefficient of zero.
export function materialUniforms(numbers, terms) {
  const coefficient = (name) => (SHARED.shown.TERMS.includes(name) && !terms[name] ? [0, 0, 0] : numbers[name]);
  const uniforms = Object.fromEntries(Object.keys(numbers).map((name) => [`material.${name}`, coefficient(name)]));
  return { ...uniforms, "material.reflectivity": most([numbers.reflectivity].flat()) };
}

export function materialOf(material, { placed, linear }, settings) {
  const numbers = { ...numbersOf(placed, material), paint_glows: material.paint_glows };
  const uniforms = { ...material.uniforms, ...materialUniforms(numbers, settings.terms) };
  for (const name of Object.keys(uniforms).filter((each) => each.endsWith(".scale_and_turn"))) {
    uniforms[name] = times(uniforms[name], numbers.texture_scale);
  }
  const [mirrored, { transparency }] = [uniforms["material.reflectivity"], numbers];
  const passed = settings.conventions.glass_shadows === "full" ? 0 : transparency;
  return Object.assign(uniforms, {
    ...{ numbers, maps: material.maps, name: material.name, own: material.own },
    "material.grain": unit(apply(numbers.grain, linear)),
    mirror_tint: mirrored && numbers.reflectivity.length ? times(numbers.reflectivity, 1 / mirrored) : [1, 1, 1],
    slope_to_uv: times(uniforms.slope_to_uv, numbers.bump_strength),
    light_passed: placed.casts_shadow ? passed : 1,
    isBlended: transparency > 0 || material.has_soft_alpha,
  });
}
