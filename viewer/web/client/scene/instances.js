// The objects as the passes take them: with their transforms into render space, and their materials as uniforms.
import { affine, apply, cross, dot, inverse, least, minus, most, norm, range, times, transposed } from "../vectors.js";
import { materialOf } from "./materials.js";

const AROUND_A_SPHERE = [-1, 1].map((end) => [end, end, end]);

export function instancesOf(scene, objects, ground) {
  const instances = [...objects, ...ground].map((object, number) => ({
    ...instanceOf(scene, object),
    programs: scene.programs.bodies[number],
    object: number < objects.length ? number : null,
    placeInList: number < objects.length ? number + ground.length : 0,
  }));
  const ofMaterial = ({ light_passed: passed, maps, numbers }) =>
    "alpha" in maps ? [passed < 0.5, maps.alpha, numbers.texture_scale] : passed < 0.5;
  return {
    instances,
    corners: instances.flatMap((instance) => instance.box),
    leastRadius: instances.length ? least(instances.map((instance) => instance.radius)) : 1,
    // Equal for scenes whose triangles are in the same places, and cast the same shadows.
    shapes: JSON.stringify(
      instances.map((each) => [
        each.vertices,
        each.isExact,
        each.box,
        each.materials.map((own) => [ofMaterial(own), own.two_sided]),
      ]),
    ),
  };
}

function instanceOf(scene, object) {
  const { body, placed, linear, shift } = object;
  const place = (point) => scene.toRenderSpace(object.toWorld(point));
  const isExact = Boolean(placed.exact) && body.is_sphere && scene.programs.tracer !== null;
  const bounds = isExact ? AROUND_A_SPHERE : body.bounds;
  const [stretch, toObject] = [linear.map((row) => times(row, body.extent / scene.scale)), inverse(linear)];
  const uniforms = {
    object_to_world: affine(stretch, place(body.origin)),
    normal_to_world: transposed(toObject).map((row) => times(row, 1 / most(toObject.flat().map(Math.abs)))),
    object_size: most(stretch.map(norm)),
    "placement.model": affine(linear, shift),
    "placement.to_object": affine(toObject, scene.toRenderSpace(apply(minus(scene.centre, shift), toObject))),
  };
  return {
    ...{ body, uniforms, isExact, toWorld: object.toWorld },
    vertices: scene.settings.shading.interpolation === "flat" ? body.flat : body.smooth,
    box: range(8).map((corner) => place(range(3).map((k) => bounds[(corner >> k) & 1][k]))),
    radius: norm(apply(minus(...body.bounds), linear)) / (2 * scene.scale),
    isMirrored: dot(cross(linear[0], linear[1]), linear[2]) < 0,
    materials: body.materials.map((material) => materialOf(material, object, scene.settings)),
  };
}
