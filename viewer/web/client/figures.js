// What a step shows besides its pictures, as plain numbers: diagrams, the explained point, and the plot.
import { diagramOf } from "./annotations/construction.js";
import { draggedTo } from "./annotations/handles.js";
import { occlusionOf } from "./annotations/occlusion.js";
import { calculatorFor } from "./annotations/queries.js";
import { ShaderAnswers } from "./annotations/shader_answers.js";
import { recent } from "./caches.js";
import { focusOf } from "./explain/focus.js";
import { pinnedRays } from "./explain/pixel.js";
import { linePlot, plotOf } from "./plots/curves.js";
import { clamp } from "./vectors.js";

const NO_DIAGRAM = { shapes: [], notes: [], problems: [] };

// Each of `panes` has its plan, its scene and its viewport.
export class Figures {
  constructor(loop) {
    Object.assign(this, { loop, pipeline: loop.pipeline, kept: recent(16), depths: recent(6) });
  }

  answersFor(scene) {
    return this.kept(`answers ${scene.names.shading}`, () => new ShaderAnswers(this.pipeline, scene));
  }

  // Most stay as they are while the camera orbits.
  diagram({ page, step: { script }, kept }, scene) {
    if (!script) return NO_DIAGRAM;
    const name = JSON.stringify([scene.names.shading, scene.given.annotations, script.follows_camera && scene.camera]);
    return kept(`diagram ${name}`, () => diagramOf(page, script, scene, this.answersFor(scene)));
  }

  occlusion({ scene, viewport }) {
    const transparencies = scene.instances.flatMap(({ materials }) => materials.map((own) => own.numbers.transparency));
    const name = JSON.stringify([scene.shapes, scene.centre, scene.scale, transparencies, scene.camera, viewport.size]);
    return this.depths(name, () => occlusionOf(this.pipeline, scene, viewport));
  }

  // Null if the point cannot be seen, or if what would be explained is not what draws it.
  focus(state, { scene, viewport }) {
    if (scene.programs.unexplained) return null;
    const pin = [...state.moved].filter(([key]) => /^page\.(point|eye|hold)/.test(key));
    const name = JSON.stringify([scene.names.picture, viewport.size, pin, state.value("page.point")]);
    const rays = this.kept(`rays ${name}`, () => pinnedRays(this.pipeline, state, scene, viewport));
    const chosen = Object.fromEntries(["ray", "vertex", "light"].map((each) => [each, state.value(`page.${each}`)]));
    return rays && focusOf(scene, rays, chosen);
  }

  // A plot, or the reason why there is none. One along a line is of the pictures as they are now drawn.
  plot(state, panes, { object = 0, material = 0 } = {}) {
    const name = state.value("page.plot");
    const sides = panes.map(({ plan, scene }) => ({ label: plan.label[0], scene }));
    if (name !== "line") {
      const refusal = sides.find(({ scene }) => scene.programs.unexplained)?.scene.programs.unexplained;
      if (refusal) return refusal;
      const subject = {
        object,
        material,
        light: state.value("page.plotted_light"),
        incidence: state.value("page.incidence"),
      };
      const asked = JSON.stringify([name, subject, sides.map(({ label, scene }) => [label, scene.names.shading])]);
      return this.kept(`plot ${asked}`, () => plotOf(name, this.pipeline, sides, subject));
    }
    const pictures = sides.map((side, k) => ({
      ...side,
      targets: this.loop.targetsOf(k),
      size: panes[k].box.slice(2),
    }));
    const ends = lineIn(state, panes[0]).map((end) => end.map((x, k) => clamp(x / panes[0].viewport.size[k], 0, 1)));
    return pictures.every(({ targets }) => targets) ? linePlot(pictures, ends) : null;
  }

  // The changes that bring a diagram's point to the pointer.
  dragged(state, { plan, viewport }, { annotation, k }, pointer) {
    const sliders = annotation.drags.map((name) => state.step.script.sliders[name]);
    const seenWith = (changes) => {
      const scene = state.with(changes).sceneOf(plan);
      const answers = this.answersFor(scene);
      const calculator = calculatorFor(state.page, state.step.script, scene, answers);
      const [point] = answers.workOut([() => calculator.valueOf(annotation.given[0], new Map([["k", k]]))]);
      return viewport.toScreen(point);
    };
    return draggedTo(
      sliders,
      sliders.map(({ key }) => state.value(key)),
      seenWith,
      pointer,
    );
  }
}

// The part of a pane that a saved picture would hold, as its corner and its size.
export function pictureIn({ scene, viewport }) {
  const [picture, room] = [scene.settings.output.size, viewport.size];
  const size = picture.map((side) => side * Math.min(room[0] / picture[0], room[1] / picture[1]));
  return [size.map((side, k) => (room[k] - side) / 2), size];
}

// The plotted line's two ends on the screen.
export function lineIn(state, pane) {
  const [[corner, size], shares] = [pictureIn(pane), state.value("page.line")];
  return [0, 2].map((first) => [0, 1].map((k) => corner[k] + shares[first + k] * size[k]));
}
