// The numbers that each role stands for, as in viewer/scene/program/feeding.py. All are in the world's units.
import { SHARED } from "../constants.js";
import { kindOf } from "../scene/light_moves.js";
import { add, affine, apply, distance, identity, inverse, lookFrom, minus, orthographic } from "../vectors.js";
import { perspective, product, radians, range, times, tinted, total, transposed, unit } from "../vectors.js";

const { SPACES, SPANS, NUMBERS, TEXELS } = SHARED.roles;
const { FAR_AWAY, NO_CONE } = SHARED.feeding;
const DARK = { ...SHARED.defaults.light, position: [0, 0, 0], color: [0, 0, 0], intensity: 0 };
const POWERS = ["constant", "linear", "quadratic"].map((name) => `${name}-attenuation`);
const mean = (numbers) => total(numbers) / numbers.length;

export class Feeder {
  constructor(scene, viewport, lights) {
    const { extent, camera } = scene;
    const [away, room] = [distance(viewport.eye, extent.centre), 8 * extent.radius];
    const nearest = viewport.isParallel
      ? 0
      : Math.max(Math.min((away + room) / 1000, viewport.distance / 100), away / 2 - room);
    const near = camera.near || nearest;
    const half = times(
      [viewport.size[0] / viewport.size[1], 1],
      viewport.height / 2 / (viewport.isParallel ? 1 : viewport.distance),
    );
    const projection = (viewport.isParallel ? orthographic : perspective)(
      times(half, -1),
      half,
      near,
      Math.max(away + room, 2 * near),
    );
    Object.assign(this, { scene, viewport, lights, own: scene.programs.own, settings: scene.settings, projection });
    this.view = lookFrom(viewport.eye, viewport.frame);
  }

  has(role) {
    return this.own.feeds.some((feed) => feed.role === role);
  }

  // As the driver takes them.
  numbers(feed, instance, material) {
    const [model, { rows, columns }] = [
      this.own.is_baked ? identity(4) : instance.uniforms["placement.model"],
      feed.type,
    ];
    if (!feed.role) return [this.scene.inputs[feed.name] ?? feed.value].flat().map(Number);
    if (columns > 1) {
      const matrix = this.matrix(feed, model)
        .slice(0, columns)
        .map((column) => column.slice(0, rows));
      return (this.own.is_transposed ? transposed(matrix) : matrix).flat();
    }
    const value = [this.value(feed, model, material.numbers)].flat().map(Number);
    if (value.length === rows) return value;
    if (rows > 1 && value.length > 1) return [...value, 1, 1].slice(0, rows);
    return range(rows).map(() => (feed.role === "attenuation" ? value[1] : mean(value.slice(0, 3))));
  }

  between(start, end, model) {
    const matrix = product(
      identity(4),
      ...[model, this.view, this.projection].slice(Math.min(start, end), Math.max(start, end)),
    );
    return start <= end ? matrix : inverse(matrix);
  }

  matrix({ role, space }, model) {
    if (role === "normal-matrix") {
      const linear = this.between(0, SPACES.indexOf(space), model)
        .slice(0, 3)
        .map((row) => row.slice(0, 3));
      return affine(transposed(inverse(linear)), [0, 0, 0]);
    }
    const span = SPANS[role.replace("inverse-", "")];
    if (span) return this.between(...(role in SPANS ? span : [...span].reverse()), model);
    return identity(4).map((row, k) => times(row, Number(role !== "shadow-matrix" || k === 3)));
  }

  inSpace({ space }, vector, model) {
    const moved = apply(vector, this.between(1, SPACES.indexOf(space), model));
    return vector[3] ? moved : unit(moved);
  }

  lightsFor({ owner }) {
    const owners = this.own.feeds.map((feed) => feed.owner);
    return this.lights.filter((light) => {
      const own = kindOf(light).has_cone ? "spot" : kindOf(light).has_position ? "point" : "directional";
      return !owner || owner === (owners.includes(own) ? own : owners.includes("point") ? "point" : "spot");
    });
  }

  coefficient(numbers, term) {
    return times(numbers[term], Number(this.settings.terms[term]));
  }

