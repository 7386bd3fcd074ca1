// The stage's pictures: where each is, and what lies over it.
import { Projection, ring } from "../annotations/projection.js";
import { SHARED } from "../constants.js";
import { pathCount } from "../draw/lights.js";
import { stroke } from "../drawing/marks.js";
import { paint } from "../drawing/painting.js";
import { heldEye, inPicture } from "../explain/diagram.js";
import { isSameEye, pinnedCamera } from "../explain/pixel.js";
import { lineIn } from "../figures.js";
import { Viewport } from "../scene/viewport.js";
import { best, clamp, range } from "../vectors.js";
import { byId, element, fill, graphic, typeset } from "./elements.js";
import { markerMarks, markersOf } from "./markers.js";

const SMALLEST_LINE = 17.5; // pixels, for type of 14

export class Panes {
  constructor(app) {
    Object.assign(this, { app, all: [], plans: null });
  }

  build(plans) {
    Object.assign(this, { plans, measured: null });
    this.all = plans.map((plan) => {
      const [over, cover] = [graphic("svg", { role: "img" }), element("div", { class: "cover" }, "?")];
      const caption = plan.label[0] && element("div", { class: "label" }, typeset(...plan.label));
      const count = element("div", { class: "path-count" });
      return { plan, over, cover, count, frame: element("div", { class: "pane" }, over, count, cover, caption) };
    });
    fill(
      byId("panes"),
      this.all.map((pane) => pane.frame),
    );
  }

  forgetSizes() {
    this.measured = null;
  }

  // Gives each pane its scene and viewport. Returns the canvas's size, which has no side longer than `largest`.
  update(largest) {
    const { state, isPicture } = this.app;
    if (state.panes !== this.plans) this.build(state.panes);
    for (const pane of this.all) pane.scene = state.sceneOf(pane.plan);
    const isDithered = this.all.some((pane) => pane.scene.settings.display.dither !== "none");
    // Measuring makes the browser lay the page out, so it is not done for every move of a slider.
    const layout = [document.body.className, isPicture, isDithered, devicePixelRatio, largest].join();
    if (layout !== this.measured) this.size = this.measure(isDithered, largest);
    this.measured = layout;
    this.all.forEach((pane, number) => {
      pane.viewport = new Viewport(pane.scene.camera, pane.size, pane.scene.settings.output.size);
      pane.cover.hidden = !this.app.hides(number + 1);
    });
    return this.size;
  }

  // How many paths each path-traced picture is the mean of so far.
  countPaths(loop) {
    this.all.forEach(({ scene, count }, number) => {
      const [total, done] = [scene.programs.paths && pathCount(scene), loop.samplesOf(number)];
      const whole = total && `${total.toLocaleString("en")} path${total > 1 ? "s" : ""}`;
      const text = !whole
        ? ""
        : !done
          ? "a rough sketch"
          : done < total
            ? `${done.toLocaleString("en")} of ${whole}`
            : whole;
      if (count.textContent !== text) count.textContent = text;
    });
  }

  measure(isDithered, largest) {
    const [{ isPicture }, picture] = [this.app, this.all[0].scene.settings.output.size];
    const own = isPicture ? [picture[0] * this.all.length, picture[1]].map((side) => `${side}px`) : ["", ""];
    [byId("stage").style.width, byId("stage").style.height] = own;
    const stage = this.arrange(picture);
    const wanted = isDithered || isPicture ? 1 : Math.min(devicePixelRatio, 2); // a pattern must be large enough to see
    const ratio = Math.min(wanted, largest / Math.max(stage.width, stage.height));
    byId("picture").classList.toggle("is-dithered", isDithered);
    const largestType = 1.6 * parseFloat(getComputedStyle(byId("stage")).fontSize);
    for (const pane of this.all) {
      const { x, y, width, height } = pane.frame.getBoundingClientRect();
      const edges = [x - stage.x, y - stage.y, x - stage.x + width, y - stage.y + height];
      const [left, top, right, bottom] = edges.map((each) => Math.round(ratio * each));
      pane.box = [left, top, Math.max(right - left, 1), Math.max(bottom - top, 1)];
      pane.size = [width || 1, height || 1];
      pane.typeSize = clamp(Math.min(width, height) / SHARED.projection.LINES_IN_A_PICTURE, SMALLEST_LINE, largestType);
    }
    return [stage.width, stage.height].map((side) => Math.max(Math.round(ratio * side), 1));
  }

  // In as many columns as make the pictures largest.
  arrange([width, height]) {
    const [count, hasFigures] = [this.all.length, !byId("figures").hidden];
    const columnsIn = (across, down) => {
      const size = (columns) => Math.min((across / columns / width) * height, down / Math.ceil(count / columns));
      return best(range(count), (k) => size(k + 1) * (count % (k + 1) ? 0.7 : 1)) + 1;
    };
    const tallest = (this.app.state.step.trials ? 0.24 : hasFigures ? 0.32 : 0.45) * innerHeight;
    const upright = columnsIn(innerWidth, tallest);
    const needed = (Math.ceil(count / upright) * innerWidth * height) / width / upright;
    document.body.style.setProperty(
      "--stage-height",
      `${Math.round(clamp(needed, Math.min(0.3 * innerHeight, tallest), tallest))}px`,
    );
    const stage = byId("stage").getBoundingClientRect();
    byId("panes").style.gridTemplateColumns = `repeat(${columnsIn(stage.width, stage.height)}, 1fr)`;
    return stage;
  }

  // Each pane is left with its `markers`, `handles` and `lineEnds`, for the pointer to find.
  drawOver(pane, { shapes }, focus, more) {
    const [{ state, live }, { scene, viewport, typeSize: size }] = [this.app, pane];
    const isOpen = pane.cover.hidden;
    const shown = isOpen && !this.app.hides("annotations") ? shapes : [];
    const hasMarkers = isOpen && state.step.markers && pane === this.all[0] && !state.value("page.from_light");
    pane.markers = hasMarkers ? markersOf(scene, viewport, size) : [];
    pane.handles = shown.filter((shape) => shape.handle && viewport.depth(shape.point) > 0);
    pane.lineEnds = isOpen && state.value("page.plot") === "line" ? lineIn(state, pane) : [];
    const line = pane.lineEnds.length
      ? [stroke(pane.lineEnds, "L", 2), ...pane.lineEnds.flatMap((end) => ring(end, size))]
      : [];
    const markers = pane.markers.map((marker) => markerMarks(marker, 0.85 * size));
    const held = focus && state.value("page.hold_eye") && pinnedCamera(state, scene.camera);
    const eye = held && !isSameEye(held, scene.camera) ? heldEye(held, focus.rays[0].end, viewport, size) : [];
    const arrows = focus ? [...eye, ...inPicture(focus, viewport, size)] : [];
    const labels = [...markers.flat(), ...arrows, ...captionAsLabel(pane)].filter((mark) => mark.text);
    const diagram = shown.length ? new Projection(viewport, live.occlusion(pane), size).marks(shown, labels) : [];
    paint(pane.over, [...diagram, line, arrows, more, ...markers], true);
  }
}

// For other labels to keep clear of.
function captionAsLabel({ plan, viewport, typeSize }) {
  const [[text, style], [width, height]] = [plan.label, viewport.size];
  return [{ at: [width / 2, height - 0.8 * typeSize], text, style, size: 1.2 * typeSize, anchor: 0.5 }];
}
