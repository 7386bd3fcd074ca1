// The settings as they are drawn: with any wrong lights, and only the part that `shading.show` asks for.
import { SHARED } from "../constants.js";
import { add, apply, axes, degrees, minus, times } from "../vectors.js";

const { TERMS, PARTS, FACTORS } = SHARED.shown;

const keeping = (terms, kept = TERMS) => ({
  ...terms,
  ...Object.fromEntries(TERMS.filter((term) => !kept.includes(term)).map((term) => [term, false])),
});

export function asShown(given) {
  let settings = withWrongLights(given);
  const { method, show, show_light: chosen } = settings.shading;
  if (SHARED.methods[method].follows_paths) {
    settings = { ...settings, shading: { ...settings.shading, interpolation: "phong", energy_conserving: true } };
    const terms = { ...keeping(settings.terms, show === "emission" ? [show] : TERMS), shadows: true, ambient: false };
    if (!(show in FACTORS)) return { ...settings, terms };
  }
  if (show in PARTS) return { ...settings, terms: keeping(settings.terms, PARTS[show]) };
  if (!(show in FACTORS)) return settings;
  const factors = { attenuation: show === "attenuation", spot: show === "spot", shadows: show === "visibility" };
  const white = { color: [1, 1, 1], ambient: [0, 0, 0], specular: null, intensity: 1, enabled: true };
  return {
    ...settings,
    terms: { emission: false, ambient: true, diffuse: true, specular: true, fresnel: false, ...factors },
    lights: settings.lights.slice(chosen, chosen + 1).map((light) => ({ ...light, ...white })),
  };
}

// What the ray tracer needs, to work out all of a path-traced picture but the integral, and k_a I_a beside it.
export function withoutPaths(shown) {
  const terms = { ...keeping(shown.terms, PARTS[shown.shading.show]), ambient: true };
  const lights = shown.lights.map((light) => ({ ...light, ambient: [0, 0, 0] }));
  return { ...shown, terms, lights, shading: { ...shown.shading, method: "raytrace", show: "everything" } };
}

function withWrongLights(settings) {
  const { camera, mistakes } = settings;
  let { lights, world } = settings;
  const change = (changesTo) => (lights = lights.map((light) => ({ ...light, ...changesTo(light) })));
  if (mistakes.includes("light-in-view-space")) {
    const frame = axes(minus(camera.position, camera.target), camera.up);
    change(({ position, direction }) => ({
      position: add(camera.position, apply(position, frame)),
      direction: apply(direction, frame),
    }));
  }
  if (mistakes.includes("cutoff-in-degrees")) {
    const misread = (angle) => angle && Math.max(degrees(Math.acos(Math.cos(angle))), 1e-3);
    change((light) => ({ cutoff: misread(light.cutoff), inner_cutoff: misread(light.inner_cutoff) }));
  }
  const shining = lights.filter((light) => light.enabled);
  if (mistakes.includes("ambient-per-light")) world = { ...world, ambient: times(world.ambient, shining.length) };
  if (mistakes.includes("last-light-only")) change((light) => ({ enabled: light === shining.at(-1) }));
  return { ...settings, lights, world };
}
