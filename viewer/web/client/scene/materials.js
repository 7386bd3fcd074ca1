// The material that a polygon ends up with, and its uniforms.
import { SHARED } from "../constants.js";
import { apply, most, times, unit } from "../vectors.js";

// How a glTF's metal is taken; see viewer/scene/materials/metal.py.
function readingOf({ readings }, { shading, world }) {
  if (!readings.physical || !SHARED.specular_models[shading.specular].has_own_fresnel) return readings.classic;
  return readings[world.environment === "none" ? "physical" : "under a sky"];
}

const overridesOf = (placed, material) => [...material.parts.map((k) => placed.parts[k].material), placed.material];
const givenIn = (layers, name) => layers.find((layer) => (layer[name] ?? null) !== null)?.[name];

// Each from the first that gives it: a part, the object, the mesh. Where none gives k_a, it follows k_d.
export function numbersOf(placed, material, settings) {
  const own = readingOf(material, settings).numbers;
  const layers = [...overridesOf(placed, material), own];
  const numbers = Object.fromEntries(Object.keys(own).map((name) => [name, givenIn(layers, name)]));
  return { ...numbers, ambient: numbers.ambient ?? numbers.diffuse };
}

// The members of Material in shaders/material.glsl. A term that is switched off gets a coefficient of zero.
export function materialUniforms(numbers, terms) {
  const coefficient = (name) => (SHARED.shown.TERMS.includes(name) && !terms[name] ? [0, 0, 0] : numbers[name]);
  const uniforms = Object.fromEntries(Object.keys(numbers).map((name) => [`material.${name}`, coefficient(name)]));
  return { ...uniforms, "material.reflectivity": most([numbers.reflectivity].flat()) };
}

// Which coefficients the shader works out at each pixel: those that are switched on, and that the user has not chosen.
function givenByMetal(placed, material, settings) {
  const isChosen = (name) => givenIn(overridesOf(placed, material), name) !== undefined;
  const isKept = (name) =>
    settings.terms[name] === false || isChosen(name) || (name === "ambient" && isChosen("diffuse"));
  return SHARED.metal.COEFFICIENTS.map((name) =>
    Number(readingOf(material, settings).varying.includes(name) && !isKept(name)),
  );
}

export function materialOf(material, { placed, linear }, settings) {
  const numbers = { ...numbersOf(placed, material, settings), paint_glows: material.paint_glows };
  const uniforms = { ...material.uniforms, ...materialUniforms(numbers, settings.terms) };
  for (const name of Object.keys(uniforms).filter((each) => each.endsWith(".scale_and_turn"))) {
    uniforms[name] = times(uniforms[name], numbers.texture_scale);
  }
  const [mirrored, { transparency }] = [uniforms["material.reflectivity"], numbers];
  const passed = settings.conventions.glass_shadows === "full" ? 0 : transparency;
  return Object.assign(uniforms, {
    ...{ numbers, maps: material.maps, name: material.name, own: material.own },
    ...{ cover: material.cover, has_cover: material.cover !== null },
    "metal.gives": givenByMetal(placed, material, settings),
    two_sided: numbers.two_sided && !settings.conventions.cull_back_faces,
    "material.grain": unit(apply(numbers.grain, linear)),
    mirror_tint: mirrored && numbers.reflectivity.length ? times(numbers.reflectivity, 1 / mirrored) : [1, 1, 1],
    slope_to_uv: times(uniforms.slope_to_uv, numbers.bump_strength),
    light_passed: placed.casts_shadow ? passed : 1,
    isBlended: transparency > 0 || material.has_soft_alpha,
  });
}
