// The bodies with their transforms into render space, and their materials as uniforms.
import { add, affine, apply, cross, dot, identity, inverse, minus, most, norm } from "../vectors.js";
import { product, range, rotation, times, transposed, unit } from "../vectors.js";

export function instancesOf(scene) {
  const { objects, ground } = scene.bodies;
  return [...objects, ...ground].map((body, number) => {
    const turns = identity(3).map((axis, k) => rotation(axis, body.rotation?.[k] ?? 0));
    const linear = product(
      body.first,
      identity(3).map((row, k) => times(row, body.scale?.[k] ?? 1)),
      ...turns,
    );
    const place = (point) => scene.toRenderSpace(add(apply(point, linear), body.position));
    const isExact = body.exact && scene.programs.tracer !== null;
    const bounds = isExact
      ? [
          [-1, -1, -1],
          [1, 1, 1],
        ]
      : body.bounds;
    const [stretch, toObject] = [linear.map((row) => times(row, body.extent / scene.scale)), inverse(linear)];
    const uniforms = {
      object_to_world: affine(stretch, place(body.origin)),
      normal_to_world: transposed(toObject).map((row) => times(row, 1 / most(toObject.flat().map(Math.abs)))),
      object_size: most(stretch.map(norm)),
      "placement.model": affine(linear, body.position),
      "placement.to_object": affine(toObject, scene.toRenderSpace(apply(minus(scene.centre, body.position), toObject))),
    };
    return {
      ...{ body, uniforms, isExact, programs: scene.programs.bodies[number], vertices: body[scene.programs.vertices] },
      box: range(8).map((corner) => place(range(3).map((k) => bounds[(corner >> k) & 1][k]))),
      isMirrored: dot(cross(linear[0], linear[1]), linear[2]) < 0,
      placeInList: number < objects.length ? number + ground.length : 0,
      materials: body.materials.map((material) => materialOf(material, body, linear, scene)),
    };
  });
}

// A term that is switched off gets a coefficient of zero.
function materialOf(given, body, linear, scene) {
  const material = { ...given };
  for (const term of ["emission", "ambient", "diffuse", "specular"]) {
    if (!scene.lighting.terms[term]) material[`material.${term}`] = [0, 0, 0];
  }
  for (const name of Object.keys(given).filter((each) => each.endsWith(".scale_and_turn"))) {
    material[name] = times(given[name], given.texture_scale);
  }
  const transparency = scene.programs.stops_all_light ? 0 : given["material.transparency"];
  return Object.assign(material, {
    "material.grain": unit(apply(given["material.grain"], linear)),
    slope_to_uv: times(given.slope_to_uv, given.bump_strength),
    light_passed: body.casts_shadow ? transparency : 1,
    transparency,
    isBlended: given["material.transparency"] > 0 || given.has_soft_alpha,
  });
}
