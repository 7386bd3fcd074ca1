// A point of view, in render space: the world moved to the origin and scaled to radius 1.
import { add, apply, axes, clamp, dot, least, lookFrom, minus, most, norm } from "./vectors.js";
import { orthographic, perspective, product, radians, rotation, times, unit } from "./vectors.js";

export const AT_REST = { around: 0, over: 0, zoom: 1, shift: [0, 0, 0] };

export class Camera {
  // It is widened, if need be, so that all of a saved picture is in view.
  constructor(scene, orbit, [width, height]) {
    const { camera, size } = scene.lighting;
    const { around, over, zoom, shift } = orbit ?? AT_REST;
    const [eye, target] = [camera.position, camera.target].map(scene.toRenderSpace);
    const [first, up] = [axes(minus(eye, target), camera.up), unit(camera.up)];
    const elevation = (Math.asin(clamp(dot(first[2], up), -1, 1)) * 180) / Math.PI;
    this.overRange = [-90 - elevation, 90 - elevation];
    this.frame = product(first, rotation(first[0], -clamp(over, ...this.overRange)), rotation(up, around));
    this.distance = zoom * norm(minus(eye, target));
    this.eye = add(add(target, shift), times(this.frame[2], this.distance));
    this.isParallel = camera.projection === "orthographic";
    const seen = 2 * this.distance * Math.tan(radians(camera.fov / 2));
    const widening = Math.max(((size[0] / size[1]) * height) / width, 1);
    this.height = widening * (this.isParallel && camera.height ? (zoom * camera.height) / scene.scale : seen);
    this.near = camera.near && camera.near / scene.scale;
    this.size = [width, height];
  }

  depth(point) {
    return dot(minus(this.eye, point), this.frame[2]);
  }

  pixelSize(depth) {
    return (this.height / this.size[1]) * (this.isParallel ? 1 : Math.max(depth / this.distance, 1e-3));
  }

  toScreen(point) {
    const [across, pixel] = [minus(point, this.eye), this.pixelSize(this.depth(point))];
    return [0, 1].map((k) => this.size[k] / 2 + ((k ? -1 : 1) * dot(across, this.frame[k])) / pixel);
  }

  fromScreen([x, y], depth) {
    const pixel = this.pixelSize(depth);
    return add(this.eye, apply([(x - this.size[0] / 2) * pixel, (this.size[1] / 2 - y) * pixel, -depth], this.frame));
  }

  // The depth range hugs these corners.
  toClip(corners) {
    const depths = [...corners, ...(corners.length ? [] : [[0, 0, 0]])].map((corner) => this.depth(corner));
    const margin = 0.02 + 1e-5 * most(depths.map(Math.abs));
    const far = Math.max(Math.max(most(depths), 0) + margin, 1.01 * (this.near ?? 0));
    const nearest = this.isParallel ? 0 : Math.max(Math.min(this.distance / 100, far / 1000), far * 1e-7);
    const near = Math.max(least(depths) - margin, this.near ?? nearest);
    const half = times([this.size[0] / this.size[1], 1], this.height / 2 / (this.isParallel ? 1 : this.distance));
    const projection = (this.isParallel ? orthographic : perspective)(times(half, -1), half, near, far);
    return product(lookFrom(this.eye, this.frame), projection);
  }
}
