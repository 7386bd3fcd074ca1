// A picture's samples, and their lights as shaders/lights.glsl declares them.
import { add, apply, cross, most, norm, radians, range, times, unit } from "../vectors.js";

const [NO_CONE, HARD, BRIGHTEST] = [-2, 1e12, 1e12];

// Each takes one place in every pixel, and one cell of every area light.
export function samplesOf({ lights, kinds, offsets }) {
  const shining = lights.filter((light) => light.enabled);
  const sources = shining.map((light) => (kinds[light.kind].has_area ? cellsOf(light) : [light]));
  const count = offsets.length * Math.ceil(most([1, ...sources.map((cells) => cells.length)]) / offsets.length);
  return range(count).map((number) => ({
    offset: offsets[number % offsets.length],
    lights: sources.map((cells) => {
      const cell = number % cells.length;
      const turns = Math.ceil((count - cell) / cells.length);
      return { ...cells[cell], intensity: (cells[cell].intensity * count) / (cells.length * turns) };
    }),
  }));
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
  return light.cells.map((place) => ({ ...light, kind: "point", position: add(light.position, apply(place, sides)) }));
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

// A switched-off part of the equation is sent as the value that makes its factor 1.
export function bindLights(gpu, scene, lights) {
  const { terms, kinds } = scene.lighting;
  const moreColors = new Float32Array(8 * gpu.page.layouts.most_lights);
  const rows = lights.map((light, number) => {
    const [directional, hasCone] = [!kinds[light.kind].has_position, kinds[light.kind].has_cone && terms.spot];
    const falloff = (terms.attenuation && !directional ? light.attenuation : [1, 0, 0]).map(
      (a, k) => a * scene.scale ** k,
    );
    const largest = scene.programs.is_mistaken ? 1 : most(falloff) || 1e-300; // keeps them within float32
    const bright = (color) => color.map((channel) => Math.min((channel * light.intensity) / largest, BRIGHTEST));
    const [outer, inner] = [light.cutoff, light.inner_cutoff ?? light.cutoff].map((angle) => Math.cos(radians(angle)));
    moreColors.set([...bright(light.ambient), 0, ...bright(light.specular ?? light.color)], 8 * number);
    return {
      ...{ position: scene.toRenderSpace(light.position), directional, direction: unit(light.direction) },
      ...{ intensity: bright(light.color), attenuation: times(falloff, 1 / largest) },
      ...{ cos_cutoff: hasCone ? outer : NO_CONE, exponent: hasCone ? light.exponent : 0 },
      sharpness: hasCone ? 1 / Math.max(inner - outer, 1 / HARD) : HARD,
    };
  });
  gpu.writeBlock("Lights", blockOf(gpu.page.layouts.Lights, { count: rows.length, lights: rows }));
  gpu.writeBlock("MoreColors", moreColors);
}
