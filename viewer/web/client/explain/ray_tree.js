// Following a pixel's rays, and gathering the shaders' numbers at each, as `shadeview explain --json` prints them.
import { SHARED } from "../constants.js";
import { scaledAttenuation } from "../draw/lights.js";
import { kindOf } from "../scene/light_moves.js";
import { add, apply, best, dot, least, minus, most, range, sumOf, times, tinted, unit } from "../vectors.js";
import { PathProbe } from "./path_probe.js";
import { Probe } from "./probe.js";

const { FAINTEST, STEP_THROUGH, HEAD_START, POINT_KINDS, TRAILS } = SHARED.ray_tree;
const xyz = (numbers) => numbers.slice(0, 3);

export class RayWalk {
  constructor(pipeline, scene, viewport) {
    const probe = new (scene.programs.paths ? PathProbe : Probe)(pipeline, scene, viewport);
    const { shading, lights } = probe.scene.settings;
    const first = shading.show in SHARED.shown.FACTORS ? shading.show_light : 0;
    Object.assign(this, { scene: probe.scene, probe });
    this.deepest = shading.bounces + Boolean(scene.programs.paths); // a path's last ray still brings a lamp or the sky
    this.fineness = Math.min(100 * scene.leastRadius, 1);
    this.kinds = POINT_KINDS[shading.interpolation];
    this.lights = lights.map((light, k) => ({ light, number: first + k })).filter(({ light }) => light.enabled);
  }

  fromPixel(x, y, limit) {
    return this.tree(this.probe.eyeRay(x, y), limit);
  }

  through(point, limit) {
    return this.fromPixel(...this.probe.pixelOf(point), limit);
  }

  fromPoint(start, direction, limit) {
    return this.tree(this.ray(start, direction), limit);
  }

  // Each ray is a start and a direction in the world.
  firstHits(rays) {
    return this.probe.ask(rays.map((each) => this.ray(...each))).map((answers) => {
      if (!answers) return null;
      const [{ at, mean }, points] = [answers, range(this.kinds.length)];
      const blended = (read, name) =>
        apply(
          points.map((k) => at("P", k)[3]),
          points.map((k) => xyz(read(name, k))),
        );
      return {
        ...{ point: this.scene.toWorld(xyz(at("point"))), normal: unit(blended(at, "N")) },
        ...{ reflected: xyz(at("reflected")), refracted: xyz(at("refracted")), intensity: blended(mean, "intensity") },
      };
    });
  }

  // It may start on a surface, and does not meet that one.
  ray(start, direction) {
    const origin = add(this.scene.toRenderSpace(start), times(direction, HEAD_START * this.fineness));
    return { origin, direction, width: 0, from_eye: false };
  }

  // The strongest rays, if there are too many. A route sorts into the order of a depth-first walk.
  tree(first, limit) {
    let waiting = [{ weight: 1, route: "", kind: "eye", ray: first, tint: [1, 1, 1] }];
    const [found, byRoute] = [[], (a, b) => (a.route < b.route ? -1 : 1)];
    while (waiting.length && found.length < limit) {
      const current = best(waiting.sort(byRoute), (each) => each.weight);
      const unasked = "answers" in current ? [] : waiting.filter((each) => !("answers" in each));
      this.probe.ask(unasked.map((each) => each.ray)).forEach((answers, k) => (unasked[k].answers = answers));
      waiting = waiting.filter((each) => each !== current);
      found.push(current);
      for (const [branch, [kind, ray, share]] of (current.answers ? this.onward(current) : []).entries()) {
        const weights = times(tinted(current.tint, share), current.weight);
        const [weight, route] = [most(weights), current.route + branch];
        if (weight >= FAINTEST) waiting.push({ weight, route, kind, ray, tint: weights.map((each) => each / weight) });
      }
    }
    return found.sort(byRoute).map((each) => this.segment(each));
  }

  // A rasterised picture goes straight on through each transparent surface, as depth peeling does.
  onward({ ray, route, answers: { at } }) {
    const [width, shares] = [at("hit")[3], at("shares")];
    const through = [shares[3], shares[3], shares[3]];
    if (!this.scene.isTraced) {
      const front = xyz(at("front"));
      const step = times(front, STEP_THROUGH * this.fineness * Math.sign(dot(front, ray.direction)));
      return [["behind", { ...ray, origin: add(xyz(at("point")), step), width }, through]];
    }
    if (route.length >= this.deepest) return [];
    return Object.entries({ refracted: through, reflected: xyz(shares) }).map(([kind, share]) => {
      const origin = at(`${kind} origin`);
      const onward = { origin: xyz(origin), direction: xyz(at(kind)), width, from_eye: Boolean(origin[3]) };
      return [kind, { ...ray, ...onward, depth: route.length + 1 }, share];
    });
  }

