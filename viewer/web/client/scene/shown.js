// The settings as they are drawn: with any wrong lights, and only the part that `shading.show` asks for.
import { SHARED } from "../constants.js";
import { add, apply, axes, degrees, minus, times } from "../vectors.js";

const { TERMS, FACTORS } = SHARED.shown;

export function asShown(given) {
  const settings = withWrongLights(given);
  const { show, show_light: chosen } = settings.shading;
  if (TERMS.includes(show)) {
    const others = TERMS.filter((term) => term !== show).map((term) => [term, false]);
    return { ...settings, terms: { ...settings.terms, ...Object.fromEntries(others) } };
  }
  if (!(show in FACTORS)) return settings;
  const factors = { attenuation: show === "attenuation", spot: show === "spot", shadows: show === "visibility" };
  const white = { color: [1, 1, 1], ambient: [0, 0, 0], specular: null, intensity: 1, enabled: true };
  return {
    ...settings,
    terms: { emission: false, ambient: true, diffuse: true, specular: true, fresnel: false, ...factors },
    lights: settings.lights.slice(chosen, chosen + 1).map((light) => ({ ...light, ...white })),
  };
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
