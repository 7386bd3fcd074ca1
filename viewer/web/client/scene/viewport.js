// A camera's view in a rectangle of the screen: from the world to pixels, and back.
import { add, apply, axes, distance, minus, radians } from "../vectors.js";

export const isParallel = (camera) => camera.projection === "orthographic";

// How much it sees from top to bottom, at its target.
export const viewHeight = (camera) =>
  (isParallel(camera) && camera.height) ||
  2 * distance(camera.position, camera.target) * Math.tan(radians(camera.fov / 2));

export class Viewport {
  // It is widened, if need be, so that all of a picture of the shape `picture` is in view.
  constructor(camera, size, picture = size) {
    Object.assign(this, { camera, size, eye: camera.position, isParallel: isParallel(camera) });
    this.frame = axes(minus(camera.position, camera.target), camera.up);
    this.distance = distance(camera.position, camera.target);
    this.height = viewHeight(camera) * Math.max(((picture[0] / picture[1]) * size[1]) / size[0], 1);
  }

  // How far a point is from the eye along one of the frame's axes. A diagram may ask for many thousands.
  along(point, k) {
    const [eye, axis] = [this.eye, this.frame[k]];
    return (point[0] - eye[0]) * axis[0] + (point[1] - eye[1]) * axis[1] + (point[2] - eye[2]) * axis[2];
  }

  depth(point) {
    return -this.along(point, 2);
  }

  // In world units. Behind the eye it is that of a point just in front.
  pixelSize(depth) {
    return (this.height / this.size[1]) * (this.isParallel ? 1 : Math.max(depth / this.distance, 1e-3));
  }

  toScreen(point) {
    const pixel = this.pixelSize(this.depth(point));
    return [this.size[0] / 2 + this.along(point, 0) / pixel, this.size[1] / 2 - this.along(point, 1) / pixel];
  }

  toWorld([x, y], depth) {
    const pixel = this.pixelSize(depth);
    return add(this.eye, apply([(x - this.size[0] / 2) * pixel, (this.size[1] / 2 - y) * pixel, -depth], this.frame));
  }

  contains(place, margin = 0) {
    return place.every((x, k) => x >= margin && x < this.size[k] - margin);
  }
}
