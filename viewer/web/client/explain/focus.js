// The ray, the shading point and the light that are being looked at, and the terms that they have any use for.
import { SHARED } from "../constants.js";
import { kindOf } from "../scene/light_moves.js";
import { best, isZero, same, total } from "../vectors.js";

// Unless they are chosen: the vertex with most weight, and the brightest light.
export function focusOf(scene, rays, chosen = {}) {
  const ray = rays[Math.min(chosen.ray ?? 0, rays.length - 1)];
  const sites = ray.surface?.sites ?? [];
  const point = sites[Math.min(chosen.vertex ?? NaN, sites.length - 1)] ?? best(sites, (site) => site.weight);
  const lights = point?.lights ?? [];
  const brightest = best(lights, (each) => total(each.diffuse) + total(each.specular));
  const light = lights.find((each) => each.number === chosen.light) ?? brightest;
  const model = SHARED.specular_models[scene.settings.shading.specular];
  return { scene, rays, ray, point, light, model, terms: light ? termsOf(scene, ray.surface, light) : [] };
}

// They follow the scene, not the point, so that the equation holds still.
function termsOf({ settings, given }, surface, terms) {
  const [light, isLit] = [given.lights[terms.number], !(settings.shading.show in SHARED.shown.FACTORS)];
  const used = {
    attenuation: kindOf(light).has_position && !same(light.attenuation, [1, 0, 0]),
    spot: kindOf(light).has_cone,
    shadows: true,
    diffuse: isLit && !isZero(surface.k_d),
    specular: isLit && !isZero(terms.coefficient),
  };
  return Object.keys(used).filter((name) => used[name] && settings.terms[name]);
}