  value(feed, model, numbers) {
    const [{ role }, { terms, world, program }, { viewport, scene }] = [feed, this.settings, this];
    const isOfLights = (each) => SHARED.scene_roles.OF_LIGHTS.includes(each.role);
    if (isOfLights(feed)) return this.ofLight(feed, this.lightsFor(feed)[feed.light] ?? DARK, model, numbers);
    if (SHARED.shown.TERMS.includes(role)) return this.coefficient(numbers, role);
    const farEye = add(scene.camera.target, times(viewport.frame[2], FAR_AWAY * scene.extent.radius));
    const slots = this.own.feeds
      .filter((each) => isOfLights(each) && each.owner === feed.owner)
      .map((each) => each.light + 1);
    const made = {
      "eye-position": () => this.inSpace(feed, [...(viewport.isParallel ? farEye : viewport.eye), 1], model),
      "eye-direction": () => this.inSpace(feed, [...viewport.frame[2], 0], model),
      "ambient-light": () => times(world.ambient, Number(terms.ambient || this.has("ambient"))),
      "emission-and-ambient": () =>
        add(this.coefficient(numbers, "emission"), tinted(this.coefficient(numbers, "ambient"), world.ambient)),
      "light-count": () => Math.min(this.lightsFor(feed).length, Math.max(0, ...slots)),
    };
    const plain = { ...NUMBERS, ...TEXELS, time: program.time, resolution: viewport.size };
    const ofMaterial = { color: numbers.diffuse, shininess: numbers.shininess, opacity: 1 - numbers.transparency };
    return made[role]?.() ?? ofMaterial[role] ?? plain[role] ?? 0;
  }

  ofLight(feed, light, model, numbers) {
    const [{ role, manner }, kind, { terms }, { centre, radius }] = [
      feed,
      kindOf(light),
      this.settings,
      this.scene.extent,
    ];
    const towards = times(
      unit(kind.has_direction ? light.direction : add(minus(centre, light.position), [0, -1e-30, 0])),
      -1,
    );
    const [falloff, hasCone] = [
      terms.attenuation && kind.has_position ? light.attenuation : [1, 0, 0],
      kind.has_cone && terms.spot,
    ];
    if (role === "light-position") {
      const farOff = feed.type.rows === 4 ? [...towards, 0] : [...add(centre, times(towards, FAR_AWAY * radius)), 1];
      return this.inSpace(feed, kind.has_position ? [...light.position, 1] : farOff, model);
    }
    if (role === "light-direction")
      return this.inSpace(feed, [...times(towards, manner === "towards" ? 1 : -1), 0], model);
    if (role === "half-vector") return this.inSpace(feed, [...add(towards, this.viewport.frame[2]), 0], model);
    if (role.endsWith("attenuation")) return falloff[POWERS.indexOf(role)] ?? falloff;
    if (role === "spot-exponent") return hasCone ? light.exponent : 0;
    if (role === "light-intensity") return light.intensity * (this.has("light-color") ? 1 : mean(light.color));
    if (!role.endsWith("cutoff")) return this.lightColor(feed, light, numbers);
    const inner = Math.min(light.inner_cutoff ?? Infinity, light.cutoff - 1e-3);
    const degrees = hasCone ? (role === "cutoff" ? light.cutoff : inner) : 180 - (role !== "cutoff");
    return { degrees, radians: radians(degrees) }[manner] ?? (hasCone ? Math.cos(radians(degrees)) : NO_CONE[role]);
  }

  lightColor(feed, light, numbers) {
    const [{ role, term }, { terms, world }] = [feed, this.settings];
    const own = term === "specular" ? (light.specular ?? light.color) : light.color;
    let color = times(own, this.has("light-intensity") ? 1 : light.intensity);
    if (term === "ambient")
      color = add(times(light.ambient, light.intensity), times(world.ambient, Number(feed.takes_world)));
    if (role.endsWith("-product")) return tinted(color, this.coefficient(numbers, term || "diffuse"));
    return times(color, Number(!term || terms[term] || this.has(term)));
  }
}
