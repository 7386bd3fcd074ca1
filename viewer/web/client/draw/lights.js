// A picture's samples, and their lights as shaders/lights.glsl declares them.
import { SHARED } from "../constants.js";
import { kindOf } from "../scene/light_moves.js";
import { add, apply, cross, most, norm, radians, range, times, unit } from "../vectors.js";

const { NO_CONE, HARD, BRIGHTEST } = SHARED.light_block;
const { MOST_PATHS_AT_ONCE } = SHARED.samples;

// Each takes one place in every pixel, and one cell of every area light.
export function samplesOf(lights, offsets) {
  const sources = sourcesOf(lights);
  const count = offsets.length * Math.ceil(turnsOf(sources) / offsets.length);
  return range(count).map((k) => ({
    offset: offsets[k % offsets.length],
    lights: inTurn(sources, k, count),
    paths: 1,
  }));
}

// The path tracer's samples. The first ones are short, so that a picture is seen soon.
export function passesOf({ lights, shading }) {
  const [sources, passes] = [sourcesOf(lights), []];
  const count = Math.max(shading.paths, turnsOf(sources));
  for (let firstPath = 0; firstPath < count; firstPath += passes.at(-1).paths) {
    const paths = turnsOf(sources) > 1 ? 1 : Math.min(firstPath || 1, MOST_PATHS_AT_ONCE, count - firstPath);
    passes.push({ offset: [0, 0], lights: inTurn(sources, firstPath, count), firstPath, paths });
  }
  return passes;
}

export const pathCount = ({ settings }) => Math.max(settings.shading.paths, turnsOf(sourcesOf(settings.lights)));

const sourcesOf = (lights) =>
  lights.filter((light) => light.enabled).map((light) => (kindOf(light).has_area ? cellsOf(light) : [light]));
const turnsOf = (sources) => most([1, ...sources.map((cells) => cells.length)]);

function inTurn(sources, number, count) {
  return sources.map((cells) => {
    const cell = number % cells.length;
    const turns = Math.ceil((count - cell) / cells.length);
    return { ...cells[cell], intensity: (cells[cell].intensity * count) / (cells.length * turns) };
  });
}

function cellsOf(light) {
  const direction = unit(light.direction);
  const first = unit(
    [
      [0, 1, 0],
      [0, 0, 1],
    ]
      .map((up) => cross(direction, up))
      .find((side) => norm(side) > 1e-9) ?? [1, 0, 0],
  );
  const sides = [times(first, light.size[0]), times(cross(first, direction), light.size[1])];
  // From the middle outwards, so that the first alone is already a fair picture.
  const steps = range(light.samples).map((k) => (k + 0.5) / light.samples - 0.5);
  const places = steps.flatMap((y) => steps.map((x) => [x, y]));
  places.sort((a, b) => Math.round(1e9 * norm(a)) - Math.round(1e9 * norm(b)));
  return places.map((place) => ({ ...light, kind: "point", position: add(light.position, apply(place, sides)) }));
}

// The bytes of a uniform block, from a layout that Python has given. A list of structs is a list of objects.
export function blockOf(layout, values) {
  const buffer = new ArrayBuffer(4 * layout.words);
  const write = ({ members }, start, fields) => {
    for (const [name, value] of Object.entries(fields)) {
      const member = members[name];
      if (member.members) value.forEach((each, k) => write(member, start + member.at + k * member.words, each));
      else new (member.is_whole ? Int32Array : Float32Array)(buffer).set([value].flat(2), start + member.at);
    }
  };
  write(layout, 0, values);
  return buffer;
}

// The coefficients, and what they have been divided by to stay within float32. The intensity is divided too.
export function scaledAttenuation(scene, light, terms) {
  const given = terms.attenuation && kindOf(light).has_position ? light.attenuation : [1, 0, 0];
  const scaled = given.map((a, k) => a * scene.scale ** k);
  let largest = most(scaled) || 1e-300;
  if (scene.programs.is_mistaken && largest > 1e-15 && largest < 1e15) largest = 1; // f_att may be left out
  return [times(scaled, 1 / largest), largest];
}

// A switched-off part of the equation is sent as the value that makes its factor 1.
export function bindLights(gpu, scene, lights, terms = scene.settings.terms) {
  const moreColors = new Float32Array(8 * SHARED.limits.LIGHTS);
  const rows = lights.map((light, number) => {
    const [directional, hasCone] = [!kindOf(light).has_position, kindOf(light).has_cone && terms.spot];
    const [attenuation, largest] = scaledAttenuation(scene, light, terms);
    const bright = (color) => color.map((channel) => Math.min((channel * light.intensity) / largest, BRIGHTEST));
    const [outer, inner] = [light.cutoff, light.inner_cutoff ?? light.cutoff].map((angle) => Math.cos(radians(angle)));
    moreColors.set([...bright(light.ambient), 0, ...bright(light.specular ?? light.color)], 8 * number);
    return {
      ...{ position: scene.toRenderSpace(light.position), directional, direction: unit(light.direction) },
      ...{ intensity: bright(light.color), attenuation },
      ...{ cos_cutoff: hasCone ? outer : NO_CONE, exponent: hasCone ? light.exponent : 0 },
      sharpness: hasCone ? 1 / Math.max(inner - outer, 1 / HARD) : HARD,
    };
  });
  gpu.writeBlock("Lights", blockOf(SHARED.blocks.Lights, { count: rows.length, lights: rows }));
  gpu.writeBlock("MoreColors", moreColors);
}
