// Whether a material could exist: three things that every real BRDF does.
import { SHARED } from "../constants.js";
import { general, percent } from "../numbers.js";
import { add, clamp, most, radians, range, times } from "../vectors.js";
import { directionAt, questionsOf } from "./brdf_sampler.js";

const { INCIDENCES, RINGS, SPOKES, SLACK, PAIRS, STRIDES, LOWEST, STRAYS } = SHARED.physical;
let asked; // the same for every material

// Each pair is L, V, and what its answer is multiplied by.
const weighted = (pairs) => ({
  ...questionsOf(pairs),
  isKept: true,
  weights: Float64Array.from(pairs, (pair) => pair[2]),
});

// Eyes lie at all distances from the mirror direction, so that a highlight of any width is met.
function swapped() {
  const pairs = range(PAIRS).map((k) => {
    const shares = STRIDES.map((stride) => (stride * (k + 0.5)) % 1);
    const [polar, around] = [LOWEST * shares[0], 2 * Math.PI * shares[1]];
    const stray = (j) => (2 * shares[j] - 1) * STRAYS[0] * (STRAYS[1] / STRAYS[0]) ** (k / (PAIRS - 1));
    return [directionAt(polar, around), directionAt(clamp(polar + stray(2), 0, LOWEST), around + Math.PI + stray(3))];
  });
  return weighted([...pairs, ...pairs.map(([L, V]) => [V, L])].map(([L, V]) => [L, V, 1 / (Math.PI * L[1])]));
}

// For the integral of the BRDF × N·V over the sky, on rings that crowd around the mirror direction.
function overTheSky(incidence) {
  const [L, mirrored] = [directionAt(incidence), directionAt(incidence, Math.PI)];
  const sideways = directionAt(incidence + Math.PI / 2, Math.PI);
  return range(SPOKES).flatMap((spoke) => {
    const around = ((spoke + 0.5) * 2 * Math.PI) / SPOKES;
    const outward = add(times(sideways, Math.cos(around)), [0, 0, Math.sin(around)]);
    const horizon = Math.atan2(mirrored[1], -outward[1]); // how far the spoke runs before it sets
    return range(RINGS).map((ring) => {
      const step = (ring + 0.5) / RINGS;
      const away = horizon * step ** 3;
      const V = add(times(mirrored, Math.cos(away)), times(outward, Math.sin(away)));
      const solidAngle = (Math.sin(away) * 3 * horizon * step ** 2 * 2 * Math.PI) / RINGS / SPOKES;
      return [L, V, (V[1] * solidAngle) / (Math.PI * L[1])];
    });
  });
}

// The share of light reflected at each of INCIDENCES, in the channel that reflects most.
function energyOf(sampler) {
  const [read, { weights }, count] = [sampler.ask("reflected", asked.sky), asked.sky, RINGS * SPOKES];
  return INCIDENCES.map((_, row) => integral(read, weights, row * count, (row + 1) * count));
}

function integral(colors, weights, first, end) {
  let [red, green, blue] = [0, 0, 0];
  for (let k = first; k < end; k++) {
    red += colors[4 * k] * weights[k];
    green += colors[4 * k + 1] * weights[k];
    blue += colors[4 * k + 2] * weights[k];
  }
  return Math.max(red, green, blue);
}

export function physicsOf(sampler) {
  asked ??= { swapped: swapped(), sky: weighted(INCIDENCES.map(radians).flatMap(overTheSky)) };
  const [read, { weights }] = [sampler.ask("reflected", asked.swapped), asked.swapped];
  let [lowest, gap] = [Infinity, 0];
  for (let k = 0; k < PAIRS; k++) {
    for (let channel = 0; channel < 3; channel++) {
      const there = read[4 * k + channel] * weights[k];
      const back = read[4 * (PAIRS + k) + channel] * weights[PAIRS + k];
      lowest = Math.min(lowest, there, back);
      gap = Math.max(gap, Math.abs(there - back) / Math.max(Math.abs(there), Math.abs(back), 1e-3));
    }
  }
  // A cosine to the power n has about n times the cosine's rounding error.
  const [asymmetry, energy] = [Math.max(gap - 1e-6 * sampler.numbers.shininess, 0), energyOf(sampler)];
  return { energy, verdicts: verdictsOf(lowest, asymmetry, energy) };
}

function verdictsOf(lowest, asymmetry, energy) {
  const excess = energy.findIndex((share) => share > 1 + SLACK);
  let returned = `At most ${percent(most(energy))} of the light comes back.`;
  if (excess >= 0) {
    const end = energy.at(-1) > 3 * energy.at(-3) ? "with no limit" : `up to ${percent(most(energy))}`;
    returned = `Over 100% comes back at ${INCIDENCES[excess]}°, ${end}.`;
  }
  const agreement = asymmetry < SLACK ? "The two agree." : `The two differ by up to ${percent(asymmetry)}.`;
  const verdict = (claim, holds, evidence) => ({ holds, text: `${claim}: ${holds ? "yes" : "no"}. ${evidence}` });
  return [
    verdict("Never negative, f(L, V) ≥ 0", lowest >= 0, `Its least value is ${general(lowest, 3)}.`),
    verdict("Reciprocal, f(L, V) = f(V, L)", asymmetry < SLACK, agreement),
    verdict("Conserves energy, ∫ f(L, V) N·V dω ≤ 1", excess < 0, returned),
  ];
}