  segment({ kind, route, weight, ray, tint, answers }) {
    const surface = answers && this.surface(answers);
    const end = answers ? xyz(answers.at("point")) : add(ray.origin, times(ray.direction, 0.5));
    const brought = surface ? times(surface.intensity, surface.share) : this.probe.beyond(ray);
    return {
      ...{ kind, depth: route.length, weight, start: this.scene.toWorld(ray.origin), end: this.scene.toWorld(end) },
      ...{ surface, adds: times(tinted(brought, tint), weight), tint },
    };
  }

  surface(answers) {
    const [[number, transparency, share], mirrored] = [answers.at("hit"), xyz(answers.at("shares"))];
    const owners = this.scene.instances.flatMap((each) => each.materials.map((own) => [each, own]));
    const [[instance, material], k_d] = [owners[number], answers.at("k_d")];
    const sites = instance.isExact
      ? [{ ...this.shadingPoint("pixel", 0, answers), weight: 1 }]
      : this.kinds.map((where, k) => this.shadingPoint(where, k, answers));
    return {
      ...{ object: instance.object, name: material.name },
      ...{ k_a: xyz(answers.at("k_a")), k_d: xyz(k_d) },
      ...{ shininess: material["metal.gives"][3] ? k_d[3] : material.numbers.shininess, transparency },
      reflectivity: most(mirrored) > least(mirrored) ? mirrored : mirrored[0],
      ...{ sites, intensity: sumOf(sites.map((site) => times(site.intensity, site.weight))), share },
    };
  }

  shadingPoint(where, k, answers) {
    const [N, V, emission, ambient, I_a, fromSky] = ["N", "V", "emission", "ambient", "I_a", "sky highlight"].map(
      (name) => xyz(answers.at(name, k)),
    );
    const lights = this.lights.map((_, row) => this.lightTerms(row, k, answers, N, V));
    const [P, intensity] = [answers.at("P", k), xyz(answers.mean("intensity", k))];
    const parts = [
      emission,
      ambient,
      fromSky,
      ...lights.flatMap((light) => [light.ambient, light.diffuse, light.specular]),
    ];
    return {
      ...{ where, weight: P[3], P: this.scene.toWorld(xyz(P)), N, V, emission, ambient, lights },
      ...{ other: minus(intensity, sumOf(parts)), intensity, I_a, sky_highlight: fromSky },
      integral: answers.paths ? this.integral(answers) : null,
    };
  }

  integral({ at, paths }) {
    const rows = paths.slice(0, TRAILS).map((row) => row.slice(2).filter((place) => place[3]));
    const trails = rows
      .filter((row) => row.length)
      .map((row) => ({ places: row.map((place) => this.scene.toWorld(xyz(place))), escapes: row.at(-1)[3] === 2 }));
    const [straight, both, standIn] = ["straight", "ambient", "stand-in"].map((name) => xyz(at(name)));
    return { straight, bounced: minus(both, straight), stand_in: standIn, paths: paths.length, trails };
  }

  lightTerms(row, k, answers, N, V) {
    const [{ light, number }, { scene }] = [this.lights[row], this];
    const mean = (name) => answers.mean(name, k, row);
    const [towards, isDistant] = [answers.at("L", k, row), !kindOf(light).has_position];
    const [L, [attenuation, spot, visibility], W] = [xyz(towards), mean("factors"), mean("W")];
    return {
      ...{ number, kind: light.kind, L, R: minus(times(N, 2 * dot(N, L)), L), H: unit(add(L, V)) },
      ...{ distance: isDistant ? null : towards[3] * scene.scale, intensity: times(light.color, light.intensity) },
      attenuation: isDistant ? 1 : attenuation / scaledAttenuation(scene, light, scene.settings.terms)[1],
      ...{ spot, visibility, coefficient: xyz(W), lobe: W[3] },
      ...{ diffuse: xyz(mean("diffuse")), specular: xyz(mean("specular")), ambient: xyz(mean("own ambient")) },
      specular_intensity: times(light.specular ?? light.color, light.intensity),
    };
  }
}
