// The plots as plain numbers. A curve that is a `guide` is drawn faintly, as something to judge the others by.
import { SHARED } from "../constants.js";
import { general } from "../numbers.js";
import { best, distance, dot, most, radians, spaced } from "../vectors.js";
import { BrdfSampler, directionAt, questionsOf } from "./brdf_sampler.js";
import { physicsOf } from "./physical.js";

const [{ OF_A_LIGHT, LOWEST_THAT_FITS }, { UP }, { LUMA }] = [SHARED.curves, SHARED.brdf_sampler, SHARED.colors];
const ANGLES = spaced(-90, 90, 721);
const INCIDENCE = "θ, the angle of incidence (degrees)";

const at = (angle) => directionAt(radians(angle));
const curve = (label, x, y, guide = false) => ({ label, x, y, guide });

// A curve that passes the `limit` leaves the plot. In a `polar` one, x and y are to the same scale.
const plot = (xLabel, yLabel, curves, more) => ({ xLabel, yLabel, curves, verdicts: [], limit: Infinity, ...more });

export function topOf({ curves, polar, limit }) {
  const highest = most([0, ...curves.map(({ y }) => most(y.filter((each) => !Number.isNaN(each))))]) || 1;
  return 1.08 * (polar ? limit : Math.min(highest, limit));
}

function falloff(sampler, { light }, isIrradiance) {
  const { centre, radius } = sampler.scene.extent;
  const all = spaced(0, 2.5 * Math.max(distance(centre, light.position), radius / 2), 501);
  const distances = light.attenuation[0] ? all : all.slice(60); // without a0 it has no bound near the light
  const brightness = isIrradiance ? light.intensity * dot(LUMA, light.color) : 1;
  const values = sampler.attenuation(light, distances).map((value) => value * brightness);
  const name = isIrradiance ? "irradiance E" : "attenuation";
  const limit = isIrradiance && !light.attenuation[0] ? values[Math.floor(values.length / 12)] : Infinity;
  return plot("d, the distance from the light", name, [curve(name, distances, values)], { limit });
}

const PLOTS = {
  attenuation: (sampler, subject) => falloff(sampler, subject, false),
  irradiance: (sampler, subject) => falloff(sampler, subject, true),

  spot(sampler, { light }) {
    const profile = curve("spot factor", ANGLES, sampler.spot(light, ANGLES.map(radians)));
    return plot("φ, from the spot's axis (degrees)", "spot factor", [profile]);
  },

  highlight(sampler) {
    const [{ shading }, { roughness, shininess }] = [sampler.scene.given, sampler.numbers];
    const model = SHARED.specular_models[shading.specular];
    const lobe = sampler.colors("highlight", questionsOf(ANGLES.map((angle) => [UP, at(0.999 * angle)])));
    const label = model.is_anisotropic ? `α_t = ${general(roughness[0])}` : `n = ${general(shininess)}`;
    const formula = (!shading.energy_conserving && model.falloff) || "the highlight";
    return plot("φ, from the mirror direction (degrees)", formula, [
      curve(
        label,
        ANGLES,
        lobe.map(([red]) => red),
      ),
    ]);
  },

  fresnel(sampler) {
    const angles = ANGLES.filter((angle) => angle >= 0);
    const colors = sampler.colors("W", questionsOf(angles.map((angle) => [at(angle), at(-0.9999 * angle)])));
    const mirror = curve(
      "a mirror",
      angles,
      angles.map(() => 1),
      true,
    );
    return plot(INCIDENCE, "W", [
      curve(
        "W",
        angles,
        colors.map((color) => dot(color, LUMA)),
      ),
      mirror,
    ]);
  },

  // In the plane of incidence, with the light coming from the left.
  brdf(sampler, { incidence }) {
    const [eyes, lights] = [ANGLES.map((angle) => at(0.995 * angle)), [-incidence, -LOWEST_THAT_FITS, 0].map(at)];
    const pairs = lights.flatMap((L) => eyes.map((V) => [L, V]));
    const values = sampler
      .colors("reflected", questionsOf(pairs))
      .map((color, k) => Math.max(dot(color, LUMA) / (Math.PI * pairs[k][0][1]), 0));
    const [radii, reach, [L]] = [values.slice(0, eyes.length), most(values.slice(eyes.length)) || 1, lights];
    const outline = [0, 1].map((k) => [0, ...eyes.map((V, j) => V[k] * radii[j]), 0]);
    const guides = Object.entries({ L, N: UP, R: [-L[0], L[1]] }).map(([name, way]) =>
      curve(name, [0, 0.9 * reach * way[0]], [0, 0.9 * reach * way[1]], true),
    );
    const lobe = curve(`BRDF, up to ${general(most(radii), 3)}`, ...outline);
    return plot("", "", [lobe, ...guides], { polar: true, limit: reach });
  },

  energy(sampler) {
    const [{ energy, verdicts }, angles] = [physicsOf(sampler), SHARED.physical.INCIDENCES];
    const reflected = curve(
      "reflected",
      angles,
      energy.map((share) => Math.min(share, 100)),
    );
    const all = curve(
      "all that arrives",
      angles,
      angles.map(() => 1),
      true,
    );
    return plot(INCIDENCE, "share of the light", [reflected, all], { verdicts, limit: 2 });
  },
};

// For some pictures, each with a label and a scene. `subject` has an object, its material, a light and an incidence.
// Where there is nothing to plot, it gives the reason.
export function plotOf(name, pipeline, sides, subject) {
  if (sides.some(({ scene }) => !scene.given.objects[subject.object])) return "There is no object to plot.";
  if (OF_A_LIGHT.includes(name) && sides.some(({ scene }) => !scene.given.lights[subject.light])) {
    return "There is no light to plot.";
  }
  const plots = sides.map(({ scene }) => {
    const sampler = new BrdfSampler(pipeline, scene, subject.object, subject.material);
    return PLOTS[name](sampler, { light: scene.given.lights[subject.light], incidence: subject.incidence });
  });
  if (plots.length === 1) return plots[0];
  const [largest, mains] = [
    best(plots, topOf),
    plots.map(({ curves }, k) => ({ ...curves[0], label: sides[k].label })),
  ];
  const yLabel = plots.every((each) => each.yLabel === largest.yLabel) ? largest.yLabel : "the highlight";
  return { ...largest, yLabel, curves: [...mains, ...largest.curves.filter((each) => each.guide)], verdicts: [] };
}

// The luminance Y of some pictures as they are drawn. Each has a label, its render targets, and its size when sharp.
export function linePlot(pictures, ends) {
  const curves = pictures.map(({ label, targets, size }) => {
    const [first, last] = ends.map((end) => end.map((share, k) => share * (targets.size[k] - 1)));
    const pixels = Math.floor(Math.max(Math.abs(last[0] - first[0]), Math.abs(last[1] - first[1]))) + 1;
    const count = Math.min(Math.max(pixels, 2), SHARED.glsl_es.LARGEST_TEXTURE);
    const length = distance(...ends.map((end) => end.map((share, k) => share * (size[k] - 1))));
    const values = targets.along(first, last, count).map((color) => dot(LUMA, color));
    return curve(pictures.length > 1 ? label : "intensity Y", spaced(0, length, count), values);
  });
  return plot("pixels along the line", "intensity Y", curves);
}
