// The stage's pictures: where each is, and what lies over it.
import { Camera } from "../camera.js";
import { clamp, range } from "../vectors.js";
import { annotationMarks } from "./annotations.js";
import { byId, element, graphic, typeset } from "./elements.js";
import { markerMarks, markersOf } from "./markers.js";
import { stroke } from "./marks.js";

const STILL_DIMMED = 20; // degrees of orbit, beyond which what was hidden may no longer be

export class Panes {
  constructor(state) {
    this.state = state;
    this.all = state.step.panes.map((plan) => {
      const [over, cover] = [graphic("svg", { "aria-hidden": "true" }), element("div", { class: "cover" }, "?")];
      const caption = plan.label.length > 0 && element("div", { class: "label" }, typeset(plan.label));
      return { plan, over, cover, frame: element("div", { class: "pane" }, over, cover, caption) };
    });
    byId("panes").replaceChildren(...this.all.map((pane) => pane.frame));
  }

  // Gives the pictures to draw, and the canvas's size.
  update() {
    const { state, all } = this;
    for (const pane of all) pane.scene = state.sceneOf(pane.plan);
    const stage = this.arrange(all[0].scene.lighting.size);
    const isDithered = all.some((pane) => pane.scene.display.is_dithered); // its pattern must be large enough to see
    const ratio = isDithered || document.documentElement.matches(".is-picture") ? 1 : Math.min(devicePixelRatio, 2);
    byId("picture").classList.toggle("is-dithered", isDithered);
    const pictures = all.map((pane, number) => {
      const { x, y, width, height } = (pane.rect = pane.frame.getBoundingClientRect());
      pane.camera = new Camera(pane.scene, state.orbit, [width || 1, height || 1]);
      pane.cover.hidden = !state.hides(number + 1);
      this.drawOver(pane, number);
      const [left, top, right, bottom] = [x - stage.x, y - stage.y, x - stage.x + width, y - stage.y + height].map(
        (each) => Math.round(ratio * each),
      );
      return { scene: pane.scene, box: (pane.box = [left, top, Math.max(right - left, 1), Math.max(bottom - top, 1)]) };
    });
    return [pictures, [stage.width, stage.height].map((side) => Math.max(Math.round(ratio * side), 1))];
  }

  // In as many columns as make the pictures largest.
  arrange([width, height]) {
    const [count, hasFigures] = [this.all.length, !byId("figures").hidden];
    const columnsIn = (across, down) => {
      const size = (columns) =>
        Math.min((across / columns / width) * height, down / Math.ceil(count / columns)) * (count % columns ? 0.7 : 1);
      return range(count)
        .map((k) => k + 1)
        .reduce((a, b) => (size(b) > size(a) ? b : a));
    };
    const tallest = (hasFigures ? 0.33 : 0.45) * innerHeight;
    const upright = columnsIn(innerWidth, tallest);
    const needed = (Math.ceil(count / upright) * innerWidth * height) / width / upright;
    document
      .querySelector("main")
      .style.setProperty("--stage-height", `${clamp(needed, 0.28 * innerHeight, tallest)}px`);
    const stage = byId("stage").getBoundingClientRect();
    byId("panes").style.gridTemplateColumns = `repeat(${columnsIn(stage.width, stage.height)}, 1fr)`;
    return stage;
  }

  drawOver(pane, number) {
    const { state } = this;
    const { camera, scene } = pane;
    const size = (pane.typeSize = clamp(
      Math.min(...camera.size) / 15,
      15,
      1.6 * parseFloat(getComputedStyle(pane.frame).fontSize),
    ));
    const isAnnotated = state.step.figures && !state.isStale && !state.hides("annotations");
    const { around = 0, over = 0 } = state.orbit ?? {};
    pane.shapes = isAnnotated ? state.entry(state.step.figures).shapes[number] : [];
    pane.markers = state.step.markers && !number && !state.isAtLight ? markersOf(scene, camera, size) : [];
    const line = state.step.line && !state.orbit && lineAcross(state.step.line, scene.lighting.size, camera.size);
    const marks = [
      annotationMarks(pane.shapes, camera, size, Math.hypot(around, over) < STILL_DIMMED && !state.isAtLight),
      line && stroke({ points: line, ink: "var(--L)", width: 2 }),
      pane.markers.map((marker) => markerMarks(marker, 0.85 * size)),
    ];
    pane.over.replaceChildren(...marks.flat(Infinity).filter(Boolean));
  }
}

// Its ends are shares of a saved picture, which may not fill the pane.
function lineAcross(shares, picture, pane) {
  const fit = Math.min(pane[0] / picture[0], pane[1] / picture[1]);
  return shares.map((share, k) => pane[k % 2] / 2 + (share - 0.5) * fit * picture[k % 2]);
}
