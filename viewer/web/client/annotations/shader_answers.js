// The numbers that annotations take from the shaders. They hold for any camera and any annotations.
import { recent } from "../caches.js";
import { SHARED } from "../constants.js";
import { RayWalk } from "../explain/ray_tree.js";
import { BrdfSampler, questionsOf } from "../plots/brdf_sampler.js";
import { Viewport } from "../scene/viewport.js";

const { MOST_KEPT, MOST_IN_A_TREE } = SHARED.shader_answers;
const UNANSWERED = Symbol("a ray has yet to be traced");

export class ShaderAnswers {
  constructor(pipeline, scene) {
    Object.assign(this, { pipeline, scene, hits: new Map(), wanted: new Map(), kept: recent(64) });
  }

  walk(scene) {
    const viewport = new Viewport(scene.camera, scene.settings.output.size);
    return this.kept(scene.isTraced, () => new RayWalk(this.pipeline, scene, viewport));
  }

  // Gives each task's result. One that needs a new ray is begun again once the rays of all have been traced together.
  workOut(tasks) {
    if (this.hits.size > MOST_KEPT) this.hits.clear();
    const results = [];
    for (let left = [...tasks.keys()]; left.length;) {
      left = left.filter((k) => {
        try {
          results[k] = tasks[k]();
          return false;
        } catch (error) {
          if (error !== UNANSWERED) throw error;
          return true;
        }
      });
      const hits = left.length ? this.walk(this.scene).firstHits([...this.wanted.values()]) : [];
      [...this.wanted.keys()].forEach((key, k) => this.hits.set(key, hits[k]));
      this.wanted.clear();
    }
    return results;
  }

  // Only for a task of `workOut`.
  hit(start, direction) {
    const numbers = [...start, ...direction];
    if (!numbers.every(Number.isFinite) || !this.scene.given.objects.length) return null;
    const key = numbers.join();
    if (this.hits.has(key)) return this.hits.get(key);
    this.wanted.set(key, [start, direction]);
    throw UNANSWERED;
  }

  tree(start, direction) {
    const follow = () => this.walk(this.scene.traced()).fromPoint(start, direction, MOST_IN_A_TREE);
    return this.kept(`tree ${start} ${direction}`, follow);
  }

  // Each pair is L and V.
  reflectedLight(object, pairs) {
    return this.kept(`shine ${object} ${pairs}`, () =>
      new BrdfSampler(this.pipeline, this.scene, object).colors("reflected", questionsOf(pairs)),
    );
  }
}
